import { identityKey, indexKeys } from '../authority/keys.ts';
import type { KeyRange } from '../references/authority-index.ts';
import {
  binaryKeys,
  type CachedAnswer,
  type CachedRecord,
  cacheConnection,
  type RowKey,
  STORES,
} from './cache-database.ts';
import type { FoundRecord } from './source.ts';

const DAY = 86_400_000;
/** Authority records change slowly, but a heading that was missing is often established within days. */
export const HIT_LIFE_MS = 30 * DAY;
export const MISS_LIFE_MS = 3 * DAY;
const CACHE_LIMIT_BYTES = 50_000_000;
/** Making room for a tenth at a time keeps it rare. */
const KEPT_SHARE = 0.9;

export interface CacheUsage {
  headings: number;
  records: number;
  bytes: number;
  limit: number;
}

export interface Cache {
  answers(keys: RowKey[]): Promise<(CachedAnswer | undefined)[]>;
  records(keys: RowKey[]): Promise<(CachedRecord | undefined)[]>;
  scan(ranges: KeyRange[], isOn: (source: string) => boolean): Promise<{ key: string; row: RowKey }[][]>;
  put(key: RowKey, found: FoundRecord[]): Promise<void>;
  clear(): Promise<void>;
  usage(): Promise<CacheUsage>;
}

export function isFresh({ storedAt, recordIds }: CachedAnswer): boolean {
  return Math.abs(Date.now() - storedAt) < (recordIds.length > 0 ? HIT_LIFE_MS : MISS_LIFE_MS);
}

const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

function sized<T extends object>(key: RowKey, row: T): T & { bytes: number } {
  return { ...row, bytes: utf8(JSON.stringify([key, row])).length };
}

function keyRange({ prefix, from, backward }: KeyRange): IDBKeyRange | undefined {
  // No key is empty, and UTF-8 has no byte FF.
  let lower = prefix ? utf8(prefix) : Uint8Array.of(0);
  let upper = Uint8Array.of(...utf8(prefix), 0xff);
  if (from !== undefined) {
    const start = from ? utf8(from) : Uint8Array.of(0);
    if (backward && indexedDB.cmp(start, upper) < 0) upper = start;
    if (!backward && indexedDB.cmp(start, lower) > 0) lower = start;
  }
  return indexedDB.cmp(lower, upper) < 0 ? IDBKeyRange.bound(lower, upper, false, true) : undefined;
}

export function createCache(limit: number = CACHE_LIMIT_BYTES): Cache {
  const open = cacheConnection();

  async function put(key: RowKey, found: FoundRecord[]): Promise<void> {
    const [source] = key;
    const storedAt = Date.now();
    const byId = new Map(found.map((each) => [identityKey(each.record) ?? indexKeys(each.record).join('|'), each]));
    const transaction = (await open()).transaction(STORES, 'readwrite');
    const records = transaction.objectStore('records');
    const answers = transaction.objectStore('answers');
    const numbers = transaction.objectStore('numbers');

    const write = async (): Promise<void> => {
      let bytes = (await numbers.get('bytes')) ?? 0;
      const earlier = await answers.get(key);
      for (const id of earlier?.recordIds.filter((each) => !byId.has(each)) ?? []) {
        // The source no longer gives it for this heading, and has not given it for another since.
        const gone = await records.get([source, id]);
        if (!gone || gone.storedAt > (earlier?.storedAt ?? 0)) continue;
        bytes -= gone.bytes;
        await records.delete([source, id]);
      }
      for (const [id, each] of byId) {
        const row = sized([source, id], { ...each, storedAt });
        bytes += row.bytes - ((await records.get([source, id]))?.bytes ?? 0);
        await records.put({ ...row, keys: binaryKeys(each.record) }, [source, id]);
      }
      const answer = sized(key, { recordIds: [...byId.keys()], storedAt });
      bytes += answer.bytes - (earlier?.bytes ?? 0);
      await answers.put(answer, key);

      const room = bytes > limit ? limit * KEPT_SHARE : limit;
      while (bytes > room) {
        const oldest = await answers.index('storedAt').openKeyCursor();
        if (!oldest) break;
        for (const byAge of [answers.index('storedAt'), records.index('storedAt')]) {
          for await (const row of byAge.iterate(IDBKeyRange.upperBound(oldest.key))) {
            bytes -= row.value.bytes;
            await row.delete();
          }
        }
      }
      await numbers.put(bytes, 'bytes');
    };
    await Promise.all([write(), transaction.done]);
  }

  return {
    put,
    async answers(keys) {
      const { store } = (await open()).transaction('answers');
      return Promise.all(keys.map((key) => store.get(key)));
    },
    async records(keys) {
      const { store } = (await open()).transaction('records');
      return Promise.all(keys.map((key) => store.get(key)));
    },
    async scan(ranges, isOn) {
      const index = (await open()).transaction('records').store.index('keys');
      return Promise.all(
        ranges.map(async (range) => {
          const postings: { key: string; row: RowKey }[] = [];
          const bounds = keyRange(range);
          let cursor = bounds && (await index.openKeyCursor(bounds, range.backward ? 'prev' : 'next'));
          for (; cursor && postings.length < range.limit; cursor = await cursor.continue()) {
            const row = cursor.primaryKey;
            if (isOn(row[0])) postings.push({ key: new TextDecoder().decode(cursor.key), row });
          }
          return postings;
        }),
      );
    },
    async clear() {
      const transaction = (await open()).transaction(STORES, 'readwrite');
      await Promise.all([
        transaction.objectStore('records').clear(),
        transaction.objectStore('answers').clear(),
        transaction.objectStore('numbers').delete('bytes'),
        transaction.done,
      ]);
    },
    async usage() {
      const transaction = (await open()).transaction(STORES);
      const [headings, records, bytes = 0] = await Promise.all([
        transaction.objectStore('answers').count(),
        transaction.objectStore('records').count(),
        transaction.objectStore('numbers').get('bytes'),
      ]);
      return { headings, records, bytes, limit };
    },
  };
}
