import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Hover } from '../../../components/overlay/hover.ts';

let events: string[];
let hover: Hover<string>;
beforeEach(() => {
  vi.useFakeTimers();
  events = [];
  hover = new Hover({
    open: (subject, pressed) => events.push(`${pressed ? 'pressed' : 'open'} ${subject}`),
    close: () => events.push('close'),
  });
});
afterEach(() => vi.useRealTimers());

function rest(over, ms) {
  hover.point(over);
  vi.advanceTimersByTime(ms);
  return events.splice(0);
}

it('opens after 500 ms, and closes 300 ms after the pointer leaves', () => {
  expect([rest('a', 499), rest('a', 1), rest(undefined, 299), rest(undefined, 1)]).toEqual([
    [],
    ['open a'],
    [],
    ['close'],
  ]);
});

it('opens nothing for a pointer that passes over', () => {
  expect([rest('a', 400), rest('b', 400), rest(undefined, 5000)].flat()).toEqual([]);
});

it('stays while the pointer crosses the gap and another heading on its way into the popover', () => {
  rest('a', 500);
  expect([rest(undefined, 100), rest('b', 100), rest('popover', 5000)].flat()).toEqual([]);
});

it('moves on to the next heading', () => {
  rest('a', 500);
  expect(rest('b', 500)).toEqual(['close', 'open b']);
});

it('opens at once on a press, stays, and closes on a second', () => {
  hover.press('a');
  expect(rest('b', 5000)).toEqual(['pressed a']);
  hover.press('a');
  expect(events).toEqual(['close']);
});

it('stays closed after Escape until the pointer comes back', () => {
  rest('a', 500);
  hover.dismiss();
  expect([rest('a', 5000), rest(undefined, 10), rest('a', 500)]).toEqual([['close'], [], ['open a']]);
});
