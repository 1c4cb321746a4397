import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { figure, median, percentile } from './figures.ts';

const HEADINGS = 100;
/** Between requests, as between pages. Without it the look-ups would starve the import that they are timed against. */
const PAUSE_MS = 100;

export interface Timings {
  lookUp: number[];
  browse: number[];
}

/** Times requests for as long as `goesOn`. Every heading is new, so the block cache helps only by chance. */
export async function timeLookUps(
  probe: Page,
  headings: Iterator<string, never>,
  goesOn: (round: number) => boolean | Promise<boolean>,
): Promise<Timings> {
  const timings: Timings = { lookUp: [], browse: [] };
  for (let round = 0; await goesOn(round); round++) {
    const texts = Array.from({ length: HEADINGS }, () => headings.next().value);
    const [lookUp, found] = await probe.evaluate(async (texts) => {
      const start = performance.now();
      const answers = await seeAlso.lookUp(texts);
      return [performance.now() - start, answers.filter((entries) => entries.length > 0).length];
    }, texts);
    // Speed counts for nothing if the answers are empty.
    if (found < HEADINGS * 0.8) throw new Error(`Only ${found} of ${HEADINGS} stored headings were found.`);
    await pause(PAUSE_MS);

    const typed = headings.next().value.slice(0, 4 + (round % 8));
    const browse = await probe.evaluate(async (text) => {
      const start = performance.now();
      await seeAlso.browse(text);
      return performance.now() - start;
    }, typed);
    timings.lookUp.push(lookUp);
    timings.browse.push(browse);
    await pause(PAUSE_MS);
  }
  return timings;
}

export function printTimings({ lookUp, browse }: Timings, when: string, allowance: number): void {
  figure(`${HEADINGS} headings, ${when}: median of ${lookUp.length}`, median(lookUp), 'ms', { atMost: 60 * allowance });
  figure('  90th percentile', percentile(lookUp, 0.9), 'ms');
  figure(`type-ahead, ${when}: median of ${browse.length}`, median(browse), 'ms', { atMost: 30 * allowance });
  figure('  90th percentile', percentile(browse, 0.9), 'ms');
}
