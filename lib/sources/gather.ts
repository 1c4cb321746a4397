import { EXACT, NO_FIT } from './fit.ts';

export interface Page<T> {
  items: T[];
  /** Of the whole result. */
  total: number;
  /** How many places of the result this page takes up, counting those that could not be used. */
  positions: number;
}

export interface Plan<Query, T> {
  /** Finds every form of the heading, and usually settles it with one request. */
  broad: Query;
  /** For when that finds too much; the most specific first. */
  narrower: Query[];
  page(query: Query, skip: number): Promise<Page<T>>;
  fit(item: T): number;
  /** Results read for one query, at most. */
  most: number;
  /** The service lists in an order that puts the best first, so that later pages cannot improve on a match. */
  bestFirst?: boolean;
}

/** A server may give fewer records to a page than asked. */
const MOST_PAGES = 5;

/** Collects what a service has for a heading in as few requests as will do. */
export async function gather<Query, T>(plan: Plan<Query, T>): Promise<T[]> {
  const { broad, narrower, page, most, bestFirst } = plan;
  const bestFit = (items: T[]): number => items.reduce((best, item) => Math.min(best, plan.fit(item)), NO_FIT);

  async function rest(query: Query, first: Page<T>): Promise<T[]> {
    const items = [...first.items];
    let { positions: skip } = first;
    for (let pages = 1; pages < MOST_PAGES && skip > 0 && skip < Math.min(first.total, most); pages++) {
      const found = bestFit(items);
      // A small result is read to its end, for namesakes and for records that trace the heading.
      if (bestFirst ? found !== NO_FIT : found === EXACT && first.total > most) break;
      const next = await page(query, skip);
      if (next.positions === 0) break;
      items.push(...next.items);
      skip += next.positions;
    }
    return items;
  }

  const first = await page(broad, 0);
  const tooMany = first.total > (bestFirst ? first.positions + 1 : most);
  if (tooMany && bestFit(first.items) !== EXACT) {
    for (const query of narrower) {
      const items = await rest(query, await page(query, 0));
      if (bestFit(items) !== NO_FIT) return [...items, ...first.items];
    }
  }
  return rest(broad, first);
}
