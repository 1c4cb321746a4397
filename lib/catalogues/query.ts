import type { HeadingUse } from '../headings/use.ts';
import {
  decode,
  isSwitch,
  type Parameter,
  parametersOf,
  pattern,
  rewrite,
  TERM_PREFIX,
  useOfTerm,
} from './addresses.ts';
import { OWN_TAG } from './page.ts';
import { elementAt, nextElement, type PageText, type Span, select } from './page-text.ts';
import type { Conventions, Profile } from './profile.ts';
import type { SearchForm } from './search-form.ts';

export interface Asked {
  text: string;
  use?: HeadingUse;
  inAddress: boolean;
}

const isFilled = (parameter: Parameter): boolean => !!parameter[1].trim() && !isSwitch(parameter);

/** Those that are named like a query, and then those named like an index of headings. */
const searchesIn = (parameters: Parameter[], { queryParameter, headingParameter }: Conventions): Parameter[] =>
  [queryParameter, headingParameter].flatMap((names) => parameters.filter(([name]) => pattern(names).test(name)));

function keptQuery(document: Document, conventions: Conventions): string | undefined {
  const fields = (select(document, conventions.keptQuery) as HTMLInputElement[]).map(
    ({ name, defaultValue }): Parameter => [name, defaultValue],
  );
  return searchesIn(fields, conventions).find(isFilled)?.[1];
}

/** What the user searched for: from the address, or else from what the page says or keeps in its forms. */
export function readQuery(
  page: PageText,
  conventions: Conventions,
  system?: Profile,
  form?: SearchForm,
): Asked | undefined {
  const { document } = page;
  const parameters = parametersOf(document, document.URL);
  const candidates: Parameter[] = [
    ['q', decode(document, pattern(system?.queryPattern ?? conventions.queryPattern).exec(document.URL)?.[1] ?? '')],
    // VuFind's and Aspen's author pages also carry the search before them.
    ...parameters.filter(([name]) => name === 'author'),
    ...parameters.filter(([name]) => name === form?.input.name),
    ...searchesIn(parameters, conventions),
  ];
  const [name, query] = candidates.find(isFilled) ?? [
    '',
    pattern(conventions.queryEcho).exec(page.text)?.[1]?.trim() ||
      form?.input.defaultValue.trim() ||
      keptQuery(document, conventions),
  ];
  if (!query) return;
  // Of several clauses, such as `ti:… au:…`, the one that searches a heading counts.
  const clauses = query
    .trim()
    .split(pattern(conventions.queryClauses, ''))
    .map((clause) => ({
      text: rewrite(clause.replace(TERM_PREFIX, ''), conventions.queryRewrites),
      use: useOfTerm(conventions, [name, clause], parameters),
      inAddress: !!name,
    }));
  return clauses.find(({ use }) => use) ?? clauses[0];
}

/** The profile's choice, or else the block around the results or the message that there are none. */
export function queryLinePlace(
  page: PageText,
  conventions: Conventions,
  system?: Profile,
  results?: Span,
): Element | undefined {
  const { document, spans } = page;
  const first = (selectors: string[] = []): Element | undefined =>
    selectors.flatMap((selector) => select(document, selector))[0];
  let block = results && elementAt(page, results.start)?.closest(conventions.resultsBlock);
  while (results && block && (spans.get(block) as Span).end < results.end) {
    block = block.parentElement?.closest(conventions.resultsBlock);
  }
  const place = first(system?.queryLine) ?? block ?? first(conventions.queryLine);
  return (place?.localName === OWN_TAG ? nextElement(place) : place) ?? undefined;
}
