import { KEYS_VERSION } from '../authority/keys.ts';
import { openDatabase, type StoredFile } from './database.ts';
import { digest } from './digest.ts';
import { KeySorter } from './key-sorter.ts';
import { everyBlock } from './record-blocks.ts';
import { giveWay } from './right-of-way.ts';
import { writeKeys } from './write-keys.ts';

/**
 * Derives a file's keys anew from its records. The old keys answer until the last step. The caller holds the write
 * lock and clears the leftovers. Returns undefined if the file was removed meanwhile.
 */
export async function rebuildKeys(file: StoredFile, signal?: AbortSignal): Promise<StoredFile | undefined> {
  const sorter = new KeySorter();
  let records = 0;
  let deleted = 0;
  for await (const { forms, places } of everyBlock(file.recordGeneration, file.recordBlocks)) {
    signal?.throwIfAborted();
    await giveWay();
    const { classes, keys } = digest(forms);
    for (const kind of classes) {
      if (kind === 'deleted') deleted++;
      else records++;
    }
    sorter.add(keys, places);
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
