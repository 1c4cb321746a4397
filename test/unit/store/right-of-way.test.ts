import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let importer: typeof import('../../../lib/store/right-of-way.ts');
let reader: typeof importer;

// Each import of the module stands for a thread of its own.
async function thread() {
  vi.resetModules();
  return import('../../../lib/store/right-of-way.ts');
}

beforeEach(async () => {
  const channels = [];
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      constructor() {
        channels.push(this);
      }
      postMessage() {
        for (const other of channels) if (other !== this) other.onmessage();
      }
    },
  );
  importer = await thread();
  reader = await thread();
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** How long, on the fake clock, an import rests while a look-up goes on for so long. */
async function restDuring(lookUpMs, asker = reader) {
  let ended: number;
  const start = performance.now();
  if (lookUpMs > 0) asker.announceLookUp();
  void importer.giveWay().then(() => (ended = performance.now()));
  await vi.advanceTimersByTimeAsync(0);
  while (ended === undefined) {
    await vi.advanceTimersByTimeAsync(10);
    if (performance.now() - start < lookUpMs) asker.announceLookUp();
  }
  return ended - start;
}

test('an import rests until a look-up has ended, in another thread or its own', async () => {
  expect(await restDuring(0)).toBe(0);
  expect(await restDuring(100)).toBe(120);
  expect(await restDuring(100, importer)).toBe(130);
  expect(await restDuring(0)).toBe(0);
});

test('endless look-ups leave it about half of the time', async () => {
  await restDuring(0);
  expect(await restDuring(60_000)).toBeLessThan(350);
  await vi.advanceTimersByTimeAsync(250);
  expect(await restDuring(60_000)).toBe(0);
  await vi.advanceTimersByTimeAsync(100);
  expect(await restDuring(60_000)).toBeGreaterThan(250);
});
