import type { AccessPoint, Tracing } from '../authority/authority.ts';
import { identityKey } from '../authority/keys.ts';
import { compareDates, type Match, parsedForms, sameHeading, surnamesDiffer } from '../headings/compare.ts';
import { type Heading, isAgent } from '../headings/heading.ts';
import { parseIdentifier } from '../headings/identifiers.ts';
import { matchOf, type Reading, readingsOf } from '../headings/readings.ts';
import type { Ask, KnownRecord } from './entry.ts';
import type { Finder, Found } from './finder.ts';

/** A heading that the text could mean, with its own records. */
export interface Candidate {
  heading: Heading;
  match: Match;
  records: KnownRecord[];
  /** How the text was understood. Undefined for a match by identifier. */
  reading?: Reading;
}

type Point = Pick<Tracing, 'role' | 'heading' | 'link' | 'suppression'>;

/** A field whose heading matches. */
interface Hit extends Point, Pick<Candidate, 'match' | 'reading'> {
  from: KnownRecord;
}

const isOwn = ({ role }: Hit): boolean => role === 'authorised' || role === 'parallel';

/** An undated form of a person's name has the dates of the record's heading. */
export function isAnotherPerson(
  reading: Reading,
  { role, heading }: Pick<AccessPoint, 'role' | 'heading'>,
  from: KnownRecord,
): boolean {
  const own = from.authority.heading;
  if (role === 'related' || own.kind !== 'person' || parsedForms(heading).some(({ spans }) => spans.length > 0))
    return false;
  return !parsedForms(own).some((form) => compareDates(reading, form, own.kind));
}

/** The fields of the records found that match. Taking a heading apart costs more than finding it did. */
function hitsIn({ records, mayBeTraced }: Found, reading: Reading, { use }: Ask): Hit[] {
  const hits: Hit[] = [];
  for (const from of records) {
    const { status, names, tracings, noteReferences } = from.authority;
    if (status === 'deleted' && !noteReferences.some(({ kind }) => kind === 'replacement')) continue;
    const points: Point[] = status === 'established' && mayBeTraced ? [...names, ...tracings] : names;
    for (const point of points) {
      const { role, heading, link, suppression } = point;
      const match = matchOf(reading, heading, use);
      if (match && !isAnotherPerson(reading, point, from))
        hits.push({ role, heading, link, suppression, match, reading, from });
    }
  }
  return hits;
}

function filedFor(finder: Finder, reading: Reading): Promise<Found> {
  const { stem, words, core, spans } = reading;
  if (stem) return finder.beginning(stem);
  return finder.filedUnder(core === words ? [reading] : [reading, { words: core, spans }]);
}

/** Overlapping files repeat a record. Within one file, two numbers are two things of the same name. */
function isCopy(a: KnownRecord, b: KnownRecord): boolean {
  const isSameKind = a.authority.heading.kind === b.authority.heading.kind;
  const isNumbered = identityKey(a.record) !== undefined && identityKey(b.record) !== undefined;
  return (
    isSameKind && sameHeading(a.authority.heading, b.authority.heading) && !(isNumbered && a.origin.id === b.origin.id)
  );
}

/** The likeliest first: exact, then with dates that agree, then an authorised heading, then spelt as asked. */
function inOrder(hits: Hit[], { text }: Ask): Hit[] {
  if (hits.length < 2) return hits;
  const asked = text.normalize('NFC');
  const rank = ({ match, reading, heading, role, from }: Hit): number[] => [
    Number(match !== 'exact'),
    Number(Boolean(reading?.spans.length) && !parsedForms(heading).some(({ spans }) => spans.length > 0)),
    from.authority.status === 'deleted' ? 2 : ['authorised', 'parallel', '', 'variant', 'related'].indexOf(role),
    Number(!asked.startsWith(heading.text)),
  ];
  return hits
    .map((hit) => ({ hit, rank: rank(hit).join('') }))
    .sort((a, b) => Number(a.rank) - Number(b.rank))
    .map(({ hit }) => hit);
}

/** Whether a candidate's records already give this record's heading as a parallel one. */
function givesParallel({ records }: Candidate, { authority }: KnownRecord): boolean {
  return records.some((record) =>
    record.authority.names.some(({ heading }) => sameHeading(heading, authority.heading)),
  );
}

function gather(hits: Hit[], ask: Ask): Candidate[] {
  const candidates: Candidate[] = [];
  for (const hit of inOrder(hits, ask)) {
    const { match, reading, from } = hit;
    const records = isOwn(hit) ? [from] : [];
    if (isOwn(hit) && candidates.some((candidate) => candidate.records.includes(from))) continue;
    // Someone who searched in another script needs the form that the catalogue has.
    const heading = ask.typed && isOwn(hit) ? from.authority.heading : hit.heading;
    const namesakes = candidates.filter((candidate) => sameHeading(candidate.heading, hit.heading));
    const isLive = isOwn(hit) && from.authority.status !== 'deleted';
    const copy = isLive && namesakes.find(({ records }) => records.every((other) => isCopy(other, from)));
    if (copy) copy.records.push(from);
    else if (hit.role === 'parallel' && namesakes.some((candidate) => givesParallel(candidate, from))) continue;
    else if (isLive || (namesakes.length === 0 && !isOtherScriptOf(candidates, hit)))
      candidates.push({ heading, match, records, reading });
  }
  return candidates;
}

/** Whether a tracing names a record that is already a candidate, under another of its forms. */
function isOtherScriptOf(candidates: Candidate[], { role, heading }: Hit): boolean {
  const names = candidates.flatMap(({ records }) => records).flatMap(({ authority }) => authority.names);
  return role === 'related' && names.some((name) => name.role === 'authorised' && sameHeading(name.heading, heading));
}

async function byIdentifier(finder: Finder, { identifiers = [] }: Ask): Promise<Hit[]> {
  const numbered = await Promise.all(
    identifiers.flatMap((uri) => parseIdentifier(uri) ?? []).map((id) => finder.numbered(id)),
  );
  return numbered
    .flat()
    .filter(({ authority }) => authority.status !== 'deleted' || authority.noteReferences.length > 0)
    .map((from) => ({ role: 'authorised', heading: from.authority.heading, match: 'exact', from }));
}

/** A tracing that links to a record by number stands for that record, however it spells the name. */
async function followLink(finder: Finder, hit: Hit): Promise<Hit> {
  const record = hit.link && (await finder.recordOf(hit.from, undefined, hit.link));
  if (record?.authority.status !== 'established') return hit;
  return { ...hit, role: 'authorised', heading: record.authority.heading, from: record };
}

/** The hits that pass a test, if any does. */
function preferring(hits: Hit[], test: (hit: Hit) => boolean): Hit[] {
  return hits.some(test) ? hits.filter(test) : hits;
}

function likeliest(exact: Hit[], { use }: Ask): Hit[] {
  if (exact.length < 2) return exact;
  // An author called Homer is not the town.
  const isAuthor = use === 'name' && exact.some(({ heading }) => heading.kind === 'person');
  return preferring(
    exact.filter(({ heading }) => !isAuthor || isAgent(heading.kind)),
    ({ reading, heading }) => !reading || !parsedForms(heading).every((form) => surnamesDiffer(reading, form, heading)),
  );
}

/** Whether an exact hit leaves no doubt of what was meant. */
function settles({ role, heading, reading, suppression }: Hit, { typed }: Ask): boolean {
  if (heading.kind !== 'person') return true;
  // A bare mention of a name, or a suppressed form of one, must not hide that person's own record.
  if (role === 'related' || (role === 'variant' && suppression && !suppression.note)) return false;
  // People type no dates, so their search would stop at the one namesake who has none.
  return !(typed && reading?.spans.length === 0);
}

/** "Thomas James" is "Thomas, James" without its comma, and may as well be "James, Thomas" in direct order. */
function mayBeDirect({ heading, reading }: Hit): boolean {
  return heading.kind === 'person' && !reading?.entry && parsedForms(heading).every(({ entry }) => entry);
}

/** The exact matches if there are any, else every partial one. */
export async function candidatesFor(
  finder: Finder,
  ask: Ask,
): Promise<{ candidates: Candidate[]; truncated: boolean }> {
  const identified = ask.identifiers?.length ? await byIdentifier(finder, ask) : [];
  if (identified.length > 0) return { candidates: gather(identified, ask), truncated: false };

  const hits: Hit[] = [];
  let exact: Hit[] = [];
  let truncated = false;
  for (const { readings, lastResort } of readingsOf(ask.text, ask.typed ?? false, ask.use)) {
    if (lastResort && hits.length > 0) break;
    const found = await Promise.all(readings.map((reading) => filedFor(finder, reading)));
    found.forEach((filed, at) => {
      const inFiled = hitsIn(filed, readings[at] as Reading, ask);
      truncated ||= filed.truncated && inFiled.length > 0;
      hits.push(...inFiled);
    });
    exact = likeliest(
      hits.filter(({ match }) => match === 'exact'),
      ask,
    );
    if (lastResort && exact.length > 0) {
      const partial = await Promise.all(exact.map((hit) => followLink(finder, { ...hit, match: 'partial' })));
      return { candidates: gather(partial, ask), truncated: false };
    }
    if (exact.some((hit) => settles(hit, ask) && !mayBeDirect(hit))) break;
  }
  const isSettled = exact.some((hit) => settles(hit, ask));
  const others = hits.filter(
    (hit) =>
      hit.match === 'partial' && (exact.length === 0 || (!isSettled && isOwn(hit) && hit.heading.kind === 'person')),
  );
  const kept = exact.concat(others);
  const followed = kept.some(({ link }) => link) ? await Promise.all(kept.map((hit) => followLink(finder, hit))) : kept;
  const candidates = gather(followed, ask);
  return { candidates, truncated: truncated && !isSettled };
}
