import type { AuthorityIndex } from '../../lib/references/authority-index.ts';
import { type Ask, type Entry, isPublic, lookUp } from '../../lib/references/look-up.ts';
import { detailsOf } from '../../lib/wording/details.ts';
import { wordEntries } from '../../lib/wording/word-entry.ts';
import type { Wording } from '../../lib/wording/wording.ts';
import type { CardSource } from './card-stack.tsx';

/** Cards from an index that the page itself holds. */
export function indexSource(index: AuthorityIndex, wording: Wording, staff = false): CardSource {
  const entries = async (ask: Ask): Promise<Entry[]> =>
    (await lookUp(index, [ask])).flat().filter((entry) => staff || isPublic(entry));
  return {
    lookUp: async (ask) => ({ displays: wordEntries(await entries(ask), wording, { use: ask.use, staff }) }),
    details: async (ask) => (await entries(ask)).map((entry) => detailsOf(entry, wording)),
  };
}
