import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { indexKeys, KEYS_VERSION } from '../authority/keys.ts';
import type { MarcRecord } from '../marc/record.ts';

export const CACHE_NAME = 'source-cache';
const CACHE_VERSION = 1;

/** A source's id, and within it a record's identity or a heading's key. */
export type RowKey = [source: string, id: string];

interface Row {
  storedAt: number;
  bytes: number;
}

/** `storedAt` is that of the latest answer that held the record, so it never leaves before such an answer. */
export interface CachedRecord extends Row {
  record: MarcRecord;
  url?: string;
  /** In UTF-8, because IndexedDB orders strings by UTF-16 unit and the index is ordered by code point. */
  keys: Uint8Array<ArrayBuffer>[];
}

/** What a source said about one heading. Without records it is a miss. */
export interface CachedAnswer extends Row {
  recordIds: string[];
}

interface Schema extends DBSchema {
  records: { key: RowKey; value: CachedRecord; indexes: { keys: Uint8Array<ArrayBuffer>; storedAt: number } };
  answers: { key: RowKey; value: CachedAnswer; indexes: { storedAt: number } };
  numbers: { key: 'bytes' | 'keysVersion'; value: number };
}

export type CacheDatabase = IDBPDatabase<Schema>;

export const STORES = ['records', 'answers', 'numbers'] as const;

export function binaryKeys(record: MarcRecord): Uint8Array<ArrayBuffer>[] {
  return indexKeys(record).map((key) => new TextEncoder().encode(key));
}

async function renewKeys(database: CacheDatabase): Promise<void> {
  if ((await database.get('numbers', 'keysVersion')) === KEYS_VERSION) return;
  const transaction = database.transaction(STORES, 'readwrite');
  const renew = async (): Promise<void> => {
    for await (const row of transaction.objectStore('records')) {
      await row.update({ ...row.value, keys: binaryKeys(row.value.record) });
    }
    await transaction.objectStore('numbers').put(KEYS_VERSION, 'keysVersion');
  };
  await Promise.all([renew(), transaction.done]);
}

/** Gives a function that opens the database once, and again after the browser has closed it. */
export function cacheConnection(): () => Promise<CacheDatabase> {
  let connection: Promise<CacheDatabase> | undefined;
  const forget = (): void => {
    connection = undefined;
  };
  const connect = async (): Promise<CacheDatabase> => {
    const database = await openDB<Schema>(CACHE_NAME, CACHE_VERSION, {
      upgrade(created) {
        const records = created.createObjectStore('records');
        records.createIndex('keys', 'keys', { multiEntry: true });
        records.createIndex('storedAt', 'storedAt');
        created.createObjectStore('answers').createIndex('storedAt', 'storedAt');
        created.createObjectStore('numbers');
      },
      blocking() {
        database.close();
        forget();
      },
      terminated: forget,
    });
    await renewKeys(database);
    return database;
  };
  return () => {
    connection ??= connect().catch((error: unknown) => {
      forget();
      if (!(error instanceof Error) || error.name !== 'VersionError') throw error;
      throw new Error('A newer version of See Also made this cache. It is untouched; update the extension to use it.');
    });
    return connection;
  };
}
