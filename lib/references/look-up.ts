import type { Tracing } from '../authority/authority.ts';
import { CHANGES } from '../authority/relations.ts';
import { sameHeading } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { AuthorityIndex, Origin } from './authority-index.ts';
import { type Candidate, candidatesFor, isAnotherPerson } from './candidates.ts';
import type { Ask, Entry, KnownRecord, NameHistory, Reference } from './entry.ts';
import { Finder, type Traced } from './finder.ts';
import { historyOf } from './history.ts';
import { referencesFrom } from './references.ts';

export type { Ask, Entry };

/** A national file has hundreds of John Smiths; a longer list helps nobody choose. */
const MAX_CANDIDATES = 60;

const noHistory = (): NameHistory => ({ names: [], links: [], truncated: false });

function unique<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  if (items.length < 2) return items;
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

function originsOf(records: KnownRecord[], references: Reference[]): Origin[] {
  const origins = records.map(({ origin }) => origin);
  for (const { evidence } of references) for (const { from } of evidence) origins.push(from.origin);
  return unique(origins, ({ id }) => id);
}

const textOf = ({ text }: { text: string }): string => text;

/** What a heading's own records say of it, apart from its references. */
function formsAndNotes(
  { heading, records }: Candidate,
  use?: HeadingUse,
): Pick<Entry, 'parallels' | 'variants' | 'notes'> {
  const parallels: Heading[] = [];
  const variants: Heading[] = [];
  const notes: Entry['notes'] = [];
  for (const { authority } of records) {
    if (authority.status === 'deleted') continue;
    for (const name of authority.names)
      if (!name.hidden && name.heading.text !== heading.text) parallels.push(name.heading);
    for (const { role, suppression, uses, heading: variant } of authority.tracings) {
      const isShown = !(suppression && !suppression.note) && (!use || !uses || uses.includes(use));
      if (role === 'variant' && isShown && variant.text !== heading.text) variants.push(variant);
    }
    for (const note of authority.publicNotes) notes.push({ ...note, language: note.language ?? authority.language });
  }
  return { parallels: unique(parallels, textOf), variants: unique(variants, textOf), notes: unique(notes, textOf) };
}

/** Most headings have variants at most: nothing traces them, and they lead nowhere. */
function standsAlone(records: KnownRecord[], traced: Traced[]): boolean {
  const leadsOn = ({ role, relation }: Tracing): boolean => role === 'related' || relation in CHANGES;
  return (
    traced.length === 0 &&
    records.every(({ authority }) => authority.noteReferences.length === 0 && !authority.tracings.some(leadsOn))
  );
}

async function entryOf(
  finder: Finder,
  candidate: Candidate,
  isFirstNamesake: boolean,
  use?: HeadingUse,
): Promise<Entry> {
  const { heading, match, records, reading } = candidate;
  const found = await finder.tracingsOf(heading, records);
  // Namesakes share a heading. A tracing that does not say which is meant is given once.
  const traced = found.traced.filter(
    ({ from, tracing }) => (isFirstNamesake || tracing.link) && !(reading && isAnotherPerson(reading, tracing, from)),
  );
  const [references, history] = standsAlone(records, traced)
    ? [[], noHistory()]
    : await Promise.all([referencesFrom(finder, heading, records, traced, use), historyOf(finder, candidate, traced)]);
  const { parallels, variants, notes } = formsAndNotes(candidate, use);
  const origins = originsOf(records, references);
  return {
    heading,
    match,
    records,
    references,
    history,
    parallels,
    variants,
    notes,
    origins,
    truncated: found.truncated,
  };
}

/**
 * An authorised heading can also be another record's variant. Those are two entries, the authorised one first
 * (GARR 1): under one heading, "see" would send readers away from the right name.
 */
function withHomonymApart(entry: Entry): Entry[] {
  const { heading, match, records, references, truncated } = entry;
  const away = references.filter(
    ({ symbol, suppression, evidence }) => symbol === '>' && !suppression && evidence[0]?.kind === 'traced',
  );
  if (away.length === 0 || !records.some(({ authority }) => authority.status === 'established')) return [entry];
  const kept = references.filter((reference) => !away.includes(reference));
  const nothing = { records: [], variants: [], parallels: [], notes: [], history: noHistory() };
  return [
    { ...entry, references: kept, origins: originsOf(records, kept) },
    { ...nothing, heading, match, truncated, references: away, origins: originsOf([], away) },
  ];
}

function contentOf({ references, variants, parallels, notes }: Entry): string[] {
  return [...references.map(({ target }) => target), ...variants, ...parallels, ...notes].map(textOf);
}

/** A variant that only leads to another candidate adds nothing to the choice, and neither does a second or empty copy. */
function withoutRepeats(entries: Entry[]): Entry[] {
  if (entries.length === 1 && entries[0]?.records.length) return entries;
  const isListed = (target: Heading, { match }: Entry): boolean =>
    entries.some((other) => other.records.length > 0 && other.match === match && sameHeading(other.heading, target));
  const isSaid = (entry: Entry): boolean => {
    const { heading, records, references } = entry;
    if (records.length === 0)
      return references.every(({ symbol, target }) => symbol === '>' && isListed(target, entry));
    const isFuller = (other: Entry): boolean =>
      other.records.length > 0 && other.heading.text === heading.text && contentOf(other).length > 0;
    return contentOf(entry).length === 0 && entries.some(isFuller);
  };
  return unique(
    entries.filter((entry) => !isSaid(entry)),
    (entry) => [entry.heading.text, ...contentOf(entry)].join('\n'),
  );
}

/** The entries for each heading asked, in one shared pass over the index. */
export function lookUp(index: AuthorityIndex, asks: Ask[]): Promise<Entry[][]> {
  const finder = new Finder(index);
  return Promise.all(
    asks.map(async (ask) => {
      const { candidates, truncated } = await candidatesFor(finder, ask);
      const entries = await Promise.all(
        candidates.slice(0, MAX_CANDIDATES).map((candidate) => {
          const first = candidates.find(({ heading }) => sameHeading(heading, candidate.heading));
          return entryOf(finder, candidate, first === candidate, ask.use);
        }),
      );
      const isCut = truncated || candidates.length > MAX_CANDIDATES;
      return withoutRepeats(entries.flatMap(withHomonymApart)).map((entry) =>
        isCut ? { ...entry, truncated: true } : entry,
      );
    }),
  );
}

/** Whether a patron would see anything of an entry: a suppressed variant is as if it were not there. */
export function isPublic({ records, references }: Entry): boolean {
  return records.length > 0 || references.some(({ suppression }) => !suppression);
}

/** Staff see every entry, and a patron the public ones. */
export function visibleEntries(entries: Entry[], staff = false): Entry[] {
  return staff ? entries : entries.filter(isPublic);
}
