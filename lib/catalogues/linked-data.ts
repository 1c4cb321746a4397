import type { HeadingUse } from '../headings/use.ts';
import { decode, pattern, wordsOf } from './addresses.ts';
import type { Collector } from './collector.ts';
import { isAside } from './finders.ts';
import { firstAfter, lineAt, placesOf, select, textOf } from './page-text.ts';

function authorityUris({ page, knowledge }: Collector, values: unknown[]): string[] {
  return values.flatMap(
    (value) => decode(page.document, `${value}`).match(pattern(knowledge.conventions.authorityUri, 'gi')) ?? [],
  );
}

/** JSON-LD has no place on the page, so it only points out text that is printed by itself, and lends its URIs. */
export function findHinted(collector: Collector): void {
  const { page } = collector;
  const keyOf = (text: string): string => wordsOf(text).sort().join();
  const hints = new Map<string, { use: HeadingUse; uris: string[] }>();
  for (const script of select(page.document, 'script[type="application/ld+json"]')) {
    try {
      JSON.parse(script.textContent, function (this: Record<string, unknown>, property, value) {
        const isHeading =
          /^(author|creator|contributor|about)$/.test(property) && !/Review|Comment|Post|News/.test(`${this['@type']}`);
        for (const thing of isHeading ? [value].flat() : []) {
          hints.set(keyOf(`${thing?.name ?? thing}`), {
            use: property === 'about' ? 'subject' : 'name',
            uris: authorityUris(collector, [thing?.['@id'], thing?.sameAs]),
          });
        }
        return value;
      });
    } catch {
      // A page's broken JSON-LD gives no hints.
    }
  }
  if (!hints.size) return;
  const known = new Set(collector.headings.map(({ text }) => keyOf(text)));
  for (const run of page.runs) {
    const key = run.end - run.start < 200 ? keyOf(textOf(page, run)) : '';
    const hint = key && !known.has(key) && hints.get(key);
    if (hint && !run.element.closest('h1,h2') && !isAside(collector, run))
      collector.addValue(run, { use: hint.use, foundBy: 'JSON-LD' });
  }
  for (const heading of collector.headings) heading.identifiers.push(...(hints.get(keyOf(heading.text))?.uris ?? []));
}

/** Gives each authority URI to the one heading that it encloses, or stands in or after. Headings are in page order. */
export function attachIdentifiers(collector: Collector): void {
  const { page, headings } = collector;
  for (const span of placesOf(page, collector.knowledge.conventions.identified)) {
    const { element } = span;
    const uris = authorityUris(
      collector,
      [...element.attributes].map(({ value }) => value),
    );
    if (!uris.length) continue;
    const position = firstAfter(headings, span.start);
    const [before, at, after] = [-1, 0, 1].map((step) => headings[position + step]);
    const line = lineAt(page, span.start);
    let owner = at;
    if (at && at.start < span.end) owner = after && after.start < span.end ? undefined : at;
    else if (element.matches('link,meta')) {
      // These have no text, and belong to the item around them.
      const item = page.spans.get(element.parentElement as Element) ?? span;
      const within = headings.filter(({ start, end }) => start >= item.start && end <= item.end);
      owner = within.length === 1 && textOf(page, item).length < 200 ? within[0] : undefined;
    } else owner = before && before.end > line.start ? before : undefined;
    owner?.identifiers.push(...uris);
  }
}
