// An import from start to end. It uses no extension API, since a page's worker has none.
import { refusal } from '../authority/classify.ts';
import { KEYS_VERSION } from '../authority/keys.ts';
import { type ReadOptions, readRecords } from '../marc/read.ts';
import { openDatabase, type StoredFile, storedFiles } from './database.ts';
import { type Digester, digest } from './digest.ts';
import { asAttempt, clearLeftovers, forgetAttempts, interruptedImports, WRITE_LOCK } from './leftovers.ts';
import { type ImportProgress, ProgressMeter } from './progress.ts';
import { rebuildKeys } from './rebuild.ts';
import { emptyReport, type ImportReport, RefusedError } from './report.ts';
import { type Superseded, writeKeys } from './write-keys.ts';
import { writeRecords } from './write-records.ts';

export interface ImportSource {
  name: string;
  size?: number;
  stream(): ReadableStream<Uint8Array>;
}

export interface ImportOptions extends ReadOptions {
  signal?: AbortSignal;
  onProgress?(progress: ImportProgress): void;
  /** The address of a subscribed file. It replaces the file from that address, whatever its name. */
  subscription?: string;
  /** The id of the loaded file to which this one brings changes. */
  changes?: string;
  /** Where the keys are derived; by default on this thread. */
  digester?: Digester;
}

/** What an import has written, and a file does not yet refer to. */
type Contents = Omit<StoredFile, 'id' | 'name' | 'subscription' | 'enabled' | 'rank' | 'loadedAt' | 'changedAt'>;

const removedMeanwhile = (): Error => new Error('The file that these changes were meant for has been removed.');

async function fileToChange(id: string, signal?: AbortSignal): Promise<StoredFile> {
  const file = await (await openDatabase()).get('files', id);
  // Control numbers can be compared only between keys of one version.
  const current = file && file.keysVersion !== KEYS_VERSION ? await rebuildKeys(file, signal) : file;
  if (!current) throw removedMeanwhile();
  return current;
}

function refuseUnusable(report: ImportReport): void {
  const { damaged, notice, ...kinds } = report.counts;
  const reason = refusal(kinds);
  if (!reason) return;
  const isOnlyDamage = damaged > 0 && Object.values(kinds).every((count) => count === 0);
  const damage = report.remarks.find(({ kind }) => kind === 'damaged')?.message;
  throw new RefusedError(isOnlyDamage ? `No record in this file could be read. ${damage}` : reason, report);
}

/** Nobody watches a subscribed file being renewed, and it may have been fetched while the server was writing it. */
async function refuseShorterCopy(subscription: string, report: ImportReport): Promise<void> {
  const earlier = (await storedFiles()).find((file) => file.subscription === subscription);
  if (earlier && earlier.records > report.counts.authority)
    throw new RefusedError('The file on the server is cut off, and has fewer records than the copy in use.', report);
}

function countChanges(report: ImportReport, superseded: Superseded, base?: StoredFile): void {
  const { records, replaced, removed } = superseded;
  report.repeated = records - replaced - removed + (base ? 0 : superseded.deleted);
  if (!base) return;
  report.changes = { to: base.name, added: report.counts.authority - records + removed, replaced, deleted: removed };
}

/** The one transaction in which the new generations take over. */
async function switchTo(
  contents: Contents,
  report: ImportReport,
  options: ImportOptions,
  attempt: string,
): Promise<void> {
  const { subscription, changes } = options;
  const database = await openDatabase();
  const transaction = database.transaction(['files', 'reports', 'attempts'], 'readwrite', { durability: 'strict' });
  const files = await transaction.objectStore('files').getAll();
  const earlier = files.find((file) =>
    changes ? file.id === changes : file.subscription === subscription && (subscription || file.name === report.name),
  );
  const now = Date.now();
  let file: StoredFile;
  if (changes) {
    if (!earlier) throw removedMeanwhile();
    file = { ...earlier, ...contents, changedAt: now };
  } else {
    // A subscribed file is renewed unasked, so it keeps the place and the switch that the user gave it.
    const { enabled = true, rank = Math.max(0, ...files.map((other) => other.rank)) + 1 } =
      (subscription && earlier) || {};
    file = {
      id: earlier?.id ?? crypto.randomUUID(),
      name: report.name,
      subscription,
      enabled,
      rank,
      loadedAt: now,
      ...contents,
    };
  }
  Object.assign(report, { fileId: file.id, finishedAt: now, replacedFile: Boolean(earlier && !changes) });
  await Promise.all([
    transaction.objectStore('files').put(file),
    transaction.objectStore('reports').put(report, file.id),
    transaction.objectStore('attempts').delete(attempt),
    transaction.done,
  ]);
}

async function load(source: ImportSource, options: ImportOptions, attempt: string): Promise<ImportReport> {
  const { signal, changes } = options;
  const meter = new ProgressMeter(options.onProgress);
  meter.reading(0, 0, source.size);
  const base = changes ? await fileToChange(changes, signal) : undefined;
  const report = emptyReport(source.name);

  let bytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      bytes += chunk.length;
      controller.enqueue(chunk);
    },
  });
  const batches = readRecords(source.stream().pipeThrough(counter, { signal }), options);
  const { blocks, sorter, isCutOff } = await writeRecords(
    batches,
    base,
    options.digester ?? digest,
    report,
    (records) => {
      signal?.throwIfAborted();
      meter.reading(records, bytes, source.size);
    },
  );
  signal?.throwIfAborted();
  refuseUnusable(report);
  if (isCutOff && options.subscription) await refuseShorterCopy(options.subscription, report);

  meter.indexing(0);
  await blocks.drain();
  // The records go to the disk while the keys are merged. A failure is thrown where its turn comes to be awaited.
  const stored = blocks.finish();
  stored.catch(() => {});
  const keys = await writeKeys(sorter, base, (done) => {
    signal?.throwIfAborted();
    meter.indexing(done);
  });
  await stored;
  signal?.throwIfAborted();

  meter.finishing();
  countChanges(report, keys.superseded, base);
  report.seconds = meter.seconds;
  const contents: Contents = {
    records: (base?.records ?? 0) + report.counts.authority - keys.superseded.records,
    deleted: (base?.deleted ?? 0) + report.counts.deleted - keys.superseded.deleted,
    recordGeneration: blocks.generation,
    recordBlocks: blocks.next,
    recordBytes: (base?.recordBytes ?? 0) + blocks.bytes,
    keyGeneration: keys.generation,
    keyBytes: keys.bytes,
    keysVersion: KEYS_VERSION,
  };
  await switchTo(contents, report, options, attempt);
  return report;
}

/** Waits for its turn, then imports. Whatever goes wrong, the files loaded before are as they were. */
export function loadFile(source: ImportSource, options: ImportOptions): Promise<ImportReport> {
  const { signal } = options;
  options.onProgress?.({ phase: 'waiting', records: 0 });
  return asAttempt(source.name, (attempt) =>
    navigator.locks.request(WRITE_LOCK, { signal }, async () => {
      await clearLeftovers();
      await forgetAttempts((await interruptedImports()).filter(({ name }) => name === source.name));
      try {
        return await load(source, options, attempt);
      } catch (error) {
        // The reader may take a stream that was aborted for a damaged one.
        throw signal?.aborted ? signal.reason : error;
      } finally {
        // What cannot be cleared now is cleared on the next visit, and is no reason to call the import a failure.
        await clearLeftovers().catch(() => {});
      }
    }),
  );
}
