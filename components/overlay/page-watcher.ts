/** Rows that arrive together are read together. */
const SETTLE_MS = 60;
/** Reading takes at most this share of a busy page's time. */
const MAX_LOAD = 0.1;
const MAX_DELAY_MS = 4000;

/** Calls back after the page changes, and never because of what we did to it. */
export class PageWatcher {
  readonly #observer = new MutationObserver(() => this.#schedule());
  readonly #changed: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #delay = SETTLE_MS;
  #fruitless = 0;

  constructor(changed: () => void, signal: AbortSignal) {
    this.#changed = changed;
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

  #schedule(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#changed();
    }, this.#delay);
  }

  /** Runs our own changes to the document, unobserved. */
  quietly<Result>(write: () => Result): Result {
    if (this.#observer.takeRecords().length > 0) this.#schedule();
    const result = write();
    this.#observer.takeRecords();
    return result;
  }

  /**
   * Sets the wait before the next reading. A fruitless one, of a page that is no catalogue or that
   * keeps undoing our markers, doubles it, so that we never race a page's own observer.
   */
  pace(readingMs: number, fruitless: boolean): void {
    this.#fruitless = fruitless ? this.#fruitless + 1 : 0;
    this.#delay = Math.min(MAX_DELAY_MS, Math.max(SETTLE_MS, readingMs / MAX_LOAD) * 2 ** this.#fruitless);
  }
}
