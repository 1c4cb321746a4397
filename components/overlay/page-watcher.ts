/** Rows that arrive together are read together. */
const SETTLE_MS = 60;
/** Reading takes at most this share of a busy page's time. */
const MAX_LOAD = 0.1;
const MAX_DELAY_MS = 4000;
/** A change that comes later than this after ours is not the page's answer to it. */
const REACTION_MS = 500;

export interface PageEvents {
  /** At once, with the page's own changes. */
  changing(changes: MutationRecord[]): void;
  /** When they have settled. */
  changed(): void;
}

/** What a reading came to. `undone`: it only put back markers that the page had removed. */
export type Outcome = 'useful' | 'undone' | 'no catalogue';

/** Calls back after the page changes, and never because of what we did to it. */
export class PageWatcher {
  readonly #observer = new MutationObserver((changes) => this.#note(changes));
  readonly #events: PageEvents;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #delay = SETTLE_MS;
  #fruitless = 0;
  #backsOffUntil = 0;

  constructor(events: PageEvents, signal: AbortSignal) {
    this.#events = events;
    this.#observer.observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['hidden', 'href'],
    });
    addEventListener('popstate', () => this.#schedule(), { signal });
    signal.addEventListener('abort', () => {
      this.#observer.disconnect();
      clearTimeout(this.#timer);
    });
  }

  /** Also calls back when this element may have been hidden. */
  follow(element: Element): void {
    this.#observer.observe(element, { attributeFilter: ['class', 'style'] });
  }

  #note(changes: MutationRecord[]): void {
    if (changes.length === 0) return;
    this.#events.changing(changes);
    this.#schedule();
  }

  #schedule(): void {
    if (performance.now() > this.#backsOffUntil) this.#fruitless = 0;
    this.#timer ??= setTimeout(
      () => {
        this.#timer = undefined;
        this.#events.changed();
      },
      Math.min(MAX_DELAY_MS, this.#delay * 2 ** this.#fruitless),
    );
  }

  /** Runs our own changes to the document, unobserved. */
  quietly<Result>(write: () => Result): Result {
    this.#note(this.#observer.takeRecords());
    const result = write();
    this.#observer.takeRecords();
    return result;
  }

  /** Sets the wait before the next reading. A fruitless one doubles it, so that we never race a page's own observer. */
  pace(readingMs: number, outcome: Outcome): void {
    this.#fruitless = outcome === 'useful' ? 0 : this.#fruitless + 1;
    this.#backsOffUntil = outcome === 'undone' ? performance.now() + REACTION_MS : Number.POSITIVE_INFINITY;
    this.#delay = Math.max(SETTLE_MS, readingMs / MAX_LOAD);
  }
}
