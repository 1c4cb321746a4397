import { readBlocks } from './generation.ts';

/** A few pages' worth of look-ups. Blocks never change, so nothing here goes stale. */
const CACHE_BYTES = 16 * 1024 * 1024;

const cache = new Map<string, Uint8Array>();
let cachedBytes = 0;

/** The blocks by number, fetched in one transaction where they are not at hand. */
export async function cachedBlocks(generation: string, numbers: Iterable<number>): Promise<Map<number, Uint8Array>> {
  const blocks = new Map<number, Uint8Array>();
  const missing: number[] = [];
  for (const number of new Set(numbers)) {
    const block = cache.get(generation + number);
    if (block) blocks.set(number, block);
    else missing.push(number);
  }
  for (const [i, block] of (await readBlocks(generation, missing)).entries()) blocks.set(missing[i] as number, block);

  // A Map keeps the order of insertion, which makes its first entry the least recently used.
  for (const [number, block] of blocks) {
    if (!cache.delete(generation + number)) cachedBytes += block.length;
    cache.set(generation + number, block);
  }
  for (const [key, block] of cache) {
    if (cachedBytes <= CACHE_BYTES) break;
    cache.delete(key);
    cachedBytes -= block.length;
  }
  return blocks;
}
