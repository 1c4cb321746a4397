import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statfsSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { type Page, TimeoutError } from 'puppeteer-core';
import { type Extension, launch } from '../browser/harness.ts';
import { chooseFiles, filesText, importEnd, importState } from '../browser/import-page.ts';
import { bundle, openProbe } from '../browser/import-probe.ts';
import { headingsIn, makeFile, RECORDS_USED } from './authority-file.ts';
import { type BenchOptions, figure, heading, median } from './figures.ts';
import { printTimings, timeLookUps } from './look-ups.ts';
import { watchMemory } from './memory.ts';
import { watchProcessor } from './processor.ts';

/** The size that the import's target is set for, and the size of the import that look-ups are timed against. */
const BASE_RECORDS = 200_000;
/** Rows load too slowly to wait for more. */
const ROW_RECORDS = 20_000;
const IDLE_ROUNDS = 30;
/** Of a file that takes only seconds, each in a new profile. */
const SHORT_RUNS = 3;
/** A browser that has just started is still busy with itself. */
const SETTLE_MS = 2000;
/** The file, the store and the sorted runs, in bytes. */
const DISK_PER_RECORD = 1700;
/** Well within the three minutes that Puppeteer allows one call. */
const WAIT_MS = 60_000;

interface Import {
  time: number;
  cpuSeconds: number;
  megabytes?: number;
}

interface Yardsticks {
  rowRate: number;
  yaz?: number;
  basePerRecord?: number;
}

async function inBrowser<T>(
  scratch: string,
  work: (extension: Extension, profileDir: string) => Promise<T>,
): Promise<T> {
  const profileDir = mkdtempSync(join(scratch, 'profile-'));
  const extension = await launch({ profileDir });
  try {
    return await work(extension, profileDir);
  } finally {
    await extension.close();
    rmSync(profileDir, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function yazSeconds(path: string, runs: number): Promise<number | undefined> {
  if (spawnSync('yaz-marcdump', ['-V']).error) return undefined;
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    times.push(await seconds(() => spawnSync('yaz-marcdump', [path], { stdio: 'ignore' })));
  }
  return median(times);
}

async function rowsPerSecond(extension: Extension, path: string): Promise<number> {
  const page = await extension.open('manifest.json');
  await page.evaluate(await bundle(join(import.meta.dirname, 'rows-page.ts')));
  await page.evaluate(() => document.body.append(Object.assign(document.createElement('input'), { type: 'file' })));
  await chooseFiles(page, path);
  let rows = 0;
  const time = await seconds(async () => {
    rows = Number(await page.evaluate('importRows(document.querySelector("input").files[0])'));
  });
  return rows / time;
}

async function imported(page: Page): Promise<void> {
  while ((await importState(page)) === 'running') {
    await importEnd(page, WAIT_MS).catch((error: unknown) => {
      if (!(error instanceof TimeoutError)) throw error;
    });
  }
  if ((await importState(page)) !== 'done') throw new Error(`The import failed:\n${await filesText(page)}`);
}

function bytesIn(folder: string): number {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.reduce(
    (sum, { parentPath, name }) => sum + (statSync(join(parentPath, name), { throwIfNoEntry: false })?.size ?? 0),
    0,
  );
}

async function timeImport(extension: Extension, path: string): Promise<Import & { page: Page }> {
  const page = await extension.open('options.html');
  await page.waitForSelector('[data-import-state]');
  await pause(SETTLE_MS);
  const peakMemory = await watchMemory(extension.browser);
  const cpuSeconds = await watchProcessor(extension.browser);
  const time = await seconds(() => chooseFiles(page, path).then(() => imported(page)));
  return { page, time, megabytes: peakMemory(), cpuSeconds: await cpuSeconds() };
}

function printImports(imports: Import[], count: number, { yaz, rowRate, basePerRecord }: Yardsticks): void {
  const time = median(imports.map((run) => run.time));
  figure(`import, from choice to "done"${imports.length > 1 ? `: median of ${imports.length}` : ''}`, time, 's');
  figure('  rate', count / time, 'records/s');
  figure('  against a row per record', count / time / rowRate, 'x as fast');
  if (yaz) figure('  against yaz-marcdump', time / yaz, 'times', count === BASE_RECORDS ? { atMost: 6 } : undefined);
  if (basePerRecord && count > BASE_RECORDS) {
    figure('  per record, against 200,000', time / count / basePerRecord, 'times', { atMost: 1.3 });
  }
  figure('  processor time of the whole browser', median(imports.map((run) => run.cpuSeconds)), 's');
  const memory = imports.flatMap(({ megabytes }) => megabytes ?? []);
  if (memory.length === 0) console.log('  Memory is measured on Linux only.');
  else figure('  peak growth of the browser’s memory', Math.max(...memory), 'MB', { atMost: 500 });
}

/** Returns the import's seconds per record. */
async function benchSize(count: number, scratch: string, yardsticks: Yardsticks): Promise<number> {
  const path = makeFile(scratch, count);
  const { size } = statSync(path);
  // Under another name, or it would replace the file that is being looked in.
  const second = join(scratch, `beside-${count}.mrc`);
  symlinkSync(makeFile(scratch, BASE_RECORDS), second);
  heading(`${count.toLocaleString('en')} records, ${Math.round(size / 1e6).toLocaleString('en')} MB of ISO 2709`);
  const runs = count > BASE_RECORDS ? 1 : SHORT_RUNS;
  const yaz = await yazSeconds(path, runs);
  if (yaz) figure('yaz-marcdump prints the file', yaz, 's');
  else console.log('  yaz-marcdump is not installed, so the import is not compared with it.');

  const imports: Import[] = [];
  while (imports.length < runs - 1) imports.push(await inBrowser(scratch, (extension) => timeImport(extension, path)));
  await inBrowser(scratch, async (extension, profileDir) => {
    const { page, ...last } = await timeImport(extension, path);
    imports.push(last);
    printImports(imports, count, { ...yardsticks, yaz });
    const { usage = 0 } = await page.evaluate(() => navigator.storage.estimate());
    figure('store, as the browser estimates it', usage / 1e6, 'MB', { atMost: size / 1e6 });
    figure('store, on disk', bytesIn(join(profileDir, 'Default', 'IndexedDB')) / 1e6, 'MB', { atMost: size / 1e6 });

    const headings = headingsIn(path);
    const probe = await openProbe(extension);
    const idle = await timeLookUps(probe, headings, (round) => round < IDLE_ROUNDS);
    printTimings(idle, 'idle', 1);
    figure('first 100 headings, nothing open or compiled', idle.lookUp[0] ?? Number.NaN, 'ms');
    await chooseFiles(page, second);
    const busy = await timeLookUps(probe, headings, async () => (await importState(page)) === 'running');
    await imported(page);
    printTimings(busy, 'during an import', 3);
  });
  if (count !== BASE_RECORDS) rmSync(path);
  return median(imports.map(({ time }) => time)) / count;
}

function requireRoom(scratch: string, count: number): void {
  const { bavail, bsize } = statfsSync(scratch);
  const [needed, free] = [count * DISK_PER_RECORD, bavail * bsize].map((bytes) => (bytes / 1e9).toFixed(1));
  if (Number(needed) <= Number(free)) return;
  throw new Error(`${count} records need ${needed} GB in ${scratch}, which has ${free}. TMPDIR names another place.`);
}

export async function benchStore({ records, scratch }: BenchOptions): Promise<void> {
  requireRoom(scratch, Math.max(...records));
  const rowRate = await inBrowser(scratch, async (extension) => {
    heading(`Store: ${await extension.browser.version()}, ${RECORDS_USED}`);
    return rowsPerSecond(extension, makeFile(scratch, ROW_RECORDS));
  });
  figure(`a row per record, first ${ROW_RECORDS.toLocaleString('en')} records`, rowRate, 'records/s');
  // Larger files are judged against the base size, so that is measured with them.
  const counts = Math.max(...records) > BASE_RECORDS ? [BASE_RECORDS, ...records] : records;
  let basePerRecord: number | undefined;
  for (const count of new Set(counts.toSorted((a, b) => a - b))) {
    const perRecord = await benchSize(count, scratch, { rowRate, basePerRecord });
    if (count === BASE_RECORDS) basePerRecord = perRecord;
  }
}
