import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createQueue, MAX_WAITING, type PaceState } from '../../../lib/sources/queue.ts';
import { SourceUnavailable } from '../../../lib/sources/unavailable.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

function setUp(pace) {
  const saved: PaceState[] = [];
  const store = { load: async () => saved.at(-1), save: async (state) => void saved.push(structuredClone(state)) };
  let queue = createQueue(pace, store);
  let order = 0;
  const sent: [string, number][] = [];
  const ask = (name, { urgent = false, trouble = undefined, ticket = { urgent, order: ++order } } = {}) =>
    queue
      .run(ticket, async () => {
        sent.push([name, Date.now()]);
        if (trouble) throw new SourceUnavailable('Down', trouble);
        return 'answered';
      })
      .catch((error) => error.message);
  const restart = () => {
    queue = createQueue(pace, store);
  };
  return { sent, ask, reorder: () => queue.reorder(), restart };
}

test('requests keep their distance, also across a restart', async () => {
  const { sent, ask, restart } = setUp({ gapMs: 1000 });
  ask('a');
  ask('b');
  await vi.advanceTimersByTimeAsync(1200);
  restart();
  ask('c');
  await vi.runAllTimersAsync();
  expect(sent).toEqual([
    ['a', 0],
    ['b', 1000],
    ['c', 2000],
  ]);
});

test('no minute has more than its share, and a hover does not wait behind a page’s look-ups', async () => {
  const { sent, ask } = setUp({ gapMs: 500, perMinute: 10 });
  for (let n = 0; n < 18; n++) ask('page');
  await vi.advanceTimersByTimeAsync(10_000);
  for (let n = 0; n < 4; n++) ask('hover', { urgent: true });
  await vi.runAllTimersAsync();
  expect(sent.filter(([name]) => name === 'hover').map(([, at]) => at)).toEqual([10_000, 10_500, 11_000, 60_000]);
  expect(sent).toHaveLength(22);
  for (const [n, [, at]] of sent.slice(10).entries()) expect(at - sent[n][1]).toBeGreaterThanOrEqual(60_000);
});

test('the heading pointed at last goes first', async () => {
  const { sent, ask, reorder } = setUp({ gapMs: 1000 });
  const ticket = { urgent: false, order: 50 };
  ask('first');
  await vi.advanceTimersByTimeAsync(1);
  ask('waiting');
  ask('hovered', { urgent: true });
  ask('promoted', { ticket });
  ticket.urgent = true;
  reorder();
  await vi.runAllTimersAsync();
  expect(sent.map(([name]) => name)).toEqual(['first', 'promoted', 'hovered', 'waiting']);
});

test('a full queue sheds the least pressing request', async () => {
  const { ask } = setUp({ gapMs: 1000 });
  const results = [...Array.from({ length: MAX_WAITING }, () => ask('page')), ask('hover', { urgent: true })];
  await vi.runAllTimersAsync();
  expect((await Promise.all(results)).slice(-3)).toEqual(['answered', expect.stringMatching(/Too many/), 'answered']);
});

test('the pause doubles with each failure, and ends with a success', async () => {
  const { sent, ask } = setUp({ gapMs: 0 });
  for (let second = 0; second <= 45; second++) {
    await ask('', { trouble: second === 35 ? undefined : {} });
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(sent.map(([, at]) => at / 1000)).toEqual([0, 5, 15, 35, 36, 41]);
});

test('Retry-After holds across a restart, and those who ask meanwhile hear at once', async () => {
  const { ask, restart } = setUp({ gapMs: 0 });
  await ask('', { trouble: { retryAfterMs: 120_000 } });
  await vi.advanceTimersByTimeAsync(119_000);
  restart();
  expect(await ask('', { urgent: true })).toMatch(/left alone/);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await ask('')).toBe('answered');
});

test('one bad query does not stop the others', async () => {
  const { ask } = setUp({ gapMs: 0 });
  expect(await Promise.all([ask('', { trouble: { backOff: false } }), ask('')])).toEqual(['Down', 'answered']);
});
