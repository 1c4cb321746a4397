import type { AuthorityIndex, Posting, StoredRecord } from './authority-index.ts';
import { compareKeys } from './key-order.ts';

/** Several indexes as one. The first ranks highest. */
export function combineIndexes(indexes: AuthorityIndex[]): AuthorityIndex {
  const [only] = indexes;
  if (only && indexes.length === 1) return only;
  return {
    async scan(ranges) {
      const answers = await Promise.all(indexes.map((index) => index.scan(ranges)));
      return ranges.map(({ backward, limit }, at) =>
        answers
          .flatMap((answer, rank) =>
            (answer[at] ?? []).map(({ key, locator }): Posting => ({ key, locator: `${rank}:${locator}` })),
          )
          .sort((a, b) => compareKeys(a.key, b.key) * (backward ? -1 : 1))
          .slice(0, limit),
      );
    },
    async read(locators) {
      const found = new Map<string, StoredRecord | undefined>();
      await Promise.all(
        indexes.map(async (index, rank) => {
          const prefix = `${rank}:`;
          const own = locators.filter((locator) => locator.startsWith(prefix));
          const records = own.length > 0 ? await index.read(own.map((locator) => locator.slice(prefix.length))) : [];
          for (const [at, locator] of own.entries()) found.set(locator, records[at]);
        }),
      );
      return locators.map((locator) => found.get(locator));
    },
  };
}
