// LZ4 sequences with a dictionary. IndexedDB costs more per byte than compressing does, and the deflate of
// CompressionStream and fflate is several times too slow for that to hold.
import type { ByteWriter } from './bytes.ts';

const HASH_BITS = 14;
const MIN_MATCH = 4;
const MAX_DISTANCE = 0xffff;

/** Of five bytes. That packs as tightly as four do, in fewer matches, which are quicker to pack and to unpack. */
const hashAt = (words: DataView, at: number): number =>
  Math.imul(words.getInt32(at, true) ^ Math.imul(words.getInt32(at + 1, true), 0x2f0b4c47), 0x9e3779b1) >>>
  (32 - HASH_BITS);

function writeLength(out: Uint8Array, start: number, length: number): number {
  let at = start;
  let rest = length - 15;
  for (; rest >= 255; rest -= 255) out[at++] = 255;
  out[at++] = rest;
  return at;
}

/** How far a copy may run past its end. */
const SLACK = 16;

/** Most copies are short. Moving 16 bytes regardless is quicker than a loop whose end the processor cannot foresee. */
function copyWords(words: DataView, to: number, from: number, count: number): void {
  let i = 0;
  do {
    words.setInt32(to + i, words.getInt32(from + i, true), true);
    words.setInt32(to + i + 4, words.getInt32(from + i + 4, true), true);
    words.setInt32(to + i + 8, words.getInt32(from + i + 8, true), true);
    words.setInt32(to + i + 12, words.getInt32(from + i + 12, true), true);
    i += SLACK;
  } while (i < count);
}

/** Packs and unpacks blocks that may refer back into one dictionary. */
export class Lz4 {
  readonly #start: number;
  /** The dictionary, followed by the block in hand. */
  #window: Uint8Array;
  #words: DataView;
  #dictionaryTable?: Int32Array;
  readonly #table = new Int32Array(1 << HASH_BITS);

  constructor(dictionary: Uint8Array = new Uint8Array()) {
    this.#start = dictionary.length;
    this.#window = dictionary.slice();
    this.#words = new DataView(this.#window.buffer);
  }

  #windowFor(length: number): Uint8Array {
    if (this.#window.length < this.#start + length) {
      const larger = new Uint8Array(this.#start + length * 2);
      larger.set(this.#window.subarray(0, this.#start));
      this.#window = larger;
      this.#words = new DataView(larger.buffer);
    }
    return this.#window;
  }

  #hashDictionary(words: DataView): Int32Array {
    const table = new Int32Array(1 << HASH_BITS);
    for (let at = 0; at + MIN_MATCH <= this.#start; at++) table[hashAt(words, at)] = at;
    return table;
  }

  pack(plain: Uint8Array, writer: ByteWriter): void {
    // Literals are copied a word at a time, which may run a little past either end.
    const window = this.#windowFor(plain.length + 8);
    window.set(plain, this.#start);
    const words = this.#words;
    this.#dictionaryTable ??= this.#hashDictionary(words);
    const table = this.#table;
    table.set(this.#dictionaryTable);
    const out = writer.reserve(plain.length + (plain.length >>> 7) + 32);
    const outWords = new DataView(out.buffer);
    const end = this.#start + plain.length;
    let written = writer.length;
    let anchor = this.#start;

    for (let at = anchor; anchor < end; ) {
      let match = 0;
      let length = 0;
      for (; at + MIN_MATCH <= end; at++) {
        const word = words.getInt32(at, true);
        const slot = hashAt(words, at);
        match = table[slot] as number;
        table[slot] = at;
        if (words.getInt32(match, true) === word && match < at && at - match <= MAX_DISTANCE) {
          length = MIN_MATCH;
          break;
        }
      }
      if (length === 0) at = end;
      else {
        while (at + length < end) {
          const differing = words.getInt32(at + length, true) ^ words.getInt32(match + length, true);
          if (differing !== 0) {
            length += (31 - Math.clz32(differing & -differing)) >>> 3;
            break;
          }
          length += 4;
        }
        if (at + length > end) length = end - at;
        for (; at > anchor && match > 0 && window[at - 1] === window[match - 1]; at--, match--) length++;
      }

      const literals = at - anchor;
      const extra = length === 0 ? 0 : length - MIN_MATCH;
      out[written++] = (Math.min(literals, 15) << 4) | Math.min(extra, 15);
      if (literals >= 15) written = writeLength(out, written, literals);
      for (let i = 0; i < literals; i += 4) outWords.setInt32(written + i, words.getInt32(anchor + i, true), true);
      written += literals;
      if (length > 0) {
        outWords.setUint16(written, at - match, true);
        written += 2;
        if (extra >= 15) written = writeLength(out, written, extra);
      }
      at += length;
      anchor = at;
    }
    writer.length = written;
  }

  /** The first `length` bytes of a block. The result is overwritten by the next call. */
  unpack(packed: Uint8Array, length: number): Uint8Array {
    // With the packed bytes in the same buffer, behind some slack, everything is copied in words of four.
    const end = this.#start + length;
    let read = end + SLACK;
    const last = read + packed.length;
    const window = this.#windowFor(last + SLACK - this.#start);
    window.set(packed, read);
    const words = this.#words;
    let at = this.#start;
    while (at < end && read < last) {
      const token = window[read++] as number;
      let count = token >>> 4;
      if (count === 15)
        do count += window[read] as number;
        while (window[read++] === 255 && read < last);
      count = Math.min(count, end - at, last - read);
      copyWords(words, at, read, count);
      at += count;
      read += count;
      if (at === end || read + 2 > last) break;

      const distance = words.getUint16(read, true);
      read += 2;
      count = token & 15;
      if (count === 15)
        do count += window[read] as number;
        while (window[read++] === 255 && read < last);
      count = Math.min(count + MIN_MATCH, end - at);
      if (distance >= 4) copyWords(words, at, at - distance, count);
      else for (let i = at; i < at + count; i++) window[i] = window[i - distance] as number;
      at += count;
    }
    if (at !== end) throw new RangeError('A block of records ends too early.');
    return window.subarray(this.#start, end);
  }
}
