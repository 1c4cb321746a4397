import { parametersOf, pattern, termsFor, useOfTerm } from './addresses.ts';
import type { Collector } from './collector.ts';
import { lineAt, type Placed, select, textOf } from './page-text.ts';
import type { HeadingRule } from './profile.ts';

export function findByRules(collector: Collector, rules: HeadingRule[], foundBy: string, trusted: boolean): void {
  const { page } = collector;
  for (const { selector, use, pattern: narrowing } of rules) {
    const source = { use, foundBy, trusted };
    for (const element of select(page.document, selector)) {
      const span = page.spans.get(element);
      if (!span) continue;
      if (!narrowing) collector.addValue(span, source);
      else {
        for (const { indices } of page.text.slice(span.start, span.end).matchAll(pattern(narrowing, 'dgu'))) {
          const [start = 0, end = 0] = indices?.[1] ?? [];
          collector.addValue({ start: span.start + start, end: span.start + end }, source);
        }
      }
    }
  }
}

/** Whether a link stands in a sentence, or has a count after it as a facet does. */
export function isAside({ page }: Collector, link: Placed): boolean {
  const line = lineAt(page, link.start);
  const [before, after] = [page.text.slice(line.start, link.start), page.text.slice(link.end, line.end)];
  return (
    /(\p{Ll}+ +){3}$/u.test(before) ||
    /^( +\p{Ll}+){3}/u.test(after) ||
    /\(\d{1,3}\)\s*$|^\s*[([]?\d[\d,.]*[)\]]?\s*$/.test(after.trim() || textOf(page, link))
  );
}

/** Finds links that search a name, subject or series index for their own text. */
export function findSearchLinks(collector: Collector): void {
  const { page, knowledge } = collector;
  page.links.forEach((link, position) => {
    const address = link.element.getAttribute('href') ?? '';
    if (!address.includes('=') || !collector.isFree((link.start + link.end) >> 1)) return;
    const parameters = parametersOf(page.document, address);
    const terms = termsFor(textOf(page, link), parameters);
    const use = terms.map((term) => useOfTerm(knowledge.conventions, term, parameters)).find(Boolean);
    if (use && !isAside(collector, link))
      collector.addChain(position, page.text.length, { use, foundBy: 'search link' });
  });
}
