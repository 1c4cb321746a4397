import { classify } from '../authority/classify.ts';
import { isIndexedTag } from '../authority/keys.ts';
import type { ReadItem } from '../marc/read.ts';
import type { StoredFile } from './database.ts';
import { BlockWriter } from './generation.ts';
import { KeySorter } from './key-sorter.ts';
import { openUnpacker, RecordPacker } from './record-blocks.ts';
import { type ImportReport, remark } from './report.ts';

/** Stores the usable records, after those of `base` if there is one, and gathers their keys. Counts into the report. */
export async function writeRecords(
  batches: AsyncIterable<ReadItem[]>,
  base: StoredFile | undefined,
  report: ImportReport,
  progress: (records: number) => void,
): Promise<{ blocks: BlockWriter; sorter: KeySorter }> {
  const blocks = new BlockWriter(base?.recordBlocks, base?.recordGeneration);
  const packer = new RecordPacker(blocks, base && (await openUnpacker(base.recordGeneration)));
  const sorter = new KeySorter();
  let records = 0;

  const take = (item: ReadItem): void => {
    if (item.kind !== 'notice') records++;
    if (item.kind !== 'record') {
      remark(report, item.kind, item.where, item.kind === 'damaged' ? item.reason : item.message);
      return;
    }
    const record = item.parse(isIndexedTag);
    const kind = classify(record);
    if (kind === 'authority' || kind === 'deleted') {
      report.counts[kind]++;
      sorter.add(record, packer.add(item), kind === 'deleted');
    } else remark(report, kind, item.where);
  };

  for await (const batch of batches) {
    for (const item of batch) {
      take(item);
      if (blocks.isFull) await blocks.drain();
      if (sorter.isFull) await sorter.spill();
    }
    progress(records);
  }
  packer.flush();
  return { blocks, sorter };
}
