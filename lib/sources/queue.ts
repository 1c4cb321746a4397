import type { Pace } from './services.ts';
import { SourceUnavailable } from './unavailable.ts';

/** What must outlive the service worker for a service's pace to hold. Times only, never a heading. */
export interface PaceState {
  /** When the requests of the last minute started. */
  starts: number[];
  failures: number;
  pausedUntil: number;
}

export interface PaceStore {
  load(): Promise<PaceState | undefined>;
  save(state: PaceState): Promise<void>;
}

/** Shared by all requests for one heading, so that a hover can move a waiting look-up to the front. */
export interface Ticket {
  order: number;
  urgent: boolean;
}

export interface Queue {
  run<T>(ticket: Ticket, request: () => Promise<T>): Promise<T>;
  /** Call after changing a ticket. */
  reorder(): void;
  /** Fails the requests that have not gone out. */
  drop(): void;
}

interface Job {
  ticket: Ticket;
  start(): Promise<void>;
  fail(error: unknown): void;
}

const MINUTE = 60_000;
/** At LC's pace a longer queue would hold look-ups for pages that were closed minutes ago. */
export const MAX_WAITING = 24;
/** Of a minute's requests, these are kept for a heading that someone is pointing at: a search and its records. */
const KEPT_FOR_URGENT = 3;
const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 15 * MINUTE;
/** LC's longest block. */
const LONGEST_RETRY_AFTER_MS = 72 * 60 * MINUTE;

/** The heading pointed at last comes first; the others in the order asked. */
function byPriority({ ticket: a }: Job, { ticket: b }: Job): number {
  return Number(b.urgent) - Number(a.urgent) || (a.urgent ? b.order - a.order : a.order - b.order);
}

function waitFor({ urgent }: Ticket, { starts }: PaceState, { gapMs, perMinute }: Pace): number {
  const remaining = (start: number | undefined, span: number): number =>
    start === undefined ? 0 : start + span - Date.now();
  const allowed = perMinute && (urgent ? perMinute : Math.max(1, perMinute - KEPT_FOR_URGENT));
  return Math.max(remaining(starts.at(-1), gapMs), allowed ? remaining(starts.at(-allowed), MINUTE) : 0);
}

function pause(state: PaceState, error: unknown): void {
  if (!(error instanceof SourceUnavailable)) return;
  const { backOff = true, retryAfterMs = 0 } = error.trouble;
  if (!backOff && !retryAfterMs) return;
  const doubled = Math.min(FIRST_PAUSE_MS * 2 ** state.failures++, LONGEST_PAUSE_MS);
  state.pausedUntil = Date.now() + Math.max(doubled, Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
}

/** Sends one service's requests one at a time, at its pace. While it backs off they fail at once. */
export function createQueue(pace: Pace, store: PaceStore): Queue {
  const waiting: Job[] = [];
  const loaded = store
    .load()
    .catch(() => undefined)
    .then((saved): PaceState => saved ?? { starts: [], failures: 0, pausedUntil: 0 });
  const save = (state: PaceState): Promise<void> => store.save(state).catch(() => {});
  let busy = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function failAll(message: string): void {
    for (const job of waiting.splice(0)) job.fail(new SourceUnavailable(message));
  }

  async function next(): Promise<void> {
    const state = await loaded;
    if (busy) return;
    clearTimeout(timer);
    const now = Date.now();
    if (state.pausedUntil > now) failAll('The source failed a moment ago and is being left alone.');
    const [job] = waiting.sort(byPriority);
    if (!job) return;
    // A clock that was set back must not hold the queue up.
    state.starts = state.starts.filter((start) => start > now - MINUTE && start <= now);
    const wait = waitFor(job.ticket, state, pace);
    if (wait > 0) {
      timer = setTimeout(next, wait);
      return;
    }
    busy = true;
    waiting.shift();
    await save({ ...state, starts: [...state.starts, now] });
    state.starts.push(Date.now());
    try {
      await job.start();
      state.failures = 0;
    } catch (error) {
      pause(state, error);
      job.fail(error);
    }
    // The save also gives the look-up time to queue its next request before another heading takes the turn.
    await save(state);
    busy = false;
    await next();
  }

  return {
    run: (ticket, request) =>
      new Promise((resolve, fail) => {
        waiting.push({ ticket, fail, start: () => request().then(resolve) });
        for (const job of waiting.sort(byPriority).splice(MAX_WAITING)) {
          job.fail(new SourceUnavailable('Too many headings are waiting for this source.'));
        }
        void next();
      }),
    reorder: () => void next(),
    drop: () => failAll('The source was turned off.'),
  };
}
