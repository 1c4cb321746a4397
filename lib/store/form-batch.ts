import type { RecordBytes } from '../authority/marc21/quick-keys.ts';
import { FIELD_END } from '../marc/iso2709.ts';
import type { RecordItem } from '../marc/items.ts';
import type { MarcRecord } from '../marc/record.ts';
import { viewOf } from '../marc/utf8.ts';
import { ByteWriter } from './bytes.ts';
import { hasFieldEnd, readRecord, writeIsoRecord, writeRecord } from './record-form.ts';

/** Stored forms, one after another. */
export interface Forms {
  bytes: Uint8Array;
  ends: number[];
}

export const formAt = ({ bytes, ends }: Forms, index: number): Uint8Array =>
  bytes.subarray(ends[index - 1] ?? 0, ends[index]);

/** Large enough that handing a batch to a worker costs little beside the work. */
const BATCH_BYTES = 256 * 1024;
/** Room for the record that fills a batch. */
const SLACK_BYTES = 16 * 1024;

export class FormBatch {
  readonly #writer = new ByteWriter(BATCH_BYTES + SLACK_BYTES);
  readonly #ends: number[] = [];
  readonly #spare: Uint8Array[] = [];

  add(item: Pick<RecordItem, 'iso' | 'parse'>): void {
    if (!(item.iso && writeIsoRecord(item.iso, this.#writer))) writeRecord(item.parse(), this.#writer);
    this.#ends.push(this.#writer.length);
  }

  get isFull(): boolean {
    return this.#writer.length >= BATCH_BYTES;
  }

  take(): Forms {
    const writer = this.#writer;
    const bytes = writer.view();
    writer.bytes = this.#spare.pop() ?? new Uint8Array(BATCH_BYTES + SLACK_BYTES);
    writer.length = 0;
    return { bytes, ends: this.#ends.splice(0) };
  }

  /** Takes back the memory of a batch that is done with. Fresh memory costs more than filling it does. */
  recycle({ bytes }: Forms): void {
    this.#spare.push(new Uint8Array(bytes.buffer));
  }
}

/** The first end of a field from this place on. Notes are long, so it looks at four bytes at a time. */
function fieldEnd(words: DataView, from: number, end: number): number {
  let at = from;
  while (at + 4 <= end && !hasFieldEnd(words.getInt32(at, true))) at += 4;
  while (at < end && words.getUint8(at) !== FIELD_END) at++;
  return at;
}

/** Maps the forms of a batch, each with the places of its fields. */
export function mapForms<T>({ bytes, ends }: Forms, map: (form: RecordBytes, index: number) => T): T[] {
  const words = viewOf(bytes);
  return ends.map((end, index) => {
    const start = index > 0 ? (ends[index - 1] as number) : 0;
    const bounds = [fieldEnd(words, start, end)];
    for (let at = bounds[0] as number; at < end; bounds.push(at)) at = fieldEnd(words, at + 1, end);
    return map({ bytes, start, bounds }, index);
  });
}

const gathered = new ByteWriter();

/** A record with the fields at the positions to `keep`. They are gathered first, since each call to a decoder is costly. */
export function readFields({ bytes, start, bounds }: RecordBytes, keep: (position: number) => boolean): MarcRecord {
  gathered.length = 0;
  gathered.copy(bytes, start, bounds[0] as number);
  for (let i = 0; i < bounds.length - 1; i++)
    if (keep(i)) gathered.copy(bytes, bounds[i] as number, bounds[i + 1] as number);
  return readRecord(gathered.view());
}
