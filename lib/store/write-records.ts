import { isUsable } from '../authority/classify.ts';
import { showsCutOff } from '../marc/items.ts';
import type { ReadItem, Where } from '../marc/read.ts';
import type { StoredFile } from './database.ts';
import type { Digest, Digester } from './digest.ts';
import { FormBatch, formAt } from './form-batch.ts';
import { BlockWriter } from './generation.ts';
import { KeySorter } from './key-sorter.ts';
import { openUnpacker, RecordPacker } from './record-blocks.ts';
import { type ImportReport, remark } from './report.ts';
import { giveWay } from './right-of-way.ts';

/** Out being digested while more is read: enough to keep workers busy while this thread sorts a run. */
const BATCHES_AHEAD = 24;

interface Pending {
  wheres: Where[];
  digest: Promise<Digest>;
}

/** Stores the usable records, after those of `base` if there is one, and gathers their keys. Counts into the report. */
export async function writeRecords(
  items: AsyncIterable<ReadItem[]>,
  base: StoredFile | undefined,
  digester: Digester,
  report: ImportReport,
  progress: (records: number) => void,
): Promise<{ blocks: BlockWriter; sorter: KeySorter; isCutOff: boolean }> {
  const blocks = new BlockWriter(base?.recordBlocks, base?.recordGeneration);
  const packer = new RecordPacker(blocks, base && (await openUnpacker(base.recordGeneration)));
  const sorter = new KeySorter();
  const batch = new FormBatch();
  const wheres: Where[] = [];
  const pending: Pending[] = [];
  let records = 0;
  let isCutOff = false;

  const send = (): void => {
    const digest = Promise.resolve(digester(batch.take()));
    // A failure is thrown where its turn comes to be awaited.
    digest.catch(() => {});
    pending.push({ wheres: wheres.splice(0), digest });
  };

  const store = async ({ wheres, digest }: Pending): Promise<void> => {
    const { forms, classes, keys } = await digest;
    await giveWay();
    const places = classes.map((kind, i) => {
      if (!isUsable(kind)) {
        remark(report, kind, wheres[i] as Where);
        return -1;
      }
      report.counts[kind]++;
      return packer.add(formAt(forms, i));
    });
    batch.recycle(forms);
    sorter.add(keys, places);
    if (blocks.isFull) await blocks.drain();
    if (sorter.isFull) await sorter.spill();
    progress(records);
  };

  for await (const some of items) {
    for (const item of some) {
      if (item.kind !== 'notice') records++;
      isCutOff ||= showsCutOff(item);
      if (item.kind === 'record') {
        batch.add(item);
        wheres.push(item.where);
      } else remark(report, item.kind, item.where, item.kind === 'damaged' ? item.reason : item.message);
      if (!batch.isFull) continue;
      send();
      if (pending.length > BATCHES_AHEAD) await store(pending.shift() as Pending);
    }
    progress(records);
  }
  send();
  for (const last of pending) await store(last);
  packer.flush();
  return { blocks, sorter, isCutOff };
}
