import { addressOf, parametersOf, pattern, termsFor, useOfTerm } from './addresses.ts';
import type { Collector } from './collector.ts';
import type { LabelReader } from './labels.ts';
import { type Placed, select, textOf } from './page-text.ts';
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
        for (const { indices } of page.text.slice(span.start, span.end).matchAll(pattern(narrowing, 'dg'))) {
          const [start = 0, end = 0] = indices?.[1] ?? [];
          collector.addValue({ start: span.start + start, end: span.start + end }, source);
        }
      }
    }
  }
}

/** Whether a link stands in a sentence, or has a count after it as a facet does. */
export function isAside({ page, knowledge }: Collector, link: Placed): boolean {
  const { text } = page;
  // Tabs stand for the edges of the link.
  const context = [text.slice(Math.max(0, link.start - 40), link.start), textOf(page, link), text.substr(link.end, 40)];
  return pattern(knowledge.conventions.aside, '').test(
    context.map((part) => part.replace(/[^\S\n]+/g, ' ')).join('\t'),
  );
}

/** Finds links that search a name, subject or series index for their own text, and links with a role after them. */
export function findLinks(collector: Collector, readLabel: LabelReader): void {
  const { page, knowledge } = collector;
  const { conventions } = knowledge;
  page.links.forEach((link, position) => {
    if (!collector.isFree((link.start + link.end) >> 1)) return;
    const address = addressOf(link.element);
    const parameters = parametersOf(page.document, address);
    const label = textOf(page, link);
    const use = termsFor(label, parameters)
      .map((term) => useOfTerm(conventions, term, parameters))
      .find(Boolean);
    const role = /^ *[([](.+?)[)\]]/.exec(page.text.substr(link.end, 200))?.[1] ?? /\[(.+?)\]/.exec(label)?.[1];
    const source = use
      ? { use, foundBy: 'search link' }
      : pattern(conventions.authorityUri).test(address)
        ? { foundBy: 'authority link' }
        : role && readLabel(role) === 'name' && { use: 'name' as const, foundBy: 'role' };
    if (source && !isAside(collector, link)) collector.addChain(position, page.text.length, source);
  });
}
