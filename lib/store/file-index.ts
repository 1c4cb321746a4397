import type { AuthorityIndex, Origin, StoredRecord } from '../references/authority-index.ts';
import { cachedBlocks } from './block-cache.ts';
import type { StoredFile } from './database.ts';
import { type Fence, readFence } from './fence.ts';
import { formAt } from './form-batch.ts';
import { blockOf, openUnpacker, type RecordUnpacker, slotOf } from './record-blocks.ts';
import { readRecord } from './record-form.ts';
import { scanKeys } from './scan.ts';

/** The index of one file as it stands in one key generation. A locator is a record's place. */
export function fileIndex(file: StoredFile): AuthorityIndex {
  const { keyGeneration, recordGeneration } = file;
  const origin: Origin = { id: file.id, kind: 'file', name: file.name };
  let opened: Promise<[Fence, RecordUnpacker]> | undefined;
  // Both at once: a background that has just started would otherwise wait for one database after the other.
  const open = (): Promise<[Fence, RecordUnpacker]> =>
    (opened ??= Promise.all([readFence(keyGeneration), openUnpacker(recordGeneration)]).catch((error: unknown) => {
      opened = undefined;
      throw error;
    }));
  return {
    isCurrent: true,

    async scan(ranges) {
      const [fence] = await open();
      return scanKeys(keyGeneration, fence, ranges);
    },

    async read(locators) {
      if (locators.length === 0) return [];
      const places = locators.map(Number);
      const byBlock = Map.groupBy(new Set(places), blockOf);
      const [blocks, [, unpacker]] = await Promise.all([cachedBlocks(recordGeneration, byBlock.keys()), open()]);
      const records = new Map<number, StoredRecord>();
      for (const [number, wanted] of byBlock) {
        const forms = unpacker.unpack(blocks.get(number) as Uint8Array, number, Math.max(...wanted.map(slotOf)));
        for (const place of wanted) records.set(place, { record: readRecord(formAt(forms, slotOf(place))), origin });
      }
      return places.map((place) => records.get(place));
    },
  };
}
