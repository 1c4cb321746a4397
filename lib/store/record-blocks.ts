// A block of records: their count, the length of each, then all of them packed. A file's first block is also the
// dictionary for its others.
import { ByteReader, ByteWriter } from './bytes.ts';
import type { Forms } from './form-batch.ts';
import { type BlockWriter, blocksBetween, readBlock } from './generation.ts';
import { Lz4 } from './lz4.ts';

/** Before packing. Larger blocks import faster, but a look-up fetches a whole block for each record. */
const BLOCK_BYTES = 16 * 1024;
const DICTIONARY_BYTES = 32 * 1024;
const SLOT_BITS = 7;
const SLOTS = 1 << SLOT_BITS;
/** A posting has 30 bits for the place. */
const MAX_BLOCKS = 2 ** (30 - SLOT_BITS);

/** A record's place is its block and its slot there. Later records have higher places. */
export const placeOf = (block: number, slot: number): number => block * SLOTS + slot;
export const blockOf = (place: number): number => place >>> SLOT_BITS;
export const slotOf = (place: number): number => place & (SLOTS - 1);

/** A block's records up to slot `last`. They are overwritten by the codec's next use. */
function unpackRecords(block: Uint8Array, codec: Lz4, last = SLOTS): Forms {
  const reader = new ByteReader(block);
  const ends: number[] = [];
  for (let count = reader.varint(), end = 0; count > 0; count--) {
    end += reader.varint();
    if (ends.length <= last) ends.push(end);
  }
  return { bytes: codec.unpack(block.subarray(reader.at), ends.at(-1) ?? 0), ends };
}

export class RecordUnpacker {
  readonly #first = new Lz4();
  readonly codec: Lz4;

  constructor(firstBlock: Uint8Array) {
    this.codec = new Lz4(unpackRecords(firstBlock, this.#first).bytes.subarray(0, DICTIONARY_BYTES));
  }

  /** The block's records up to slot `last`, good until the next call. */
  unpack(block: Uint8Array, number: number, last?: number): Forms {
    return unpackRecords(block, number === 0 ? this.#first : this.codec, last);
  }
}

export async function openUnpacker(generation: string): Promise<RecordUnpacker> {
  return new RecordUnpacker(await readBlock(generation, 0));
}

/** A generation's records, block by block, each good until the next. */
export async function* everyBlock(
  generation: string,
  blockCount: number,
): AsyncGenerator<{ forms: Forms; places: number[] }> {
  const unpacker = await openUnpacker(generation);
  let number = 0;
  for await (const block of blocksBetween(generation, 0, blockCount)) {
    const forms = unpacker.unpack(block, number);
    yield { forms, places: forms.ends.map((_, slot) => placeOf(number, slot)) };
    number++;
  }
}

export class RecordPacker {
  readonly #blocks: BlockWriter;
  #codec: Lz4;
  readonly #plain = new ByteWriter(BLOCK_BYTES * 2);
  readonly #packed = new ByteWriter(BLOCK_BYTES * 2);
  #lengths: number[] = [];

  /** To add to an existing generation, give its unpacker. */
  constructor(blocks: BlockWriter, existing?: RecordUnpacker) {
    this.#blocks = blocks;
    this.#codec = existing?.codec ?? new Lz4();
  }

  /** Returns the record's place. */
  add(form: Uint8Array): number {
    const place = placeOf(this.#blocks.next, this.#lengths.length);
    this.#plain.append(form);
    this.#lengths.push(form.length);
    const limit = this.#blocks.next === 0 ? DICTIONARY_BYTES : BLOCK_BYTES;
    if (this.#plain.length >= limit || this.#lengths.length === SLOTS) this.flush();
    return place;
  }

  flush(): void {
    if (this.#lengths.length === 0) return;
    if (this.#blocks.next >= MAX_BLOCKS) throw new RangeError('The file is too large to store. Load it in parts.');
    this.#packed.varint(this.#lengths.length);
    for (const length of this.#lengths) this.#packed.varint(length);
    this.#codec.pack(this.#plain.view(), this.#packed);
    if (this.#blocks.next === 0) this.#codec = new Lz4(this.#plain.view().subarray(0, DICTIONARY_BYTES));
    this.#blocks.add(this.#packed.take());
    this.#plain.length = 0;
    this.#lengths = [];
  }
}
