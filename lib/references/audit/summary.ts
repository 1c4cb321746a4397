import type { AccessPoint, Authority, Tracing } from '../../authority/authority.ts';
import { conflictKey } from '../../authority/conflict-key.ts';
import { interpret } from '../../authority/interpret.ts';
import { identityKey } from '../../authority/keys.ts';
import type { Heading } from '../../headings/heading.ts';
import type { Origin, StoredRecord } from '../authority-index.ts';
import type { KnownRecord } from '../entry.ts';
import { supersedes } from '../supersede.ts';
import { FAULTS, type Fault, FINDING_KINDS, type Finding } from './finding.ts';

export interface Form {
  heading: Heading;
  tag: string;
  /** Equal for headings that conflict. */
  key: string;
}

export type TracedForm = Form & Pick<Tracing, 'relation' | 'code' | 'link' | 'suppression'>;

/** What the audit keeps of a record: no fields, and no text but its headings. */
export interface Summary {
  origin: Origin;
  number?: string;
  authority: Pick<Authority, 'heading' | 'identifiers' | 'status'>;
  names: Form[];
  variants: readonly TracedForm[];
  related: readonly TracedForm[];
  /** The headings that its complex notes name. */
  named: readonly { heading: Heading; tag: string }[];
  noteTags: readonly string[];
  unknownCodes: readonly TracedForm[];
}

/** Most records have nothing for most lists, and share this one. */
const NONE: readonly never[] = [];
const compact = <Item>(items: Item[]): readonly Item[] => (items.length > 0 ? items.slice() : NONE);

function summarise({ record, origin }: StoredRecord): Summary | undefined {
  const authority = interpret(record);
  if (!authority || authority.status === 'deleted') return undefined;
  const { heading, identifiers, status, dialect, tracings } = authority;
  const keyOf = (point: AccessPoint): string => conflictKey(point, record, dialect);
  const traced = (tracing: Tracing, code = tracing.code): TracedForm => {
    const { heading, field, relation, link, suppression } = tracing;
    return { heading, tag: field.tag, key: keyOf(tracing), relation, code, link, suppression };
  };
  // As in a look-up, only an established record's tracings make references.
  const inRole = (role: Tracing['role']): readonly TracedForm[] =>
    compact(tracings.filter((each) => each.role === role && status === 'established').map((each) => traced(each)));
  const complex = authority.noteReferences.filter(({ kind }) => kind === 'complex');
  return {
    origin,
    number: authority.number,
    authority: { heading, identifiers, status },
    names: authority.names
      .filter(({ role }) => role === 'authorised')
      .map((point) => ({ heading: point.heading, tag: point.field.tag, key: keyOf(point) })),
    variants: inRole('variant'),
    related: inRole('related'),
    named: compact(complex.flatMap(({ target, field }) => (target ? [{ heading: target, tag: field.tag }] : []))),
    noteTags: compact([
      ...new Set([...complex.map(({ field }) => field), ...authority.publicNotes].map(({ tag }) => tag)),
    ]),
    unknownCodes: compact(tracings.flatMap((tracing) => tracing.unknownCodes.map((code) => traced(tracing, code)))),
  };
}

/** The records in force once all have been read. A later one replaces or deletes an earlier one with its number. */
export async function summariesOf(records: AsyncIterable<StoredRecord> | Iterable<StoredRecord>): Promise<Summary[]> {
  const inForce = new Set<Summary>();
  const byIdentity = new Map<string, Summary[]>();
  for await (const stored of records) {
    const summary = summarise(stored);
    if (summary) inForce.add(summary);
    const identity = identityKey(stored.record);
    if (!identity) continue;
    // Superseding is decided by origin, heading and numbers, which a summary has.
    const others = (byIdentity.get(identity) ?? []).filter(
      (older) => !(supersedes(stored, older as Summary & KnownRecord) && inForce.delete(older)),
    );
    byIdentity.set(identity, others.concat(summary ?? []));
  }
  return [...inForce];
}

const KIND_OF = new Map(FINDING_KINDS.flatMap((kind) => FAULTS[kind].map((fault) => [fault, kind] as const)));

function cite({ authority, number, origin }: Summary): Finding['record'] {
  return { heading: authority.heading.text, number, file: origin.name };
}

export function finding(
  fault: Fault,
  record: Summary,
  { tag, heading }: Form,
  other?: Summary,
  codes?: Pick<Finding, 'code' | 'otherCode' | 'note'>,
): Finding {
  const kind = KIND_OF.get(fault) as Finding['kind'];
  return { kind, fault, record: cite(record), tag, traced: heading.text, other: other && cite(other), ...codes };
}
