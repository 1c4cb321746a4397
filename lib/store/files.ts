import browser from 'webextension-polyfill';
import type { MarcRecord } from '../marc/record.ts';
import { openDatabase, type StoredFile, storedFiles } from './database.ts';
import { readFence } from './fence.ts';
import { formAt } from './form-batch.ts';
import { dropGeneration } from './generation.ts';
import { MARK_KEY, markFiles } from './mark.ts';
import { everyBlock } from './record-blocks.ts';
import { readRecord } from './record-form.ts';
import type { ImportReport } from './report.ts';

export { type StoredFile, storedFiles as listFiles };

const BATCH_RECORDS = 1000;

/** Calls back when files are loaded, removed, switched or moved, in any context. Returns the function that stops it. */
export function watchFiles(changed: () => void): () => void {
  const listener = (changes: object, area: string): void => {
    if (area === 'local' && MARK_KEY in changes) changed();
  };
  browser.storage.onChanged.addListener(listener);
  return () => browser.storage.onChanged.removeListener(listener);
}

/** Needs no free space, and does not wait for a running import. */
export async function removeFile(id: string): Promise<void> {
  const transaction = (await openDatabase()).transaction(['files', 'reports'], 'readwrite', { durability: 'strict' });
  const files = transaction.objectStore('files');
  const [file] = await Promise.all([
    files.get(id),
    files.delete(id),
    transaction.objectStore('reports').delete(id),
    transaction.done,
  ]);
  if (!file) return;
  await dropGeneration(file.keyGeneration);
  await dropGeneration(file.recordGeneration);
  await markFiles();
}

/** Gives `change` the files, highest rank first, and stores those that it returns. */
async function changeFiles(change: (files: StoredFile[]) => StoredFile[]): Promise<void> {
  const transaction = (await openDatabase()).transaction('files', 'readwrite');
  const files = (await transaction.store.getAll()).sort((a, b) => b.rank - a.rank);
  await Promise.all([...change(files).map((file) => transaction.store.put(file)), transaction.done]);
  await markFiles();
}

export function switchFile(id: string, enabled: boolean): Promise<void> {
  return changeFiles((files) => files.filter((file) => file.id === id).map((file) => ({ ...file, enabled })));
}

export function moveFile(id: string, direction: 'up' | 'down'): Promise<void> {
  return changeFiles((files) => {
    const at = files.findIndex((file) => file.id === id);
    const file = files[at];
    const other = files[direction === 'up' ? at - 1 : at + 1];
    return file && other
      ? [
          { ...file, rank: other.rank },
          { ...other, rank: file.rank },
        ]
      : [];
  });
}

export async function readReport(id: string): Promise<ImportReport | undefined> {
  return (await openDatabase()).get('reports', id);
}

/** A file's records in the order they came, a batch at a time: the deleted ones too, but not the superseded. */
export async function* everyRecord(id: string): AsyncGenerator<MarcRecord[]> {
  const file = (await storedFiles()).find((candidate) => candidate.id === id);
  if (!file) return;
  const fence = await readFence(file.keyGeneration);
  const batch: MarcRecord[] = [];
  for await (const { forms, places } of everyBlock(file.recordGeneration, file.recordBlocks)) {
    for (const [slot, place] of places.entries())
      if (!fence.isSuperseded(place)) batch.push(readRecord(formAt(forms, slot)));
    if (batch.length >= BATCH_RECORDS) yield batch.splice(0);
  }
  if (batch.length > 0) yield batch;
}
