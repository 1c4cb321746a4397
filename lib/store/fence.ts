// Block 0 of a key generation, in 32-bit little-endian numbers: how many key blocks follow, how many records are
// superseded, where each block's last key ends, the superseded places in order; then the last keys.
import { compareBytes, lowerBound } from './bytes.ts';
import { readBlock } from './generation.ts';

export function packFence(ends: number[], lastKeys: Uint8Array, superseded: number[]): Uint8Array {
  const words = 2 + ends.length + superseded.length;
  const block = new Uint8Array(words * 4 + lastKeys.length);
  const numbers = new Uint32Array(block.buffer, 0, words);
  numbers.set([ends.length, superseded.length]);
  numbers.set(ends, 2);
  numbers.set(new Uint32Array(superseded).sort(), 2 + ends.length);
  block.set(lastKeys, words * 4);
  return block;
}

/** The sparse index of a key generation. It is used as it is stored, so a waking background has nothing to build. */
export class Fence {
  /** Key blocks are numbered from 1 to this. */
  readonly lastBlock: number;
  /** The places of records that a later one with the same control number has replaced. */
  readonly superseded: Uint32Array;
  readonly #ends: Uint32Array;
  readonly #lastKeys: Uint8Array;

  constructor(block: Uint8Array) {
    const [blocks = 0, superseded = 0] = new Uint32Array(block.buffer, block.byteOffset, 2);
    const numbers = new Uint32Array(block.buffer, block.byteOffset + 8, blocks + superseded);
    this.lastBlock = blocks;
    this.#ends = numbers.subarray(0, blocks);
    this.superseded = numbers.subarray(blocks);
    this.#lastKeys = block.subarray(8 + numbers.byteLength);
  }

  /** The block with the first key that is not before `key`; past the last block if there is none. */
  blockFor(key: Uint8Array): number {
    const ends = this.#ends;
    const isBefore = (i: number): boolean =>
      compareBytes(this.#lastKeys, ends[i - 1] ?? 0, ends[i] as number, key, 0, key.length) < 0;
    return 1 + lowerBound(this.lastBlock, isBefore);
  }

  isSuperseded(place: number): boolean {
    const { superseded } = this;
    return (
      superseded.length > 0 &&
      superseded[lowerBound(superseded.length, (i) => (superseded[i] as number) < place)] === place
    );
  }
}

export async function readFence(generation: string): Promise<Fence> {
  return new Fence(await readBlock(generation, 0));
}
