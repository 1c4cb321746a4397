import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import type { Answer } from '../../lib/messages.ts';
import { markerKind } from '../../lib/wording/display.ts';
import { launch } from '../browser/harness.ts';
import { chooseFiles, importEnd } from '../browser/import-page.ts';
import { kohaAuthor, kohaPage, startPageServer } from '../support/page-server.ts';
import { headingsIn, makeFile, RECORDS_USED } from './authority-file.ts';
import { type BenchOptions, figure, heading, median } from './figures.ts';

/** A library's own file with an ordinary page, and a large file with the worst page of that length. */
const CASES = [
  { records: 5000, allMarked: false },
  { records: 200_000, allMarked: true },
];
const HEADINGS = 200;
const RUNS = 9;
const SETTLE_MS = 2000;
/** A real catalogue's page waits for its scripts, and a stopped background starts meanwhile. */
const SCRIPT_MS = 200;

interface Run {
  markers: number;
  /** From the content script's first statement to the frame that shows the markers inside the window, and all of them. */
  onScreenMs: number;
  allMs: number;
  /** The longest task since that statement, whoever it belongs to. The browser reports none under 50 ms. */
  longestMs: number;
}

/** Runs in the page. A frame's own work is done by the first task after its animation callbacks. */
function watchPage(least: number): void {
  const shown: [count: number, at: number][] = [];
  const gaps: [from: number, to: number][] = [];
  new MutationObserver(() => {
    const { length } = document.querySelectorAll('[data-see-also]');
    if (length > 0) requestAnimationFrame(() => setTimeout(() => shown.push([length, performance.now()])));
  }).observe(document, { subtree: true, childList: true });
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) gaps.push([startTime, startTime + duration]);
  }).observe({ type: 'longtask' });

  const result = (): Run => {
    const start = performance.getEntriesByName('see-also-start')[0]?.startTime ?? Number.NaN;
    const markers = [...document.querySelectorAll('[data-see-also]')];
    const onScreen = markers.filter((marker) => marker.getBoundingClientRect().top < innerHeight).length;
    const until = (count: number): number => (shown.find(([length]) => length >= count)?.[1] ?? Number.NaN) - start;
    const long = gaps.filter(([, to]) => to > start).map(([from, to]) => to - Math.max(from, start));
    return {
      markers: markers.length,
      onScreenMs: until(onScreen),
      allMs: markers.length >= least ? until(markers.length) : Number.NaN,
      longestMs: Math.max(0, ...long),
    };
  };
  Object.assign(window, { result });
}

async function visit(page: Page, address: string): Promise<Run> {
  await page.goto(address);
  // Polling would take a share of the time that is being measured.
  await pause(SETTLE_MS);
  const run = (await page.evaluate('result()')) as Run;
  if (!(run.allMs > 0)) throw new Error(`The page did not get its markers in ${SETTLE_MS} ms.`);
  return run;
}

function printRuns(runs: Run[], when: string): void {
  figure(`markers in the window, ${when}`, median(runs.map(({ onScreenMs }) => onScreenMs)), 'ms', { atMost: 150 });
  figure(`all markers, ${when}`, median(runs.map(({ allMs }) => allMs)), 'ms', { atMost: 150 });
}

async function benchCase({ records, allMarked }: (typeof CASES)[number], scratch: string): Promise<void> {
  const which = allMarked ? 'that all get a marker' : 'taken as they come';
  heading(`Markers: ${HEADINGS} headings ${which}, in a store of ${records.toLocaleString('en')} (${RECORDS_USED})`);
  const file = makeFile(scratch, records);
  const [server, extension] = await Promise.all([startPageServer(), launch()]);
  try {
    const options = await extension.open('options.html');
    await chooseFiles(options, file);
    if ((await importEnd(options, 600_000)) !== 'done') throw new Error('The import failed.');
    await extension.grant(server.origin);
    const headings = headingsIn(file);
    const nextPage = async (head = ''): Promise<string> => {
      const names = allMarked
        ? await marked(options, headings)
        : Array.from({ length: HEADINGS }, () => headings.next().value);
      return server.serve(kohaPage(names.map((name) => `<p>${kohaAuthor(name)}</p>`).join(''), head));
    };
    const addresses: string[] = [];
    while (addresses.length < 2 * RUNS + 1) addresses.push(await nextPage());
    const headers = { 'content-type': 'text/javascript', 'cache-control': 'no-store' };
    const script = server.serve('', { path: '/site.js', headers, delayMs: SCRIPT_MS });
    const slowPages: string[] = [];
    while (slowPages.length < RUNS) slowPages.push(await nextPage(`<script src="${script}"></script>`));
    await options.close();
    // Choosing the headings has filled the background's cache.
    await extension.stopBackground();

    const page = await extension.open('about:blank');
    // The finder parts or passes over a few of the odder headings.
    await page.evaluateOnNewDocument(watchPage, HEADINGS * (allMarked ? 0.95 : 0.4));
    await visit(page, addresses.pop() ?? '');
    const warm: Run[] = [];
    for (const address of addresses.slice(0, RUNS)) warm.push(await visit(page, address));
    const whenStopped = async (pages: string[]): Promise<Run[]> => {
      const runs: Run[] = [];
      for (const address of pages) {
        await extension.stopBackground();
        runs.push(await visit(page, address));
      }
      return runs;
    };
    const cold = await whenStopped(addresses.slice(RUNS));
    const slow = await whenStopped(slowPages);
    figure('markers on a page', median(warm.map(({ markers }) => markers)), '');
    printRuns(warm, 'background running');
    printRuns(cold, 'background stopped');
    printRuns(slow, `stopped, ${SCRIPT_MS} ms script`);
    const long = [...warm, ...cold, ...slow].filter(({ longestMs }) => longestMs >= 50);
    figure(`loads with a task of 50 ms, of ${3 * RUNS}`, long.length, '', { atMost: 0 });
    if (long.length > 0) figure('  the longest', Math.max(...long.map(({ longestMs }) => longestMs)), 'ms');
  } finally {
    await Promise.all([extension.close(), server.close()]);
  }
}

async function marked(options: Page, headings: Generator<string, never>): Promise<string[]> {
  const found: string[] = [];
  while (found.length < HEADINGS) {
    const asks = Array.from({ length: HEADINGS }, () => ({ text: headings.next().value, use: 'name' }));
    const { value } = (await options.evaluate(
      `chrome.runtime.sendMessage(${JSON.stringify({ type: 'look-up', asks })})`,
    )) as { value: Answer[] };
    found.push(...asks.filter((_, at) => markerKind(value[at]?.displays ?? [])).map(({ text }) => text));
  }
  return found.slice(0, HEADINGS);
}

export async function benchMarkers({ scratch }: BenchOptions): Promise<void> {
  for (const each of CASES) await benchCase(each, scratch);
}
