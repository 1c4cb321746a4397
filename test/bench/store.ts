import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { type Extension, launch } from '../browser/harness.ts';
import { chooseFiles, filesText, importEnd, importState } from '../browser/import-page.ts';
import { bundle, openProbe } from '../browser/import-probe.ts';
import { headingsIn, makeFile, RECORDS_USED } from './authority-file.ts';
import { type BenchOptions, figure, heading, median } from './figures.ts';
import { printTimings, timeLookUps } from './look-ups.ts';
import { watchMemory } from './memory.ts';

/** The size that the import's target is set for, and the size of the import that look-ups are timed against. */
const BASE_RECORDS = 200_000;
/** Rows load too slowly to wait for more. */
const ROW_RECORDS = 20_000;
const IDLE_ROUNDS = 30;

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

async function yazSeconds(path: string, count: number): Promise<number | undefined> {
  if (spawnSync('yaz-marcdump', ['-V']).error) return undefined;
  const times: number[] = [];
  for (let run = 0; run < (count > BASE_RECORDS ? 1 : 3); run++) {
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
  if ((await importEnd(page, 0)) !== 'done') throw new Error(`The import failed:\n${await filesText(page)}`);
}

function bytesIn(folder: string): number {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.reduce(
    (sum, { parentPath, name }) => sum + (statSync(join(parentPath, name), { throwIfNoEntry: false })?.size ?? 0),
    0,
  );
}

/** Returns the import's seconds per record. */
async function benchSize(count: number, scratch: string, basePerRecord?: number): Promise<number> {
  const path = makeFile(scratch, count);
  const { size } = statSync(path);
  // Under another name, or it would replace the file that is being looked in.
  const second = join(scratch, `beside-${count}.mrc`);
  symlinkSync(makeFile(scratch, BASE_RECORDS), second);
  heading(`${count.toLocaleString('en')} records, ${Math.round(size / 1e6).toLocaleString('en')} MB of ISO 2709`);
  const yaz = await yazSeconds(path, count);
  if (yaz) figure('yaz-marcdump prints the file', yaz, 's');
  else console.log('  yaz-marcdump is not installed, so the import is not compared with it.');

  return inBrowser(scratch, async (extension, profileDir) => {
    const page = await extension.open('options.html');
    await page.waitForSelector('[data-import-state]');
    const peakMemory = await watchMemory(extension.browser);
    const time = await seconds(() => chooseFiles(page, path).then(() => imported(page)));
    const memory = peakMemory();
    figure('import, from choosing the file to "done"', time, 's');
    figure('  rate', count / time, 'records/s');
    if (yaz) figure('  against yaz-marcdump', time / yaz, 'times', count === BASE_RECORDS ? { atMost: 6 } : undefined);
    if (basePerRecord) figure('  per record, against 200,000', time / count / basePerRecord, 'times', { atMost: 1.3 });
    if (memory === undefined) console.log('  Memory is measured on Linux only.');
    else figure('  peak growth of the browser’s memory', memory, 'MB', { atMost: 500 });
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
    return time / count;
  });
}

export async function benchStore({ records, scratch }: BenchOptions): Promise<void> {
  await inBrowser(scratch, async (extension) => {
    heading(`Store: ${await extension.browser.version()}, ${RECORDS_USED}`);
    const rate = await rowsPerSecond(extension, makeFile(scratch, ROW_RECORDS));
    figure(`a row per record, first ${ROW_RECORDS.toLocaleString('en')} records`, rate, 'records/s');
  });
  let basePerRecord: number | undefined;
  for (const count of new Set(records.toSorted((a, b) => a - b))) {
    const perRecord = await benchSize(count, scratch, basePerRecord);
    if (count === BASE_RECORDS) basePerRecord = perRecord;
  }
}
