import { indexKeys } from '../authority/keys.ts';
import type { AuthorityIndex, KeyRange, Posting, StoredRecord } from './authority-index.ts';
import { compareKeys } from './key-order.ts';

function firstAtOrAfter(postings: Posting[], key: string): number {
  let low = 0;
  let high = postings.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(postings[middle]?.key ?? '', key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function within(postings: Posting[], { prefix, from, backward, limit }: KeyRange): Posting[] {
  const start = firstAtOrAfter(postings, prefix);
  const end = firstAtOrAfter(postings, `${prefix}\u{10ffff}`);
  const cut = from === undefined ? undefined : Math.min(end, Math.max(start, firstAtOrAfter(postings, from)));
  if (backward) return postings.slice(Math.max(start, (cut ?? end) - limit), cut ?? end).reverse();
  return postings.slice(cut ?? start, Math.min(end, (cut ?? start) + limit));
}

/** An index over records in memory. Under one key they come in the order given. */
export function memoryIndex(records: StoredRecord[]): AuthorityIndex {
  const postings = records
    .flatMap(({ record }, at) => indexKeys(record).map((key) => ({ key, locator: String(at) })))
    .sort((a, b) => compareKeys(a.key, b.key));
  return {
    scan: async (ranges) => ranges.map((range) => within(postings, range)),
    read: async (locators) => locators.map((locator) => records[Number(locator)]),
  };
}
