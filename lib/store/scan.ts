import type { KeyRange, Posting } from '../references/authority-index.ts';
import { cachedBlocks } from './block-cache.ts';
import { type ByteWriter, compareBytes, toBytes, toText } from './bytes.ts';
import type { Fence } from './fence.ts';
import { KeyCursor, placeIn } from './key-blocks.ts';

/** A range on its way through the blocks: the keys from `low` up to, but without, `high`. */
interface Walk {
  prefix: string;
  prefixBytes: number;
  low: Uint8Array;
  high: Uint8Array;
  backward: boolean;
  limit: number;
  block: number;
  hits: Posting[];
}

const compare = (a: Uint8Array, b: Uint8Array): number => compareBytes(a, 0, a.length, b, 0, b.length);

function startWalk({ prefix, from, backward = false, limit }: KeyRange, fence: Fence): Walk {
  // No UTF-8 has the byte FF, so the prefix followed by it lies after every key that begins with the prefix.
  let high = toBytes(`${prefix} `);
  high[high.length - 1] = 0xff;
  let low = toBytes(prefix);
  const prefixBytes = low.length;
  if (from !== undefined) {
    const start = toBytes(from);
    if (backward && compare(start, high) < 0) high = start;
    if (!backward && compare(start, low) > 0) low = start;
  }
  const block = backward ? Math.min(fence.blockFor(high), fence.lastBlock) : fence.blockFor(low);
  return { prefix, prefixBytes, low, high, backward, limit, block, hits: [] };
}

/** Mostly a key goes on from its prefix by a role and a year, which are not worth a call to the decoder. */
function keyText({ prefix, prefixBytes }: Walk, key: ByteWriter): string {
  let text = prefix;
  for (let at = prefixBytes; at < key.length; at++) {
    const byte = key.bytes[at] as number;
    if (byte > 127 || at > prefixBytes + 8) return toText(key.view());
    text += String.fromCharCode(byte);
  }
  return text;
}

/** Takes the walk's keys from its block, and says whether the next block may hold more. */
function step(walk: Walk, block: Uint8Array, fence: Fence, cursor: KeyCursor): boolean {
  const { low, high, hits, backward, limit } = walk;
  const { key } = cursor;
  const found = backward ? [] : hits;
  cursor.open(block);
  let more = cursor.seek(low);
  for (; more && (backward || found.length < limit); more = cursor.next()) {
    if (compareBytes(key.bytes, 0, key.length, high, 0, high.length) >= 0) break;
    const place = placeIn(cursor.posting);
    if (!fence.isSuperseded(place)) found.push({ key: keyText(walk, key), locator: String(place) });
  }
  if (!backward) {
    walk.block++;
    return !more;
  }
  hits.push(...found.reverse().slice(0, limit - hits.length));
  return --walk.block >= fence.blockFor(low);
}

/** Scans one file's keys. All ranges advance together, so that each round is one transaction. */
export async function scanKeys(generation: string, fence: Fence, ranges: KeyRange[]): Promise<Posting[][]> {
  const walks = ranges.map((range) => startWalk(range, fence));
  const isOpen = ({ block, hits, limit }: Walk): boolean =>
    block >= 1 && block <= fence.lastBlock && hits.length < limit;
  const cursor = new KeyCursor();
  for (let open = walks.filter(isOpen); open.length > 0; ) {
    const blocks = await cachedBlocks(
      generation,
      open.map(({ block }) => block),
    );
    open = open.filter((walk) => step(walk, blocks.get(walk.block) as Uint8Array, fence, cursor) && isOpen(walk));
  }
  return walks.map(({ hits }) => hits);
}
