import type { HeadingUse } from '../headings/use.ts';
import { decode, type Parameter, parametersOf, pattern, TERM_PREFIX, useOfIndex, useOfTerm } from './addresses.ts';
import { OWN_TAG } from './page.ts';
import { firstAfter, nextElement, type PageText, select, squeeze } from './page-text.ts';
import type { Conventions, Profile } from './profile.ts';
import type { SearchForm } from './search-form.ts';

/** What the user searched for: from the address, or else from what the page says or keeps in its search box. */
export function readQuery(
  page: PageText,
  conventions: Conventions,
  system?: Profile,
  form?: SearchForm,
): { text: string; use?: HeadingUse } | undefined {
  const { document } = page;
  const parameters = parametersOf(document, document.URL);
  const own = system?.queryPattern && pattern(system.queryPattern).exec(document.URL)?.[1];
  const candidates: Parameter[] = [
    ['q', decode(document, own || '')],
    ...parameters.filter(([name]) => !pattern(conventions.queryParameter).test(name) && /^author$/.test(name)),
    ...parameters.filter(([name]) => pattern(conventions.queryParameter).test(name) || name === form?.input.name),
    ['q', pattern(conventions.queryEcho).exec(page.text)?.[1] ?? ''],
    ['q', form?.input.defaultValue ?? ''],
  ];
  const term = candidates.find(([, value]) => value.trim());
  if (!term) return undefined;
  // Of several clauses, such as `ti:… au:…`, the one that searches a heading counts.
  const clauses = term[1].trim().split(/\s+(?:(?:AND|OR)\s+)?(?=[a-z]{2,7}[:=]\S)/);
  const clause = clauses.find((part) => useOfIndex(conventions, TERM_PREFIX.exec(part)?.[0] ?? '')) ?? clauses[0] ?? '';
  const prefix = TERM_PREFIX.exec(clause)?.[0] ?? '';
  const rest = clause.slice(prefix.length).replace(/,AND$/, '');
  const text = squeeze((/[({]/.test(prefix) ? rest.replace(/[)}]+$/, '') : rest).replace(/["“”„«»]/g, ' '));
  return /\p{L}/u.test(text) ? { text, use: useOfTerm(conventions, [term[0], clause], parameters) } : undefined;
}

/** The element that the query line goes before: the profile's choice, or else the top of the results. */
export function queryLinePlace(
  page: PageText,
  conventions: Conventions,
  system?: Profile,
  offset?: number,
): Element | undefined {
  const { document, runs } = page;
  let place: Element | null | undefined = system?.queryLine?.flatMap((selector) => select(document, selector))[0];
  if (!place) {
    const content = select(document, conventions.content)[0];
    const seen = offset === undefined ? undefined : runs[firstAfter(runs, offset)]?.element;
    const list = seen?.closest('table,ol,ul,dl');
    place =
      content && (!seen || content.contains(seen))
        ? content.firstElementChild
        : (list ?? seen?.closest('body :is(p,div,h1,h2,h3)'));
    place ??= document.body?.firstElementChild;
  }
  return (place?.localName === OWN_TAG ? nextElement(place) : place) ?? undefined;
}
