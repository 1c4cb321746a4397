import { classify } from '../authority/classify.ts';
import { isIndexedTag, KEYS_VERSION } from '../authority/keys.ts';
import { openDatabase, type StoredFile } from './database.ts';
import { KeySorter } from './key-sorter.ts';
import { visitRecords } from './record-blocks.ts';
import { readRecord } from './record-form.ts';
import { writeKeys } from './write-keys.ts';

/**
 * Derives a file's keys anew from its records. The old keys answer until the last step. The caller holds the write
 * lock and clears the leftovers. Returns undefined if the file was removed meanwhile.
 */
export async function rebuildKeys(file: StoredFile, signal?: AbortSignal): Promise<StoredFile | undefined> {
  const sorter = new KeySorter();
  let records = 0;
  let deleted = 0;
  const visits = visitRecords(file.recordGeneration, file.recordBlocks, (form, place) => {
    const record = readRecord(form, isIndexedTag);
    const isDeleted = classify(record) === 'deleted';
    if (isDeleted) deleted++;
    else records++;
    sorter.add(record, place, isDeleted);
  });
  for await (const _ of visits) {
    signal?.throwIfAborted();
    if (sorter.isFull) await sorter.spill();
  }
  const keys = await writeKeys(sorter, undefined, () => signal?.throwIfAborted());

  const transaction = (await openDatabase()).transaction('files', 'readwrite', { durability: 'strict' });
  const current = await transaction.store.get(file.id);
  const rebuilt = current && {
    ...current,
    records: records - keys.superseded.records,
    deleted: deleted - keys.superseded.deleted,
    keyGeneration: keys.generation,
    keyBytes: keys.bytes,
    keysVersion: KEYS_VERSION,
  };
  await Promise.all([rebuilt && transaction.store.put(rebuilt), transaction.done]);
  return rebuilt;
}
