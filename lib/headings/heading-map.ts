import { parsedForms, sameHeading } from './compare.ts';
import type { Heading } from './heading.ts';

/** A map in which headings that name the same thing are one key. */
export class HeadingMap<Value> {
  readonly values: Value[] = [];
  readonly #buckets = new Map<string, [Heading, Value][]>();

  get(heading: Heading): Value | undefined {
    const candidates = parsedForms(heading).flatMap(({ words }) => this.#buckets.get(words) ?? []);
    return candidates.find(([key]) => sameHeading(key, heading))?.[1];
  }

  /** The heading's value, made if it has none. */
  ensure(heading: Heading, make: () => Value): Value {
    const existing = this.get(heading);
    if (existing !== undefined) return existing;
    const value = make();
    this.values.push(value);
    for (const { words } of parsedForms(heading)) {
      this.#buckets.set(words, [...(this.#buckets.get(words) ?? []), [heading, value]]);
    }
    return value;
  }
}
