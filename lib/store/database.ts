import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { asStoreError, isDiskFull } from './errors.ts';
import type { ImportReport } from './report.ts';

/** Of every database of the store, and of the blocks in them. See docs/store.md. */
export const STORE_VERSION = 1;
export const DATABASE_NAME = 'authority-files';

export interface StoredFile {
  id: string;
  name: string;
  /** The address of a subscribed file. */
  subscription?: string;
  enabled: boolean;
  /** Where two files hold the same record, the higher rank wins. */
  rank: number;
  /** Records in force, without the deleted and the superseded. */
  records: number;
  deleted: number;
  loadedAt: number;
  /** When changes were last applied. */
  changedAt?: number;
  recordGeneration: string;
  recordBlocks: number;
  recordBytes: number;
  keyGeneration: string;
  keyBytes: number;
  keysVersion: number;
}

/** An import that has begun and not ended. */
export interface Attempt {
  id: string;
  name: string;
  startedAt: number;
}

interface Schema extends DBSchema {
  files: { key: string; value: StoredFile };
  /** The report of each file's latest import, by file id. */
  reports: { key: string; value: ImportReport };
  attempts: { key: string; value: Attempt };
  /** A database made anew after an eviction has another id. */
  identity: { key: 'id'; value: string };
}

export type Database = IDBPDatabase<Schema>;

let connection: Promise<Database> | undefined;

async function connect(): Promise<Database> {
  const forget = (): void => {
    connection = undefined;
  };
  try {
    const database = await openDB<Schema>(DATABASE_NAME, STORE_VERSION, {
      upgrade(created) {
        created.createObjectStore('files', { keyPath: 'id' });
        created.createObjectStore('reports');
        created.createObjectStore('attempts', { keyPath: 'id' });
        void created.createObjectStore('identity').put(crypto.randomUUID(), 'id');
      },
      blocking() {
        database.close();
        forget();
      },
      terminated: forget,
    });
    return database;
  } catch (error) {
    queueMicrotask(forget);
    throw isDiskFull(error) ? error : asStoreError(error);
  }
}

export function openDatabase(): Promise<Database> {
  connection ??= connect();
  return connection;
}

/** Highest rank first. */
export async function storedFiles(): Promise<StoredFile[]> {
  try {
    return (await (await openDatabase()).getAll('files')).sort((a, b) => b.rank - a.rank);
  } catch (error) {
    throw asStoreError(error);
  }
}
