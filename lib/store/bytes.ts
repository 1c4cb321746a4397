import { viewOf } from '../marc/utf8.ts';

const encoder = new TextEncoder();
// A byte order mark inside a record or a key is text like any other.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Keys are short and mostly ASCII, which a loop copies in less time than a call to the encoder takes. */
export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 127) return encoder.encode(text);
    bytes[at] = unit;
  }
  return bytes;
}

export const toText = (bytes: Uint8Array): string => decoder.decode(bytes);

/** A buffer that grows as it is written. Numbers are LEB128 varints. */
export class ByteWriter {
  bytes: Uint8Array;
  length = 0;
  #words?: { of: Uint8Array; view: DataView };

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity);
  }

  /** The same memory as `bytes`, for writing several at once. */
  get words(): DataView {
    if (this.#words?.of !== this.bytes) this.#words = { of: this.bytes, view: viewOf(this.bytes) };
    return this.#words.view;
  }

  /** Makes room for so many more bytes. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
      larger.set(this.view());
      this.bytes = larger;
    }
    return this.bytes;
  }

  varint(value: number): void {
    const bytes = this.reserve(5);
    let rest = value;
    for (; rest > 127; rest >>>= 7) bytes[this.length++] = rest | 128;
    bytes[this.length++] = rest;
  }

  /** For a few bytes a loop is quicker than `subarray` and `set`. */
  copy(source: Uint8Array, start: number, end: number): void {
    const bytes = this.reserve(end - start);
    let at = this.length;
    for (let from = start; from < end; from++) bytes[at++] = source[from] as number;
    this.length = at;
  }

  append(source: Uint8Array): void {
    this.reserve(source.length).set(source, this.length);
    this.length += source.length;
  }

  text(text: string): void {
    const bytes = this.reserve(text.length * 3);
    this.length += encoder.encodeInto(text, bytes.subarray(this.length)).written;
  }

  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** A copy of what was written, after which the buffer is empty. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }
}

export class ByteReader {
  bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      value |= (byte & 127) << shift;
      if (byte < 128) return value >>> 0;
    }
  }
}

/** Orders two stretches of bytes, as a sort function does. */
export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  let i = aStart;
  let j = bStart;
  for (; i < aEnd && j < bEnd; i++, j++) {
    const difference = (a[i] as number) - (b[j] as number);
    if (difference !== 0) return difference;
  }
  return aEnd - i - (bEnd - j);
}

/** The first of `count` places for which `isBefore` is false. */
export function lowerBound(count: number, isBefore: (place: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
