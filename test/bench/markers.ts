import type { Page } from 'puppeteer-core';
import type { Answer } from '../../lib/messages.ts';
import { markerKind } from '../../lib/wording/display.ts';
import { launch } from '../browser/harness.ts';
import { chooseFiles, importEnd } from '../browser/import-page.ts';
import { kohaAuthor, kohaPage, startPageServer } from '../support/page-server.ts';
import { headingsIn, makeFile, RECORDS_USED } from './authority-file.ts';
import { type BenchOptions, figure, heading, median } from './figures.ts';

const RECORDS = 200_000;
const HEADINGS = 200;
const RUNS = 9;

interface Run {
  markers: number;
  /** From the content script's first statement to the frame that shows the markers. */
  ms: number;
  /** The longest task on the page's main thread in that time, whoever it belongs to. */
  longestMs: number;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
}

function noteMarkers(): void {
  new MutationObserver((_, observer) => {
    if (!document.querySelector('[data-see-also]')) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => performance.mark('markers-shown')));
  }).observe(document, { subtree: true, childList: true });
}

async function visit(page: Page, address: string): Promise<Run> {
  await page.tracing.start({ categories: ['-*', 'toplevel', 'blink.user_timing'] });
  await page.goto(address);
  await page.waitForFunction(() => performance.getEntriesByName('markers-shown').length > 0, { polling: 500 });
  const events: TraceEvent[] = JSON.parse(new TextDecoder().decode(await page.tracing.stop())).traceEvents;
  const [start, end] = ['see-also-start', 'markers-shown'].map((mark) => events.findLast(({ name }) => name === mark));
  if (!start || !end) throw new Error('The trace lacks the marks of the content script.');
  const tasks = events.filter(
    ({ pid, tid, ts, dur = 0 }) => pid === start.pid && tid === start.tid && ts + dur > start.ts && ts < end.ts,
  );
  return {
    markers: await page.$$eval('[data-see-also]', (markers) => markers.length),
    ms: (end.ts - start.ts) / 1000,
    longestMs: Math.max(...tasks.map(({ dur = 0 }) => dur)) / 1000,
  };
}

export async function benchMarkers({ scratch }: BenchOptions): Promise<void> {
  heading(`Markers: a page of ${HEADINGS} headings, in a store of ${RECORDS.toLocaleString('en')} (${RECORDS_USED})`);
  const file = makeFile(scratch, RECORDS);
  const [server, extension] = await Promise.all([startPageServer(), launch()]);
  try {
    const options = await extension.open('options.html');
    await chooseFiles(options, file);
    if ((await importEnd(options, 600_000)) !== 'done') throw new Error('The import failed.');
    await extension.grant(server.origin);
    const headings = headingsIn(file);
    // Only headings that get a marker, so that the page is the worst of its size. Each page has new ones.
    const nextPage = async (): Promise<string> => {
      const names = await marked(options, headings);
      return server.serve(kohaPage(names.map((name) => `<p>${kohaAuthor(name)}</p>`).join('')));
    };
    const addresses: string[] = [];
    while (addresses.length < 2 * RUNS + 1) addresses.push(await nextPage());
    await options.close();
    // Choosing the headings has filled the background's cache.
    await extension.stopBackground();

    const page = await extension.open('about:blank');
    await page.evaluateOnNewDocument(noteMarkers);
    await visit(page, addresses.pop() ?? '');
    const warm: Run[] = [];
    const cold: Run[] = [];
    for (const address of addresses.slice(0, RUNS)) warm.push(await visit(page, address));
    for (const address of addresses.slice(RUNS)) {
      await extension.stopBackground();
      cold.push(await visit(page, address));
    }
    figure('markers on the page', median(warm.map(({ markers }) => markers)), '');
    figure(`shown after the script's start, median of ${RUNS}`, median(warm.map(({ ms }) => ms)), 'ms', {
      atMost: 150,
    });
    figure('the same, when the background must start first', median(cold.map(({ ms }) => ms)), 'ms', { atMost: 150 });
    figure(
      `longest task on the page, in ${2 * RUNS} loads`,
      Math.max(...[...warm, ...cold].map(({ longestMs }) => longestMs)),
      'ms',
      { atMost: 50 },
    );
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
