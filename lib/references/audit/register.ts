import { sameHeading } from '../../headings/compare.ts';
import type { Heading } from '../../headings/heading.ts';
import { type Identifier, isPublicScheme } from '../../headings/identifiers.ts';
import { keyYear } from '../../headings/key.ts';
import { parseHeading } from '../../headings/parse.ts';
import type { Form, Summary } from './summary.ts';

/** Records under the same words and first year. Only duplicates come to more, and to try them all would be quadratic. */
const MAX_NAMESAKES = 32;

export const isEstablished = ({ authority }: Summary): boolean => authority.status === 'established';

/** A number in no public scheme means something only within its own file. */
function numberKey({ scheme, number }: Identifier, { origin }: Summary): string {
  return [isPublicScheme(scheme) ? '' : origin.id, scheme, number].join('\n');
}

function filingKeys({ forms }: Heading): string[] {
  return forms.map(parseHeading).map((parsed) => `${parsed.words}\n${keyYear(parsed)}`);
}

/** Finds the record that a tracing or a note names, as a look-up does: by its link, else by its heading. */
export class Register {
  readonly #byNumber = new Map<string, Summary>();
  readonly #byWords = new Map<string, Summary[]>();
  readonly #byHeadingKey = new Map<string, Summary>();
  readonly #byVariantKey = new Map<string, Summary>();

  constructor(summaries: Summary[]) {
    const first = (map: Map<string, Summary>, key: string, summary: Summary): unknown =>
      map.has(key) || map.set(key, summary);
    for (const summary of summaries) {
      for (const identifier of summary.authority.identifiers)
        first(this.#byNumber, numberKey(identifier, summary), summary);
      for (const { key } of summary.variants) first(this.#byVariantKey, key, summary);
      for (const { heading, key } of summary.names) {
        if (isEstablished(summary)) first(this.#byHeadingKey, key, summary);
        for (const words of filingKeys(heading)) {
          const namesakes = this.#byWords.get(words) ?? [];
          if (namesakes.length < MAX_NAMESAKES) this.#byWords.set(words, namesakes.concat(summary));
        }
      }
    }
  }

  /** The first established record whose heading conflicts with this form. */
  withHeading({ key }: Form): Summary | undefined {
    return this.#byHeadingKey.get(key);
  }

  withVariant({ key }: Form): Summary | undefined {
    return this.#byVariantKey.get(key);
  }

  /** Every record that a heading without a link could mean. */
  named(heading: Heading): Summary[] {
    return filingKeys(heading)
      .flatMap((words) => this.#byWords.get(words) ?? [])
      .filter(({ names }) => names.some((name) => sameHeading(name.heading, heading)));
  }

  targetOf(from: Summary, form: Form & { link?: Identifier }): Summary | undefined {
    const { link } = form;
    const linked = link && this.#byNumber.get(numberKey(link, from));
    if (linked) return linked;
    // A link to another number of the same agency is about a namesake.
    const isOther = ({ authority }: Summary): boolean =>
      link !== undefined &&
      isPublicScheme(link.scheme) &&
      authority.identifiers.some(({ scheme }) => scheme === link.scheme);
    const exact = this.withHeading(form);
    const named = [...(exact ? [exact] : []), ...this.named(form.heading)].filter((record) => !isOther(record));
    // A body and the place or the work of the same name trace each other.
    return named.find((record) => record !== from && isEstablished(record)) ?? named.find(isEstablished) ?? named[0];
  }
}
