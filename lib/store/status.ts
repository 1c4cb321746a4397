import browser from 'webextension-polyfill';
import { type Attempt, type StoredFile, storedFiles } from './database.ts';
import { listGenerations } from './generation.ts';
import { interruptedImports } from './leftovers.ts';
import { lostFiles } from './mark.ts';

export interface StoreStatus {
  /** `missing`: listed, but the browser no longer has its blocks. */
  files: (StoredFile & { missing: boolean })[];
  interrupted: Attempt[];
  /** The names of files that the browser has evicted. */
  lost: string[];
  /** Bytes, as the browser counts them. */
  usage?: number;
  persistent: boolean;
}

/** Chromium never evicts the data of an extension with unlimited storage, yet does not call it persisted. */
async function isPersistent(): Promise<boolean> {
  return browser.runtime.getManifest().permissions?.includes('unlimitedStorage') || navigator.storage.persisted();
}

/** All that the options page tells of the store. Throws StoreError if it will not open. */
export async function storeStatus(): Promise<StoreStatus> {
  const files = await storedFiles();
  const [present, interrupted, lost, { usage }, persistent] = await Promise.all([
    listGenerations(),
    interruptedImports(),
    lostFiles(),
    navigator.storage.estimate(),
    isPersistent(),
  ]);
  const isMissing = (file: StoredFile): boolean =>
    !present.includes(file.recordGeneration) || !present.includes(file.keyGeneration);
  return { files: files.map((file) => ({ ...file, missing: isMissing(file) })), interrupted, lost, usage, persistent };
}
