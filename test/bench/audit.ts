import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { launch } from '../browser/harness.ts';
import { chooseFiles, filesText, importEnd } from '../browser/import-page.ts';
import { makeFile, RECORDS_USED } from './authority-file.ts';
import { type BenchOptions, figure, heading, median } from './figures.ts';
import { watchMemory } from './memory.ts';

const SIZES = [50_000, 200_000];
const RUNS = 3;

async function secondsFor(page: Page, button: string): Promise<number> {
  const start = performance.now();
  await page.click(`[data-audit-state] ::-p-text(${button})`);
  await page.waitForSelector('[data-audit-state=running]');
  // Polled, since one long wait would outlast the debugger's time limit.
  while (await page.$('[data-audit-state=running]')) await sleep(100);
  const failure = await page.$$eval('[data-audit-state] [role=alert]', ([alert]) => alert?.textContent);
  if (failure) throw new Error(failure);
  return (performance.now() - start) / 1000;
}

/** Returns the audit's seconds per record. */
async function benchSize(count: number, scratch: string): Promise<number> {
  const extension = await launch();
  try {
    const options = await extension.open('options.html');
    await chooseFiles(options, makeFile(scratch, count));
    if ((await importEnd(options, 0)) !== 'done') throw new Error(`The import failed:\n${await filesText(options)}`);
    const page = await extension.open('workbench.html#audit');
    await page.waitForSelector('[name=subject] option + option');
    const peakMemory = await watchMemory(extension.browser);
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) times.push(await secondsFor(page, 'Find faults'));
    const memory = peakMemory();
    heading(`Audit of ${count.toLocaleString('en')} records: ${await extension.browser.version()}, ${RECORDS_USED}`);
    console.log(`  ${await page.$eval('#findings [role=status]', ({ textContent }) => textContent)}`);
    figure(`from the click to the findings, median of ${RUNS}`, median(times), 's');
    if (memory !== undefined) figure('peak growth of the browser’s memory', memory, 'MB');
    if (count === SIZES[0]) {
      await page.browserContext().setDownloadBehavior({ policy: 'allow', downloadPath: scratch });
      figure('every reference as CSV, one run', await secondsFor(page, 'Save CSV'), 's');
    }
    return median(times) / count;
  } finally {
    await extension.close();
  }
}

export async function benchAudit({ scratch }: BenchOptions): Promise<void> {
  const perRecord: number[] = [];
  for (const count of SIZES) perRecord.push(await benchSize(count, scratch));
  const [small = Number.NaN, large = Number.NaN] = perRecord;
  // Four times the records would give 4 here if the audit were quadratic.
  figure('time per record, against the smaller file', large / small, 'times', { atMost: 1.3 });
}
