// Browsers let a content script write to storage.local. Chrome can close it to them. Firefox cannot, so there the
// settings that count are a copy in the extension's IndexedDB; storage.local announces changes and outlives an eviction.
import { type IDBPDatabase, openDB } from 'idb';
import browser from 'webextension-polyfill';
import { isFirefox } from './firefox.ts';

const KEY = 'settings';

interface Closable {
  setAccessLevel?(options: { accessLevel: 'TRUSTED_CONTEXTS' }): Promise<void>;
}

/** For the background to call when it starts. */
export async function closeStorage(): Promise<void> {
  await (browser.storage.local as Closable).setAccessLevel?.({ accessLevel: 'TRUSTED_CONTEXTS' });
}

async function withCopy<Result>(work: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB(KEY, 1, { upgrade: (created) => created.createObjectStore(KEY) });
  return work(database).finally(() => database.close());
}

export async function loadSettings(): Promise<unknown> {
  const open = (await browser.storage.local.get(KEY))[KEY] ?? {};
  if (!isFirefox()) return open;
  const read = async (database: IDBPDatabase): Promise<unknown> => {
    const copy = await database.get(KEY, KEY);
    if (copy === undefined) await database.add(KEY, open, KEY);
    return copy ?? open;
  };
  return withCopy(read).catch(() => open);
}

export async function saveSettings(settings: object): Promise<void> {
  if (isFirefox()) await withCopy((database) => database.put(KEY, settings, KEY));
  await browser.storage.local.set({ [KEY]: settings });
}
