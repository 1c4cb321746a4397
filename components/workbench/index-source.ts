import type { Answer } from '../../lib/messages.ts';
import type { AuthorityIndex } from '../../lib/references/authority-index.ts';
import { type Ask, type Entry, isPublic, lookUp } from '../../lib/references/look-up.ts';
import { detailsOf } from '../../lib/wording/details.ts';
import { wordEntry } from '../../lib/wording/word-entry.ts';
import type { Wording } from '../../lib/wording/wording.ts';
import type { CardSource } from '../popover/card-stack.tsx';

export interface IndexSource extends CardSource {
  /** For entries that are already at hand. */
  answer(ask: Ask, entries: Entry[]): Answer;
}

/** Cards from an index in this page, where the popover's come from the background. */
export function indexSource(index: AuthorityIndex, wording: Wording, staff: boolean): IndexSource {
  const shown = (entries: Entry[]): Entry[] => entries.filter((entry) => staff || isPublic(entry));
  const entriesFor = async (ask: Ask): Promise<Entry[]> => (await lookUp(index, [ask])).flat();
  const answer = ({ use }: Ask, entries: Entry[]): Answer => ({
    displays: shown(entries).map((entry) => wordEntry(entry, wording, { use, staff })),
  });
  return {
    answer,
    lookUp: async (ask) => answer(ask, await entriesFor(ask)),
    details: async (ask) => shown(await entriesFor(ask)).map((entry) => detailsOf(entry, wording)),
  };
}
