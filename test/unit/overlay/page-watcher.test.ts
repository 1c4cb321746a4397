// @vitest-environment jsdom
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PageWatcher } from '../../../components/overlay/page-watcher.ts';

let life: AbortController;
beforeEach(() => {
  vi.useFakeTimers();
  life = new AbortController();
});
afterEach(() => {
  life.abort();
  vi.useRealTimers();
});

/** How long each reading waits, on a page that changes so long after the reading before. */
async function waits(outcome, pauseMs) {
  const watcher = new PageWatcher({ changing() {}, changed: () => watcher.pace(1, outcome) }, life.signal);
  const found = [];
  while (found.length < 4) {
    await vi.advanceTimersByTimeAsync(pauseMs);
    document.body.append('.');
    const from = performance.now();
    await vi.advanceTimersToNextTimerAsync();
    found.push(performance.now() - from);
  }
  return found;
}

test('a page that undoes our markers at once is read less and less often', async () => {
  expect(await waits('undone', 0)).toEqual([60, 120, 240, 480]);
});

test('a page that redraws when its user asks is read as soon each time', async () => {
  expect(await waits('undone', 2000)).toEqual([60, 60, 60, 60]);
});

test('a page that is no catalogue is read less and less often, however calm', async () => {
  expect(await waits('no catalogue', 2000)).toEqual([60, 120, 240, 480]);
});
