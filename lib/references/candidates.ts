import { identityKey } from '../authority/keys.ts';
import { type Match, sameHeading } from '../headings/compare.ts';
import { type Heading, isAgent } from '../headings/heading.ts';
import { parseIdentifier } from '../headings/identifiers.ts';
import { matchOf, type Reading, readingsOf } from '../headings/readings.ts';
import type { Ask, KnownRecord } from './entry.ts';
import type { Finder } from './finder.ts';

/** A heading that the text could mean, with its own records. */
export interface Candidate {
  heading: Heading;
  match: Match;
  records: KnownRecord[];
}

interface Hit {
  heading: Heading;
  match: Match;
  /** Undefined for a tracing. */
  record?: KnownRecord;
}

function hitsIn(record: KnownRecord, reading: Reading, { use }: Ask): Hit[] {
  const { status, names, tracings, noteReferences } = record.authority;
  if (status === 'deleted' && !noteReferences.some(({ kind }) => kind === 'replacement')) return [];
  const points = status === 'established' ? [...names, ...tracings] : names;
  return points.flatMap(({ role, heading }) => {
    const match = matchOf(reading, heading, use);
    return match ? [{ heading, match, record: role === 'authorised' || role === 'parallel' ? record : undefined }] : [];
  });
}

/** Overlapping files repeat a record. Within one file, two numbers are two things of the same name. */
function isCopy(a: KnownRecord, b: KnownRecord): boolean {
  const isSameKind = a.authority.heading.kind === b.authority.heading.kind;
  const isNumbered = identityKey(a.record) !== undefined && identityKey(b.record) !== undefined;
  return (
    isSameKind && sameHeading(a.authority.heading, b.authority.heading) && !(isNumbered && a.origin.id === b.origin.id)
  );
}

function gather(hits: Hit[], match: Match): Candidate[] {
  const candidates: Candidate[] = [];
  const rank = ({ record }: Hit): number => (record ? (record.authority.status === 'deleted' ? 1 : 0) : 2);
  for (const { heading, record } of hits.toSorted((a, b) => rank(a) - rank(b))) {
    if (record && candidates.some(({ records }) => records.includes(record))) continue;
    const namesakes = candidates.filter((candidate) => sameHeading(candidate.heading, heading));
    const isLive = record !== undefined && record.authority.status !== 'deleted';
    const copy = isLive && namesakes.find(({ records }) => records.every((other) => isCopy(other, record)));
    if (copy) copy.records.push(record);
    else if (isLive || namesakes.length === 0) candidates.push({ heading, match, records: record ? [record] : [] });
  }
  return candidates;
}

async function byIdentifier(finder: Finder, { identifiers = [] }: Ask): Promise<Hit[]> {
  const numbered = await Promise.all(
    identifiers.flatMap((uri) => parseIdentifier(uri) ?? []).map((id) => finder.numbered(id)),
  );
  return numbered
    .flat()
    .filter(({ authority }) => authority.status !== 'deleted' || authority.noteReferences.length > 0)
    .map((record) => ({ heading: record.authority.heading, match: 'exact', record }));
}

/** The exact matches if there are any, else every partial one. */
export async function candidatesFor(
  finder: Finder,
  ask: Ask,
): Promise<{ candidates: Candidate[]; truncated: boolean }> {
  const identified = ask.identifiers?.length ? await byIdentifier(finder, ask) : [];
  if (identified.length > 0) return { candidates: gather(identified, 'exact'), truncated: false };

  const partial: Hit[] = [];
  let truncated = false;
  for (const { readings, lastResort } of readingsOf(ask.text, ask.typed ?? false)) {
    if (lastResort && partial.length > 0) break;
    const found = await Promise.all(
      readings.map(async (reading) => {
        const filed = await (reading.openEnded
          ? finder.continuing(reading.core)
          : finder.filedUnder([reading.words, reading.core], reading));
        const hits = filed.records.flatMap((record) => hitsIn(record, reading, ask));
        truncated ||= filed.truncated && hits.length > 0;
        return hits;
      }),
    );
    const hits = found.flat();
    const exact = hits.filter(({ match }) => match === 'exact');
    // An author called Homer is not the town.
    const agents = ask.use === 'name' ? exact.filter(({ heading }) => heading.kind === 'person') : [];
    const kept = agents.length > 0 ? exact.filter(({ heading }) => isAgent(heading.kind)) : exact;
    if (kept.length > 0) return { candidates: gather(kept, lastResort ? 'partial' : 'exact'), truncated: false };
    partial.push(...hits);
  }
  return { candidates: gather(partial, 'partial'), truncated };
}
