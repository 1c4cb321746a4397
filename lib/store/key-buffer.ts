import { ByteWriter, compareBytes } from './bytes.ts';
import type { KeyPacker } from './key-blocks.ts';

/** Below this, counting 257 buckets costs more than comparing. */
const FEW_KEYS = 24;

function enlarged(numbers: Uint32Array, length: number): Uint32Array {
  const larger = new Uint32Array(length);
  larger.set(numbers);
  return larger;
}

export interface PackedKeys {
  bytes: Uint8Array;
  ends: Uint32Array;
  postings: Uint32Array;
}

/** Keys and postings waiting to be sorted, in flat arrays: a million strings would keep the garbage collector busy. */
export class KeyBuffer {
  count = 0;
  readonly #keys = new ByteWriter(64 * 1024);
  /** Key i lies between starts i and i + 1. */
  #starts: Uint32Array = new Uint32Array(4096);
  #postings: Uint32Array = new Uint32Array(4096);

  /** The memory that the keys take, their sorting included. */
  get bytes(): number {
    return this.#keys.length + this.count * 18;
  }

  #reserve(count: number): void {
    const needed = this.count + count + 1;
    if (needed <= this.#starts.length) return;
    this.#starts = enlarged(this.#starts, needed * 2);
    this.#postings = enlarged(this.#postings, needed * 2);
  }

  clear(): void {
    this.count = 0;
    this.#keys.length = 0;
  }

  copy(): PackedKeys {
    const { count } = this;
    return {
      bytes: this.#keys.view().slice(),
      ends: this.#starts.slice(1, count + 1),
      postings: this.#postings.slice(0, count),
    };
  }

  append({ bytes, ends, postings }: PackedKeys): void {
    this.#reserve(ends.length);
    this.#postings.set(postings, this.count);
    for (const end of ends) this.#starts[++this.count] = this.#keys.length + end;
    this.#keys.append(bytes);
  }

  add(key: string, posting: number): void {
    const keys = this.#keys;
    const { length } = key;
    const bytes = keys.reserve(length);
    let every = 0;
    for (let i = 0, at = keys.length; i < length; i++) {
      // Keys come in many inner forms of string, which makes looking the method up on each a slow step.
      const unit = String.prototype.charCodeAt.call(key, i);
      bytes[at++] = unit;
      every |= unit;
    }
    if (every < 128) keys.length += length;
    else keys.text(key);
    this.#close(posting);
  }

  addBytes(key: Uint8Array, length: number, posting: number): void {
    this.#keys.copy(key, 0, length);
    this.#close(posting);
  }

  #close(posting: number): void {
    this.#reserve(1);
    this.#postings[this.count++] = posting;
    this.#starts[this.count] = this.#keys.length;
  }

  /** Hands over every key in order, equal ones as they were added but once for each posting, and empties the buffer. */
  drainSorted(packer: KeyPacker): void {
    const { bytes } = this.#keys;
    const starts = this.#starts;
    const order = sortKeys(bytes, starts, this.count);
    const postings = this.#postings;
    for (let i = 0, last = -1; i < order.length; i++) {
      const key = order[i] as number;
      const start = starts[key] as number;
      const end = starts[key + 1] as number;
      const isRepeat =
        last >= 0 &&
        postings[key] === postings[last] &&
        compareBytes(bytes, start, end, bytes, starts[last] as number, starts[last + 1] as number) === 0;
      if (!isRepeat) packer.add(bytes, start, end, postings[key] as number);
      last = key;
    }
    packer.flush();
    this.clear();
  }
}

function insertionSort(
  bytes: Uint8Array,
  starts: Uint32Array,
  order: Uint32Array,
  low: number,
  high: number,
  depth: number,
): void {
  for (let i = low + 1; i < high; i++) {
    const key = order[i] as number;
    const start = (starts[key] as number) + depth;
    const end = starts[key + 1] as number;
    let j = i;
    for (; j > low; j--) {
      const other = order[j - 1] as number;
      if (compareBytes(bytes, (starts[other] as number) + depth, starts[other + 1] as number, bytes, start, end) <= 0)
        break;
      order[j] = other;
    }
    order[j] = key;
  }
}

/** A stable radix sort, most significant byte first. Bucket 0 holds the keys that have ended. */
function sortKeys(bytes: Uint8Array, starts: Uint32Array, count: number): Uint32Array {
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const moved = new Uint32Array(count);
  const buckets = new Uint16Array(count);
  const sizes = new Uint32Array(257);
  const pending = [0, count, 0];
  while (pending.length > 0) {
    const depth = pending.pop() as number;
    const high = pending.pop() as number;
    const low = pending.pop() as number;
    if (high - low < FEW_KEYS) {
      insertionSort(bytes, starts, order, low, high, depth);
      continue;
    }
    let first = 256;
    let last = 0;
    for (let i = low; i < high; i++) {
      const key = order[i] as number;
      const at = (starts[key] as number) + depth;
      const bucket = at < (starts[key + 1] as number) ? (bytes[at] as number) + 1 : 0;
      buckets[i] = bucket;
      (sizes[bucket] as number)++;
      if (bucket < first) first = bucket;
      if (bucket > last) last = bucket;
    }
    for (let bucket = first, at = low; bucket <= last; bucket++) {
      const size = sizes[bucket] as number;
      if (bucket > 0 && size > 1) pending.push(at, at + size, depth + 1);
      sizes[bucket] = at;
      at += size;
    }
    if (first < last) {
      for (let i = low; i < high; i++) moved[(sizes[buckets[i] as number] as number)++] = order[i] as number;
      for (let i = low; i < high; i++) order[i] = moved[i] as number;
    }
    sizes.fill(0, first, last + 1);
  }
  return order;
}
