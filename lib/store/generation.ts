// A generation is a numbered sequence of blocks in a database of its own. Writing one therefore never holds up
// reading another, and dropping one is a single call, which also works on a full disk.
import { deleteDB, openDB, unwrap } from 'idb';
import { DATABASE_NAME, STORE_VERSION } from './database.ts';
import { evicted } from './errors.ts';

const PREFIX = `${DATABASE_NAME}/`;
const BLOCKS = 'blocks';
/** Larger transactions write no faster, and look-ups wait behind each commit. */
const TRANSACTION_BYTES = 512 * 1024;
/** Enough to keep the browser writing while the next blocks are made. */
const TRANSACTIONS_IN_FLIGHT = 4;

const connections = new Map<string, Promise<IDBDatabase>>();

// Blocks go through IndexedDB's own objects: at thousands of requests a second, idb's proxies show in the profile.
function connect(generation: string, create = false): Promise<IDBDatabase> {
  const known = connections.get(generation);
  if (known) return known;
  const forget = (): void => void connections.delete(generation);
  let missing = false;
  const opening: Promise<IDBDatabase> = openDB(PREFIX + generation, STORE_VERSION, {
    upgrade(database, _from, _to, transaction) {
      transaction.done.catch(() => {});
      missing = !create;
      if (missing) transaction.abort();
      else database.createObjectStore(BLOCKS);
    },
    blocking(_from, _to, event) {
      (event.target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  }).then(
    (database) => unwrap(database),
    (error: unknown) => {
      forget();
      throw missing ? evicted() : error;
    },
  );
  connections.set(generation, opening);
  return opening;
}

function completion(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? evicted());
  });
}

/** Reads blocks in one transaction. */
export async function readBlocks(generation: string, numbers: number[]): Promise<Uint8Array[]> {
  if (numbers.length === 0) return [];
  const transaction = (await connect(generation)).transaction(BLOCKS);
  const store = transaction.objectStore(BLOCKS);
  const requests = numbers.map((number) => store.get(number));
  // Requests succeed in order. Waiting for the transaction to end as well would cost another trip to the browser.
  await new Promise((resolve, reject) => {
    (requests.at(-1) as IDBRequest).onsuccess = resolve;
    transaction.onabort = () => reject(transaction.error ?? evicted());
  });
  return requests.map(({ result }) => {
    if (!result) throw evicted();
    return result as Uint8Array;
  });
}

export async function readBlock(generation: string, number: number): Promise<Uint8Array> {
  return (await readBlocks(generation, [number]))[0] as Uint8Array;
}

/** The blocks from `first` up to, but without, `end`, fetched so many at a time. */
export async function* blocksBetween(
  generation: string,
  first: number,
  end: number,
  atOnce = 64,
): AsyncGenerator<Uint8Array> {
  for (let from = first; from < end; from += atOnce) {
    yield* await readBlocks(
      generation,
      Array.from({ length: Math.min(atOnce, end - from) }, (_, i) => from + i),
    );
  }
}

export async function listGenerations(): Promise<string[]> {
  return (await indexedDB.databases()).flatMap(({ name }) =>
    name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [],
  );
}

export function dropGeneration(generation: string): Promise<void> {
  return deleteDB(PREFIX + generation);
}

export async function dropBlocksFrom(generation: string, number: number): Promise<void> {
  const transaction = (await connect(generation)).transaction(BLOCKS, 'readwrite');
  transaction.objectStore(BLOCKS).delete(IDBKeyRange.lowerBound(number));
  await completion(transaction);
}

/** Appends blocks to a new generation, or from block `next` on to an existing one. */
export class BlockWriter {
  readonly generation: string;
  next: number;
  bytes = 0;
  #isNew: boolean;
  #waiting: [number, Uint8Array][] = [];
  #waitingBytes = 0;
  #last?: [number, Uint8Array];
  readonly #writing: Promise<void>[] = [];

  constructor(next = 0, generation?: string) {
    this.next = next;
    this.#isNew = generation === undefined;
    this.generation = generation ?? crypto.randomUUID();
  }

  add(block: Uint8Array, number = this.next++): void {
    this.#last = [number, block];
    this.#waiting.push(this.#last);
    this.#waitingBytes += block.length;
    this.bytes += block.length;
  }

  /** True when `drain` should be awaited before more is added. */
  get isFull(): boolean {
    return this.#waitingBytes >= TRANSACTION_BYTES;
  }

  async #write(durability: IDBTransactionDurability): Promise<void> {
    const database = await connect(this.generation, this.#isNew);
    // If the database vanishes from here on, making it again would hide the loss.
    this.#isNew = false;
    const transaction = database.transaction(BLOCKS, 'readwrite', { durability });
    const store = transaction.objectStore(BLOCKS);
    for (const [number, block] of this.#waiting) store.put(block, number);
    transaction.commit();
    this.#waiting = [];
    this.#waitingBytes = 0;
    const done = completion(transaction);
    // A failure is thrown where its turn comes to be awaited.
    done.catch(() => {});
    this.#writing.push(done);
  }

  async drain(): Promise<void> {
    await this.#write('relaxed');
    while (this.#writing.length > TRANSACTIONS_IN_FLIGHT) await this.#writing.shift();
  }

  /** Resolves once every block is on the disk. */
  async finish(): Promise<void> {
    // A transaction that writes nothing need not flush those before it.
    if (this.#waiting.length === 0 && this.#last) this.#waiting.push(this.#last);
    await this.#write('strict');
    await Promise.all(this.#writing.splice(0));
  }
}
