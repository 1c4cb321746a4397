import { type Answer, MAX_ASK_IDENTIFIERS, MAX_ASK_LENGTH, MAX_ASKS, type Urgency } from '../../lib/messages.ts';
import type { Ask } from '../../lib/references/entry.ts';

export type LookUp = (asks: Ask[], live?: Urgency) => Promise<Answer[]>;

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

  /** Asks for all that are new, in one batch. */
  async learn(asks: Ask[]): Promise<void> {
    const unknown = [...new Map(asks.filter((ask) => !this.get(ask)).map((ask) => [keyOf(ask), ask])).values()];
    for (let at = 0; at < unknown.length; at += MAX_ASKS) {
      const batch = unknown.slice(at, at + MAX_ASKS);
      const answers = await this.#lookUp(batch);
      for (const [position, ask] of batch.entries()) this.#known.set(keyOf(ask), answers[position] ?? { displays: [] });
    }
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
