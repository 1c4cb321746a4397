import { sameHeading } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { AuthorityIndex } from './authority-index.ts';
import { type Candidate, candidatesFor } from './candidates.ts';
import type { Ask, Entry } from './entry.ts';
import { Finder } from './finder.ts';
import { historyOf } from './history.ts';
import { referencesFrom } from './references.ts';

export type { Ask, Entry };

/** A national file has hundreds of John Smiths; a longer list helps nobody choose. */
const MAX_CANDIDATES = 60;

function unique<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

async function entryOf(
  finder: Finder,
  candidate: Candidate,
  isFirstNamesake: boolean,
  use?: HeadingUse,
): Promise<Entry> {
  const { heading, records } = candidate;
  const found = await finder.tracingsOf(heading, records);
  // Namesakes share a heading. A tracing that does not say which is meant is given once.
  const traced = found.traced.filter(({ tracing }) => isFirstNamesake || tracing.link);
  const [references, history] = await Promise.all([
    referencesFrom(finder, heading, records, traced, use),
    historyOf(finder, candidate, traced),
  ]);
  const live = records.map(({ authority }) => authority).filter(({ status }) => status !== 'deleted');
  const others = (points: { heading: Heading }[]): Heading[] =>
    unique([heading, ...points.map((point) => point.heading)], ({ text }) => text).slice(1);
  const consulted = [...records, ...references.flatMap(({ evidence }) => evidence.map(({ from }) => from))];
  return {
    ...candidate,
    references,
    history,
    parallels: others(live.flatMap(({ names }) => names.filter(({ hidden }) => !hidden))),
    variants: others(
      live
        .flatMap(({ tracings }) => tracings)
        .filter(
          ({ role, suppression, uses }) =>
            role === 'variant' && !(suppression && !suppression.note) && (!use || !uses || uses.includes(use)),
        ),
    ),
    notes: unique(
      live.flatMap(({ publicNotes, language }) => publicNotes.map(({ text }) => ({ text, language }))),
      ({ text }) => text,
    ),
    origins: unique(
      consulted.map(({ origin }) => origin),
      ({ id }) => id,
    ),
    truncated: found.truncated,
  };
}

/** A variant that only leads to another candidate adds nothing to the choice, and neither does a second copy. */
function withoutRepeats(entries: Entry[]): Entry[] {
  const isListed = (target: Heading): boolean =>
    entries.some(({ heading, records }) => records.length > 0 && sameHeading(heading, target));
  const kept = entries.filter(
    ({ records, references }) =>
      records.length > 0 || !references.every(({ symbol, target }) => symbol === '>' && isListed(target)),
  );
  return unique(kept, ({ heading, references, variants, parallels, notes }) =>
    [heading, ...references.map(({ target }) => target), ...variants, ...parallels, ...notes]
      .map(({ text }) => text)
      .join('\n'),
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
      return withoutRepeats(entries).map((entry) => (isCut ? { ...entry, truncated: true } : entry));
    }),
  );
}

/** Whether a patron would see anything of an entry: a suppressed variant is as if it were not there. */
export function isPublic({ records, references }: Entry): boolean {
  return records.length > 0 || references.some(({ suppression }) => !suppression);
}
