import { interpret } from '../../../lib/authority/interpret.ts';
import type { HeadingUse } from '../../../lib/headings/use.ts';
import { askKey, asksFor } from '../../../lib/references/audit/involved.ts';
import type { AuthorityIndex, StoredRecord } from '../../../lib/references/authority-index.ts';
import { type Ask, type Entry, lookUp } from '../../../lib/references/look-up.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';

/** A heading from which some records make a popover, with what they say of it. */
export interface Involved {
  ask: Ask;
  entries: Entry[];
  index: AuthorityIndex;
}

/** Every heading that the records establish or trace, once each, in the order typed. */
export async function involvedIn(records: StoredRecord[], use?: HeadingUse): Promise<Involved[]> {
  // As in a file, a later record replaces an earlier one with its number.
  const index = memoryIndex(records.toReversed());
  const all = records
    .flatMap(({ record }) => interpret(record) ?? [])
    .flatMap(asksFor)
    .map((ask) => (use ? { ...ask, use } : ask));
  const asks = [...new Map(all.map((ask) => [askKey(ask), ask])).values()];
  const found = await lookUp(index, asks);
  return asks.map((ask, at) => ({ ask, entries: found[at] ?? [], index }));
}
