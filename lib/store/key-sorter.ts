// An external merge sort: a full buffer is sorted and written to a scratch generation as a run, and the runs are
// merged at the end.
import { compareBytes } from './bytes.ts';
import { BlockWriter, blocksBetween } from './generation.ts';
import { flagsIn, KeyCursor, KeyPacker, placeIn, postingOf } from './key-blocks.ts';
import { KeyBuffer, type PackedKeys } from './key-buffer.ts';

/** About 200,000 records' keys. The merge holds a block or two of each run, so larger runs mean fewer of those. */
const RUN_BYTES = 40 * 1024 * 1024;
const RUN_BLOCK_BYTES = 256 * 1024;

/** Sorted key blocks, one after another. */
export type Run = AsyncIterator<Uint8Array> | Iterator<Uint8Array>;

export class KeySorter {
  count = 0;
  readonly #runBytes: number;
  readonly #buffer = new KeyBuffer();
  readonly #scratch = new BlockWriter();
  readonly #runs: Run[] = [];

  constructor(runBytes = RUN_BYTES) {
    this.#runBytes = runBytes;
  }

  /** The keys of a batch, and the place of each of its records. Batches must come in the order of their places. */
  add(keys: PackedKeys, places: number[]): void {
    const postings = keys.postings.map((posting) => postingOf(places[placeIn(posting)] as number, flagsIn(posting)));
    this.#buffer.append({ ...keys, postings });
    this.count += postings.length;
  }

  /** True when `spill` should be awaited before more is added. */
  get isFull(): boolean {
    return this.#buffer.bytes >= this.#runBytes;
  }

  async spill(): Promise<void> {
    const scratch = this.#scratch;
    const first = scratch.next;
    this.#buffer.drainSorted(new KeyPacker(RUN_BLOCK_BYTES, (block) => scratch.add(block)));
    this.#runs.push(blocksBetween(scratch.generation, first, scratch.next, 1));
    await scratch.drain();
  }

  /** The runs, earliest records first. The last never leaves memory. */
  async finish(): Promise<Run[]> {
    const last: Uint8Array[] = [];
    this.#buffer.drainSorted(new KeyPacker(RUN_BLOCK_BYTES, (block) => last.push(block)));
    if (this.#runs.length > 0) await this.#scratch.finish();
    return [...this.#runs, last.values()];
  }
}

interface Head {
  run: Run;
  order: number;
  cursor: KeyCursor;
}

function isBefore(a: Head, b: Head): boolean {
  const first = a.cursor.key;
  const second = b.cursor.key;
  return (compareBytes(first.bytes, 0, first.length, second.bytes, 0, second.length) || a.order - b.order) < 0;
}

function siftDown(heap: Head[], from: number): void {
  const head = heap[from] as Head;
  let at = from;
  for (let child = at * 2 + 1; child < heap.length; child = at * 2 + 1) {
    if (child + 1 < heap.length && isBefore(heap[child + 1] as Head, heap[child] as Head)) child++;
    if (!isBefore(heap[child] as Head, head)) break;
    heap[at] = heap[child] as Head;
    at = child;
  }
  heap[at] = head;
}

async function openNextBlock({ run, cursor }: Head): Promise<boolean> {
  const { done, value } = await run.next();
  if (!done) cursor.open(value);
  return !done && cursor.next();
}

/** Visits entries until the first run's block is used up. */
function mergeBlock(heap: Head[], visit: (entry: KeyCursor) => void): Head {
  for (;;) {
    const head = heap[0] as Head;
    visit(head.cursor);
    if (!head.cursor.next()) return head;
    siftDown(heap, 0);
  }
}

/** Visits every entry in key order, equal keys in the order of their runs. Yields after each block. */
export async function* mergeRuns(runs: Run[], visit: (entry: KeyCursor) => void): AsyncGenerator<void> {
  const heap: Head[] = [];
  for (const [order, run] of runs.entries()) {
    const head = { run, order, cursor: new KeyCursor() };
    if (await openNextBlock(head)) heap.push(head);
  }
  for (let at = (heap.length >>> 1) - 1; at >= 0; at--) siftDown(heap, at);
  while (heap.length > 0) {
    if (!(await openNextBlock(mergeBlock(heap, visit)))) {
      heap[0] = heap.at(-1) as Head;
      heap.pop();
    }
    if (heap.length > 0) siftDown(heap, 0);
    yield;
  }
}
