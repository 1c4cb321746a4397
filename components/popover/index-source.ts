import type { Answer } from '../../lib/messages.ts';
import type { AuthorityIndex } from '../../lib/references/authority-index.ts';
import { type Ask, type Entry, lookUp, visibleEntries } from '../../lib/references/look-up.ts';
import { detailsOf } from '../../lib/wording/details.ts';
import { wordEntries } from '../../lib/wording/word-entry.ts';
import type { Wording } from '../../lib/wording/wording.ts';
import type { CardSource } from './card-stack.tsx';

export interface IndexSource extends CardSource {
  /** For entries that are already at hand. */
  answer(ask: Ask, entries: Entry[]): Answer;
}

/** Cards from an index that the page itself holds. A catalogue page's come from the background. */
export function indexSource(index: AuthorityIndex, wording: Wording, staff = false): IndexSource {
  const entriesFor = async (ask: Ask): Promise<Entry[]> => (await lookUp(index, [ask])).flat();
  const answer = ({ use }: Ask, entries: Entry[]): Answer => ({
    displays: wordEntries(entries, wording, { use, staff }),
  });
  return {
    answer,
    lookUp: async (ask) => answer(ask, await entriesFor(ask)),
    details: async (ask) => visibleEntries(await entriesFor(ask), staff).map((entry) => detailsOf(entry, wording)),
  };
}
