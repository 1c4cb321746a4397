import { FIELD_END, tagAt } from '../marc/iso2709.ts';
import type { KeepTag, RecordItem } from '../marc/items.ts';
import type { MarcRecord } from '../marc/record.ts';
import { ByteWriter, toText } from './bytes.ts';
import { parseForm, writeIsoRecord, writeRecord } from './record-form.ts';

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

/** Copies a form without its unwanted fields, and says whether what is left is ASCII. */
function gather(form: Uint8Array, keep: KeepTag, writer: ByteWriter): boolean {
  const out = writer.reserve(form.length);
  let written = writer.length;
  let every = 0;
  for (let at = 0; at < form.length; ) {
    if (form[at] === FIELD_END && !keep(tagAt(form, at + 1))) {
      do at++;
      while (at < form.length && form[at] !== FIELD_END);
      continue;
    }
    do {
      const byte = form[at++] as number;
      out[written++] = byte;
      every |= byte;
    } while (at < form.length && form[at] !== FIELD_END);
  }
  writer.length = written;
  return every < 128;
}

const gathered = new ByteWriter();

/**
 * Maps the records of a batch, each with at least the fields to `keep`. The ASCII ones are decoded in one call, which
 * saves a call for each, and apart from the others, which keeps their text in the engine's quicker one-byte strings.
 */
export function readFields<T>(forms: Forms, keep: KeepTag, map: (record: MarcRecord, index: number) => T): T[] {
  gathered.length = 0;
  const textsOrLengths = forms.ends.map((_, i) => {
    const start = gathered.length;
    if (gather(formAt(forms, i), keep, gathered)) return gathered.length - start;
    const text = toText(gathered.bytes.subarray(start, gathered.length));
    gathered.length = start;
    return text;
  });
  const ascii = toText(gathered.view());
  let end = 0;
  return textsOrLengths.map((text, i) => {
    if (typeof text === 'string') return map(parseForm(text), i);
    end += text;
    return map(parseForm(ascii.slice(end - text, end)), i);
  });
}
