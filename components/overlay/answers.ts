import { type Answer, MAX_ASK_IDENTIFIERS, MAX_ASK_LENGTH, MAX_ASKS, type Urgency } from '../../lib/messages.ts';
import type { Ask } from '../../lib/references/entry.ts';

export type LookUp = (asks: Ask[], live?: Urgency) => Promise<Answer[]>;

/** A page's headings go in one batch. Of more than this, about a screenful go ahead, and need not wait for the rest. */
export const LONG_PAGE = 60;
const TOP = 30;

/** An ask within the background's limits, whatever the page holds. */
export function askFor({ text, use, identifiers, typed }: Ask): Ask {
  return {
    text: text.slice(0, MAX_ASK_LENGTH),
    use,
    typed,
    identifiers: identifiers?.filter(({ length }) => length <= MAX_ASK_LENGTH).slice(0, MAX_ASK_IDENTIFIERS),
  };
}

export function keyOf({ text, use, identifiers = [], typed }: Ask): string {
  return [text, use, typed, ...identifiers].join('\n');
}

/** What the background has said about this page's headings, so that none is asked twice. */
export class Answers {
  readonly #lookUp: LookUp;
  readonly #known = new Map<string, Answer>();
  readonly #asked = new Map<string, Promise<void>>();
  readonly #live = new Map<string, Promise<Answer>>();

  constructor(lookUp: LookUp) {
    this.#lookUp = lookUp;
  }

  get(ask: Ask): Answer | undefined {
    return this.#known.get(keyOf(ask));
  }

  isWaiting(ask: Ask): boolean {
    return this.#live.has(keyOf(ask));
  }

  async #ask(batch: Ask[]): Promise<void> {
    const asking = this.#lookUp(batch).then((answers) => {
      for (const [at, ask] of batch.entries()) this.#known.set(keyOf(ask), answers[at] ?? { displays: [] });
    });
    for (const ask of batch) this.#asked.set(keyOf(ask), asking);
    await asking.catch((error: unknown) => {
      for (const ask of batch) this.#asked.delete(keyOf(ask));
      throw error;
    });
  }

  /** Asks for all that are new, in one batch or, on a long page, its top and then the rest. Resolves when all are known. */
  async learn(asks: Ask[], knowsTop: () => void): Promise<void> {
    const byKey = new Map(asks.map((ask) => [keyOf(ask), ask]));
    const fresh = [...byKey].filter(([key]) => !this.#asked.has(key)).map(([, ask]) => ask);
    const batches: unknown[] = [...byKey.keys()].map((key) => this.#asked.get(key));
    if (fresh.length > LONG_PAGE) batches.push(this.#ask(fresh.splice(0, TOP)).then(knowsTop));
    while (fresh.length > 0) batches.push(this.#ask(fresh.splice(0, MAX_ASKS)));
    await Promise.all(new Set(batches));
  }

  /** Asks the live sources. A failure is kept too, until the user asks again. */
  askLive(ask: Ask, urgency: Urgency): Promise<Answer> {
    const key = keyOf(ask);
    // The background joins a second asking to the first, and moves it up.
    if (urgency === 'now' && this.#live.has(key)) this.#lookUp([ask], urgency).catch(() => {});
    const asking =
      this.#live.get(key) ??
      this.#lookUp([ask], urgency)
        .catch((): Answer[] => [{ displays: this.get(ask)?.displays ?? [], storeFault: 'unavailable' }])
        .then(([answer = { displays: [] }]) => {
          this.#known.set(key, answer);
          return answer;
        })
        .finally(() => this.#live.delete(key));
    this.#live.set(key, asking);
    return asking;
  }
}
