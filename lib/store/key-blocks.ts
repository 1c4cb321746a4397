// A block of keys in order. Each entry: the number of bytes it shares with the key before, the number that follow,
// those bytes, and a posting of four bytes.
import { ByteReader, ByteWriter } from './bytes.ts';

/** A posting is a record's place and these two flags. */
export const IDENTITY = 1;
export const DELETED = 2;
export const postingOf = (place: number, flags: number): number => place * 4 + flags;
export const placeIn = (posting: number): number => posting >>> 2;
export const flagsIn = (posting: number): number => posting & 3;

export class KeyPacker {
  readonly #blockBytes: number;
  readonly #emit: (block: Uint8Array, lastKey: Uint8Array) => void;
  readonly #block: ByteWriter;
  readonly #previous = new ByteWriter();

  constructor(blockBytes: number, emit: (block: Uint8Array, lastKey: Uint8Array) => void) {
    this.#blockBytes = blockBytes;
    this.#emit = emit;
    this.#block = new ByteWriter(blockBytes + 1024);
  }

  add(key: Uint8Array, start: number, end: number, posting: number): void {
    const block = this.#block;
    const previous = this.#previous;
    const most = Math.min(previous.length, end - start);
    const before = previous.bytes;
    let shared = 0;
    while (shared < most && before[shared] === key[start + shared]) shared++;
    previous.length = shared;
    previous.copy(key, start + shared, end);
    block.varint(shared);
    block.varint(end - start - shared);
    block.copy(key, start + shared, end);
    const bytes = block.reserve(4);
    for (let shift = 0; shift < 32; shift += 8) bytes[block.length++] = posting >>> shift;
    if (block.length >= this.#blockBytes) this.flush();
  }

  flush(): void {
    if (this.#block.length > 0) this.#emit(this.#block.take(), this.#previous.take());
  }
}

export class KeyCursor {
  readonly key = new ByteWriter(64);
  posting = 0;
  #reader = new ByteReader(new Uint8Array());

  open(block: Uint8Array): void {
    this.#reader = new ByteReader(block);
  }

  #readRest(length: number): void {
    const reader = this.#reader;
    const { bytes } = reader;
    const at = reader.at + length;
    this.key.copy(bytes, reader.at, at);
    let posting = 0;
    for (let i = 3; i >= 0; i--) posting = (posting << 8) | (bytes[at + i] as number);
    this.posting = posting >>> 0;
    reader.at = at + 4;
  }

  /** Moves to the next entry, if the block has one. */
  next(): boolean {
    const reader = this.#reader;
    if (reader.at >= reader.bytes.length) return false;
    this.key.length = reader.varint();
    this.#readRest(reader.varint());
    return true;
  }

  /** Moves from the start of the block to the first key that is not before `target`, without building the others. */
  seek(target: Uint8Array): boolean {
    const reader = this.#reader;
    const { bytes } = reader;
    // How much of the target the key before matched. A key that shares more than that with it is also too small.
    let matched = 0;
    for (let { at } = reader; at < bytes.length; ) {
      let shared = bytes[at] as number;
      let length = bytes[at + 1] as number;
      // Both numbers nearly always fit one byte.
      if ((shared | length) < 128) at += 2;
      else {
        reader.at = at;
        shared = reader.varint();
        length = reader.varint();
        at = reader.at;
      }
      if (shared <= matched) {
        let i = 0;
        while (i < length && shared + i < target.length && bytes[at + i] === target[shared + i]) i++;
        matched = shared + i;
        if (matched === target.length || (i < length && (bytes[at + i] as number) > (target[matched] as number))) {
          this.key.length = 0;
          this.key.copy(target, 0, shared);
          reader.at = at;
          this.#readRest(length);
          return true;
        }
      }
      at += length + 4;
    }
    reader.at = bytes.length;
    return false;
  }
}
