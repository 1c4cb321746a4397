import { ByteWriter, compareBytes } from './bytes.ts';
import type { StoredFile } from './database.ts';
import { packFence, readFence } from './fence.ts';
import { BlockWriter, blocksBetween } from './generation.ts';
import { DELETED, IDENTITY, type KeyCursor, KeyPacker, placeIn } from './key-blocks.ts';
import { type KeySorter, mergeRuns } from './key-sorter.ts';
import { placeOf } from './record-blocks.ts';
import { giveWay } from './right-of-way.ts';

const KEYS_PER_RECORD = 4;

/**
 * A smaller block is quicker to fetch and to search. But each write costs more in a large database, and each block adds
 * to the fence, which a waking background must read.
 */
const blockBytesFor = (records: number): number => 1024 * Math.min(8, 3.5 + records / 1_500_000);

/** What became of records that share a control number. */
export interface Superseded {
  /** Records in force that a later one has taken the place of. */
  records: number;
  /** The same for deleted records. */
  deleted: number;
  /** Of the file's earlier records, those that the changes replaced and those that they deleted. */
  replaced: number;
  removed: number;
}

export interface WrittenKeys {
  generation: string;
  bytes: number;
  superseded: Superseded;
}

/** Watches identity keys go by in order. Of those that are equal, the last wins. */
class Supersession {
  readonly counts: Superseded = { records: 0, deleted: 0, replaced: 0, removed: 0 };
  readonly places: number[];
  readonly #firstNewPlace: number;
  readonly #key = new ByteWriter();
  #latest = -1;
  #displacesEarlier = false;

  constructor(places: number[], firstNewPlace: number) {
    this.places = places;
    this.#firstNewPlace = firstNewPlace;
  }

  see({ key, posting }: KeyCursor): void {
    const latest = this.#latest;
    if (latest >= 0 && compareBytes(key.bytes, 0, key.length, this.#key.bytes, 0, this.#key.length) === 0) {
      this.places.push(placeIn(latest));
      this.counts[latest & DELETED ? 'deleted' : 'records']++;
      this.#displacesEarlier ||= !(latest & DELETED) && placeIn(latest) < this.#firstNewPlace;
    } else {
      this.close();
      this.#key.length = 0;
      this.#key.copy(key.bytes, 0, key.length);
    }
    this.#latest = posting;
  }

  close(): void {
    if (this.#displacesEarlier) this.counts[this.#latest & DELETED ? 'removed' : 'replaced']++;
    this.#displacesEarlier = false;
  }
}

/** Merges the sorter's keys, and those of the file that they change, into a new key generation. */
export async function writeKeys(
  sorter: KeySorter,
  base: StoredFile | undefined,
  progress: (fraction: number) => void,
): Promise<WrittenKeys> {
  const runs = await sorter.finish();
  const earlier = base && (await readFence(base.keyGeneration));
  let earlierBlocks = 0;
  async function* earlierRun(generation: string, lastBlock: number): AsyncGenerator<Uint8Array> {
    for await (const block of blocksBetween(generation, 1, lastBlock + 1)) {
      earlierBlocks++;
      yield block;
    }
  }
  if (earlier) runs.unshift(earlierRun(base.keyGeneration, earlier.lastBlock));

  const blocks = new BlockWriter(1);
  const lastKeys = new ByteWriter();
  const ends: number[] = [];
  const blockBytes = blockBytesFor((base?.records ?? 0) + sorter.count / KEYS_PER_RECORD);
  const packer = new KeyPacker(blockBytes, (block, lastKey) => {
    blocks.add(block);
    lastKeys.append(lastKey);
    ends.push(lastKeys.length);
  });
  const supersession = new Supersession([...(earlier?.superseded ?? [])], placeOf(base?.recordBlocks ?? 0, 0));
  let merged = 0;
  const visit = (entry: KeyCursor): void => {
    merged++;
    if (earlier?.isSuperseded(placeIn(entry.posting))) return;
    if (entry.posting & IDENTITY) supersession.see(entry);
    packer.add(entry.key.bytes, 0, entry.key.length, entry.posting);
  };
  for await (const _ of mergeRuns(runs, visit)) {
    await giveWay();
    if (blocks.isFull) await blocks.drain();
    progress(earlier?.lastBlock ? earlierBlocks / earlier.lastBlock : merged / sorter.count);
  }
  supersession.close();
  packer.flush();
  blocks.add(packFence(ends, lastKeys.view(), supersession.places), 0);
  await blocks.finish();
  return { generation: blocks.generation, bytes: blocks.bytes, superseded: supersession.counts };
}
