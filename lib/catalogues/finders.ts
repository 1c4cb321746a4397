import type { HeadingUse } from '../headings/use.ts';
import {
  addressOf,
  decode,
  onSite,
  type Parameter,
  parametersOf,
  pattern,
  queryParameterOf,
  termsFor,
  useOfTerm,
} from './addresses.ts';
import type { Collector, Source } from './collector.ts';
import type { LabelReader } from './labels.ts';
import { type Placed, placesOf, textOf } from './page-text.ts';
import type { HeadingRule } from './profile.ts';

/** How far after an element a rule looks. */
const FOLLOWING = 300;

export function findByRules(collector: Collector, rules: HeadingRule[], foundBy: string, trusted: boolean): void {
  const { text } = collector.page;
  for (const { selector, use, pattern: within, after } of rules) {
    const source = { use, foundBy, trusted };
    const addGroup = (match: RegExpExecArray | null, offset: number): void => {
      const group = match?.indices?.[1];
      if (group) collector.addValue({ start: offset + group[0], end: offset + group[1] }, source);
    };
    for (const span of placesOf(collector.page, selector)) {
      const { start, end } = span;
      if (after) addGroup(pattern(after, 'd').exec(text.slice(end, end + FOLLOWING)), end);
      else if (within)
        for (const match of text.slice(start, end).matchAll(pattern(within, 'dg'))) addGroup(match, start);
      else if (trusted || !isAside(collector, span)) collector.addValue(span, source);
    }
  }
}

/** Whether a link stands in a sentence, or has a count after it as a facet does. */
export function isAside({ page, knowledge }: Collector, link: Placed): boolean {
  const { text } = page;
  // Tabs stand for the edges of the link.
  const context = [text.slice(Math.max(0, link.start - 40), link.start), textOf(page, link), text.substr(link.end, 40)];
  return pattern(knowledge.conventions.aside, '').test(context.join('\t'));
}

/** The index in which a link searches for its own text. A link that adds the text to the present query is a facet. */
function indexSearched(
  { page, knowledge }: Collector,
  link: Placed,
  query?: Parameter,
): HeadingUse | 'facet' | undefined {
  const { document } = page;
  const { conventions } = knowledge;
  const address = addressOf(link.element);
  if (!pattern(conventions.indexes.any).test(address.replace(/%../g, ' '))) return;
  const parameters = parametersOf(document, address);
  // The end of a path can be a search too: /subjects/rivers.
  const [, index = '', path = ''] = /\/(\w+)\/([^/?]+)\/?$/.exec(address) ?? [];
  for (const term of termsFor(textOf(page, link), [...parameters, [index, decode(document, path)]])) {
    const use = useOfTerm(conventions, term, parameters);
    if (!use) continue;
    const keepsQuery = parameters.some((other) => other !== term && `${other}` === `${query}`);
    return keepsQuery && onSite(document, address)?.pathname === document.location.pathname ? 'facet' : use;
  }
}

/** Finds links that search a name, subject or series index for their own text, and links with a role after them. */
export function findLinks(collector: Collector, readLabel: LabelReader): void {
  const { document, links, text } = collector.page;
  const { conventions } = collector.knowledge;
  const contentStart = placesOf(collector.page, conventions.contentStart)[0]?.start ?? 0;
  const query = queryParameterOf(document, conventions);
  const otherSource = ({ element, start, end }: Placed): Source | undefined => {
    if (pattern(conventions.authorityUri).test(addressOf(element))) return { foundBy: 'authority link' };
    const role = /^ *[([](.+?)[)\]]/.exec(text.substr(end, 200)) ?? /\[(.+?)\]/.exec(text.slice(start, end));
    return role?.[1] && readLabel(role[1]) === 'name' ? { use: 'name', foundBy: 'role' } : undefined;
  };
  for (const [position, link] of links.entries()) {
    if (!collector.isFree((link.start + link.end) >> 1)) continue;
    const use = indexSearched(collector, link, query);
    const source = use && use !== 'facet' ? { use, foundBy: 'search link' } : otherSource(link);
    const inMenu =
      use === 'facet' || (use === 'subject' && (link.start < contentStart || link.element.closest(conventions.margin)));
    if (inMenu || (source && isAside(collector, link))) collector.passOver(link);
    else if (source) collector.addChain(position, text.length, source);
  }
}
