import type { AuthorityIndex, StoredRecord } from '../references/authority-index.ts';
import type { Cache } from './cache.ts';
import type { RowKey } from './cache-database.ts';
import type { Source } from './registry.ts';
import type { FoundRecord } from './source.ts';

export function stored({ id, name }: Source, { record, url }: FoundRecord): StoredRecord {
  return { record, origin: { id, kind: 'service', name, ...(url && { url }) } };
}

/** The cached records of the sources that are on. A cache that will not open counts as empty. */
export function cachedIndex(cache: Cache, sourcesNow: () => Promise<Map<string, Source>>): AuthorityIndex {
  return {
    async scan(ranges) {
      const on = await sourcesNow();
      const found = on.size > 0 ? await cache.scan(ranges, (id) => on.has(id)).catch(() => []) : [];
      return ranges.map((_, at) => found[at]?.map(({ key, row }) => ({ key, locator: JSON.stringify(row) })) ?? []);
    },
    async read(locators) {
      if (locators.length === 0) return [];
      const keys = locators.map((locator): RowKey => JSON.parse(locator));
      const [on, rows] = await Promise.all([sourcesNow(), cache.records(keys).catch(() => [])]);
      return keys.map(([id], at) => {
        const [source, row] = [on.get(id), rows[at]];
        return source && row && stored(source, row);
      });
    },
  };
}
