import type { Tracing } from '../authority/authority.ts';
import { CHANGES, inverse, type Relation } from '../authority/relations.ts';
import { sameHeading } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import { HeadingMap } from '../headings/heading-map.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { Evidence, KnownRecord, Reference, Suppression } from './entry.ts';
import { authorisedForms, type Finder, type Traced } from './finder.ts';

// The rule numbers are those of docs/references.md.

function useSuppression(uses: HeadingUse[] | undefined, use: HeadingUse | undefined): Suppression | undefined {
  return use && uses && !uses.includes(use) ? { reason: 'use', uses } : undefined;
}

/** The target as its own record has it now. Rule 6: only an established heading is a target. */
function targetOf(
  named: Heading,
  record: KnownRecord | undefined,
): Pick<Reference, 'target' | 'targetForms' | 'suppression'> {
  if (!record) return { target: named, targetForms: [named] };
  const { status, heading } = record.authority;
  const suppression = status === 'established' ? undefined : ({ reason: 'target', status } as const);
  return { target: heading, targetForms: authorisedForms(record.authority), suppression };
}

/** Rule 5: a written phrase serves only the direction it was written for. */
function writtenFor(leadsTo: 'H' | 'T', { phrase }: Tracing, from: KnownRecord): Reference['written'] {
  return phrase?.leadsTo === leadsTo
    ? { text: phrase.text, language: phrase.language ?? from.authority.language, isNote: false }
    : undefined;
}

/** Rules 1 and 3: from T to H, unless suppressed. A note can stand in only if T's record is there to hold it. */
function fromTraced({ from, tracing }: Traced, hasRecord: boolean, use?: HeadingUse): Reference {
  const coded = tracing.suppression && (hasRecord || !tracing.suppression.note) ? tracing.suppression.code : undefined;
  const suppression: Suppression | undefined = coded
    ? { reason: 'code', code: coded }
    : useSuppression(tracing.uses, use);
  return {
    ...targetOf(from.authority.heading, from),
    symbol: tracing.role === 'variant' ? '>' : '>>',
    relation: tracing.reverse,
    written: writtenFor('H', tracing, from),
    suppression,
    evidence: [{ kind: 'traced', from, field: tracing.field, coding: tracing, suppression }],
  };
}

/** Rule 2: from H to T, with the code as it stands. */
async function fromTracing(finder: Finder, from: KnownRecord, tracing: Tracing, use?: HeadingUse): Promise<Reference> {
  const target = targetOf(tracing.heading, await finder.recordOf(from, tracing.heading, tracing.link));
  const suppression = target.suppression ?? useSuppression(tracing.uses, use);
  return {
    ...target,
    symbol: '>>',
    relation: tracing.relation,
    written: writtenFor('T', tracing, from),
    remark: tracing.remark,
    suppression,
    evidence: [{ kind: 'tracing', from, field: tracing.field, coding: tracing, suppression }],
  };
}

const NOTE_RELATIONS = { complex: 'related', replacement: 'replacement', subjectUsage: 'subjectHeading' } as const;

/** Rules 4, 6 and 8: the references that a record's notes make. */
async function fromNotes(finder: Finder, from: KnownRecord, use?: HeadingUse): Promise<Reference[]> {
  const { noteReferences, status, language } = from.authority;
  const notes = noteReferences.filter(
    ({ kind, uses }) => (kind === 'replacement') === (status === 'deleted') && (!uses || (use && uses.includes(use))),
  );
  const made = notes.map(
    async ({ kind, symbol, phrase, continues, target: named, link, field }): Promise<Reference[]> => {
      const record = await finder.recordOf(from, named, link);
      const heading = named ?? record?.authority.heading;
      if (!heading) return [];
      const target = targetOf(heading, record);
      const written = phrase ? { text: phrase, language, isNote: true, continues } : undefined;
      const evidence = [{ kind, from, field, suppression: target.suppression }];
      return [{ ...target, symbol, relation: NOTE_RELATIONS[kind], written, evidence }];
    },
  );
  return (await Promise.all(made)).flat();
}

/** One relation from what several fields say. Rule 9: where they contradict each other, the plain one. */
function agreedRelation(references: Reference[]): Relation {
  const specific = references.filter(({ relation }) => relation !== 'related');
  const relations = specific.map(({ relation }) => relation);
  const hasBothSides = (group: Reference[]): boolean =>
    new Set(group.flatMap(({ relation }) => CHANGES[relation]?.sides ?? [])).size === 2;
  if (hasBothSides(specific)) {
    // One record that says both describes a name taken up again.
    const byRecord = Map.groupBy(specific, ({ evidence }) => evidence[0]?.from);
    return [...byRecord.values()].some(hasBothSides) ? 'earlierAndLater' : 'related';
  }
  if (relations.some((relation) => inverse(relation) !== relation && relations.includes(inverse(relation))))
    return 'related';
  return (
    relations.find((relation) => (CHANGES[relation]?.change ?? 'rename') !== 'rename') ?? relations[0] ?? 'related'
  );
}

const kindOf = ({ evidence }: Reference): Evidence['kind'] | undefined => evidence[0]?.kind;
const isSimple = (reference: Reference): boolean => kindOf(reference) === 'traced' || kindOf(reference) === 'tracing';

/** One line per target. `group` has the notes' references first. `symbol` is the one to prefer where there are both. */
function merge(group: [Reference, ...Reference[]], symbol: Reference['symbol']): Reference {
  // Rule 3: what the target's record suppresses, the heading's own record does not bring back.
  const traced = group.filter((reference) => kindOf(reference) === 'traced');
  const veto = traced.every(({ suppression }) => suppression) ? traced[0]?.suppression : undefined;
  const shown = group.filter((reference) => !reference.suppression && !(veto && kindOf(reference) === 'tracing'));
  const pool = shown.length > 0 ? shown : group;
  const lead =
    pool.find((reference) => !isSimple(reference)) ??
    pool.find((reference) => reference.symbol === symbol) ??
    pool[0] ??
    group[0];
  const peers = isSimple(lead) ? pool.filter((reference) => reference.symbol === lead.symbol) : [lead];
  return {
    ...lead,
    relation: isSimple(lead) ? agreedRelation(peers) : lead.relation,
    written: peers.find(({ written }) => written)?.written,
    remark: peers.find(({ remark }) => remark)?.remark,
    suppression: shown.length > 0 ? undefined : (veto ?? lead.suppression),
    evidence: [lead, ...group.filter((other) => other !== lead)].flatMap(({ evidence }) => evidence),
  };
}

/** The references from a heading, given its own records and the tracings of it in others. */
export async function referencesFrom(
  finder: Finder,
  heading: Heading,
  records: KnownRecord[],
  traced: Traced[],
  use?: HeadingUse,
): Promise<Reference[]> {
  const live = records.filter(({ authority }) => authority.status !== 'deleted');
  const isEstablished = live.some(({ authority }) => authority.status === 'established');
  const [notes, tracings] = await Promise.all([
    Promise.all(records.map((record) => fromNotes(finder, record, use))),
    Promise.all(
      live.flatMap((record) =>
        record.authority.tracings
          .filter(({ role }) => role === 'related')
          .map((tracing) => fromTracing(finder, record, tracing, use)),
      ),
    ),
  ]);
  const byTarget = new HeadingMap<[Reference, ...Reference[]]>();
  for (const reference of [
    ...notes.flat(),
    ...tracings,
    ...traced.map((each) => fromTraced(each, live.length > 0, use)),
  ]) {
    if (
      reference.targetForms.some(
        (form) => form.text === heading.text || (live.length > 0 && sameHeading(form, heading)),
      )
    )
      continue;
    const group = byTarget.ensure(reference.target, () => [reference]);
    if (group[0] !== reference) group.push(reference);
  }
  const merged = byTarget.values.map((group) => merge(group, isEstablished ? '>>' : '>'));
  return [...merged.filter(({ symbol }) => symbol === '>'), ...merged.filter(({ symbol }) => symbol === '>>')];
}
