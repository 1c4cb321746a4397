import { classify, isUsable, type RecordClass } from '../../../lib/authority/classify.ts';
import { MarcFileError } from '../../../lib/marc/errors.ts';
import { LinesReader } from '../../../lib/marc/lines.ts';
import { type ReadItem, type ReadOptions, readRecords } from '../../../lib/marc/read.ts';
import type { MarcRecord } from '../../../lib/marc/record.ts';

/** Some hundreds of records. More cannot be read again at every key stroke. */
export const MAX_TEXT_LENGTH = 300_000;

export type Problem = { line?: number } & (
  | { message: string }
  | { kind: Exclude<RecordClass, 'authority' | 'deleted'> | 'tooLong' }
);

export interface ReadText {
  records: MarcRecord[];
  problems: Problem[];
}

async function itemsIn(text: string, loadMarc8: ReadOptions['loadMarc8']): Promise<ReadItem[]> {
  try {
    // Whatever encoding the text declares, it has been decoded on its way here.
    return (await Array.fromAsync(readRecords(new Blob([text]).stream(), { encoding: 'utf-8', loadMarc8 }))).flat();
  } catch (error) {
    if (!(error instanceof MarcFileError && error.code === 'not-marc') || /^\s*[<[{]/.test(text)) throw error;
    // A half-typed record is in no format yet. The line reader says what is wrong with each line.
    const reader = new LinesReader();
    return [...reader.push(text), ...reader.end()];
  }
}

/** The authority records in typed or pasted text of any format, and where it could not be read. */
export async function readText(text: string, loadMarc8: ReadOptions['loadMarc8']): Promise<ReadText> {
  const read: ReadText = { records: [], problems: [] };
  if (!text.trim()) return read;
  if (text.length > MAX_TEXT_LENGTH) return { records: [], problems: [{ kind: 'tooLong' }] };
  try {
    for (const item of await itemsIn(text, loadMarc8)) {
      const { line } = item.where;
      if (item.kind !== 'record') {
        read.problems.push({ line, message: item.kind === 'damaged' ? item.reason : item.message });
        continue;
      }
      const record = item.parse();
      const kind = classify(record);
      if (isUsable(kind)) read.records.push(record);
      else read.problems.push({ line, kind });
    }
  } catch (error) {
    if (!(error instanceof MarcFileError)) throw error;
    read.problems.push({ message: error.message });
  }
  return read;
}
