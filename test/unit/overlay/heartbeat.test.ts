import { afterEach, expect, it, vi } from 'vitest';
import { whileInView } from '../../../components/overlay/heartbeat.ts';

afterEach(() => vi.useRealTimers());

it('beats within every 30 seconds that the page is in view, and at no other time', () => {
  vi.useFakeTimers();
  const page = Object.assign(new EventTarget(), { hidden: false });
  const life = new AbortController();
  const beat = vi.fn();
  const beatsIn = (ms, hidden = page.hidden) => {
    beat.mockClear();
    if (hidden !== page.hidden) Object.assign(page, { hidden }).dispatchEvent(new Event('visibilitychange'));
    vi.advanceTimersByTime(ms);
    return beat.mock.calls.length;
  };
  whileInView(page, beat, life.signal);
  expect([beatsIn(25_000), beatsIn(25_000), beatsIn(600_000, true), beatsIn(0, false)]).toEqual([1, 1, 0, 1]);
  life.abort();
  expect([beatsIn(600_000), beatsIn(0, true), beatsIn(0, false)]).toEqual([0, 0, 0]);
});
