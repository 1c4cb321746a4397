// A note in extension storage, which the browser does not evict, of what IndexedDB should hold. Changing it is also
// what tells other pages and a sleeping background that the files have changed.
import browser from 'webextension-polyfill';
import { openDatabase, STORE_VERSION, storedFiles } from './database.ts';

export const MARK_KEY = 'files';

interface Mark {
  version: number;
  /** The database's identity. */
  store: string;
  names: string[];
  /** Differs whenever look-ups may answer differently. */
  state: string;
  /** Files that went with an evicted database, until they are loaded again or the user has taken note. */
  lost: string[];
}

async function compareMark(): Promise<{ stored?: Mark; current: Mark }> {
  const stored = (await browser.storage.local.get(MARK_KEY))[MARK_KEY] as Mark | undefined;
  const files = await storedFiles();
  const store = (await (await openDatabase()).get('identity', 'id')) ?? '';
  const names = files.map(({ name }) => name);
  const lost = new Set([...(stored?.lost ?? []), ...(stored && stored.store !== store ? stored.names : [])]);
  const state = files.map(({ keyGeneration, enabled }) => (enabled ? keyGeneration : '-')).join();
  const current = {
    version: STORE_VERSION,
    store,
    names,
    state,
    lost: [...lost].filter((name) => !names.includes(name)),
  };
  return { stored, current };
}

export async function lostFiles(): Promise<string[]> {
  return (await compareMark()).current.lost;
}

/** Brings the mark up to date. */
export function markFiles(change: { lost?: [] } = {}): Promise<void> {
  return navigator.locks.request('authority-files-mark', async () => {
    const { stored, current } = await compareMark();
    const mark = { ...current, ...change };
    const summary = ({ store, names, state, lost }: Mark): string => JSON.stringify([store, names, state, lost]);
    if (!stored || summary(stored) !== summary(mark)) await browser.storage.local.set({ [MARK_KEY]: mark });
  });
}
