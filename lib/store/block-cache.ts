import { readBlocks } from './generation.ts';
import { announceLookUp } from './right-of-way.ts';

/** A few pages' worth of look-ups. Blocks never change, so nothing here goes stale. */
const CACHE_BYTES = 16 * 1024 * 1024;

const cache = new Map<number, Uint8Array>();
let cachedBytes = 0;

/** A block's key in the cache is its generation's base and its number. Numbers are much quicker keys than strings. */
const bases = new Map<string, number>();

function baseOf(generation: string): number {
  const base = bases.get(generation) ?? bases.size * 2 ** 24;
  bases.set(generation, base);
  return base;
}

/** The blocks by number, fetched in one transaction where they are not at hand. */
export async function cachedBlocks(generation: string, numbers: Iterable<number>): Promise<Map<number, Uint8Array>> {
  const base = baseOf(generation);
  const blocks = new Map<number, Uint8Array>();
  const missing: number[] = [];
  for (const number of new Set(numbers)) {
    const block = cache.get(base + number);
    if (block) blocks.set(number, block);
    else missing.push(number);
  }
  if (missing.length > 0) {
    announceLookUp();
    for (const [i, block] of (await readBlocks(generation, missing)).entries()) blocks.set(missing[i] as number, block);
  }

  // A Map keeps the order of insertion, which makes its first entry the least recently used.
  blocks.forEach((block, number) => {
    if (!cache.delete(base + number)) cachedBytes += block.length;
    cache.set(base + number, block);
  });
  for (const [key, block] of cache) {
    if (cachedBytes <= CACHE_BYTES) break;
    cache.delete(key);
    cachedBytes -= block.length;
  }
  return blocks;
}
