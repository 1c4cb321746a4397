import type { HeadingUse } from '../headings/use.ts';
import {
  addressOf,
  isSwitch,
  onSite,
  type Parameter,
  parametersOf,
  pattern,
  queryParameterOf,
  rewrite,
  TERM_PREFIX,
  termsFor,
} from './addresses.ts';
import type { Heading } from './collector.ts';
import type { Search } from './page.ts';
import { select } from './page-text.ts';
import type { Conventions, SearchRule } from './profile.ts';
import { fieldOf, fillIn, type IndexOption, otherTerms, type SearchForm, senderOf } from './search-form.ts';

export interface Site {
  document: Document;
  conventions: Conventions;
  headings: Heading[];
  rule?: SearchRule;
  form?: SearchForm;
  /** The page lists results, says that there are none or has no headings: it is not a record that carries the query along. */
  isResults: boolean;
}

/** How a browser sends a letter that the page's character set lacks. */
const UNSENDABLE = '%26%23';

const CLOSING: Record<string, string> = { '"': '"', '(': ')', '{': '}' };

function searchTerms({ document, conventions, headings, rule }: Site, heading: string, use?: HeadingUse): string {
  // A name with dates finds nothing in an index without them, so they stay only where the page's own links have some.
  const indexesDates = headings.some(
    ({ use, text, link }) =>
      use === 'name' && termsFor(text, parametersOf(document, addressOf(link))).some(([, term]) => /\d{4}/.test(term)),
  );
  const isName = use === 'name' || /^[^,]+,[^,\d]+[,(]/.test(heading);
  const sought = isName && !indexesDates ? heading.replace(pattern(conventions.lifeDates), '') : heading;
  return rewrite(sought.normalize(), [[`[${rule?.reserved ?? ''}]`, ' '], ...conventions.searchRewrites]);
}

/** Encodes as the page's own form would, in its character set. A letter that the set lacks loses its accents. */
function encode(document: Document, value: string): string {
  const anchor = document.createElement('a');
  const encoded = (letter: string): string => {
    anchor.href = `http://a/?${letter}`;
    return anchor.search.slice(1);
  };
  return value.replace(/./gsu, (letter) =>
    letter < '\x80'
      ? encodeURIComponent(letter)
      : encoded(encoded(letter).includes(UNSENDABLE) ? letter.normalize('NFD').charAt(0) : letter),
  );
}

const queryString = (document: Document, parameters: Parameter[]): string =>
  parameters.map((parameter) => parameter.map((part) => encode(document, part)).join('=')).join('&');

function fieldsOf(form?: SearchForm): Parameter[] {
  return (select(form?.form, 'input[name],select[name]') as HTMLInputElement[])
    .filter(({ type, checked, disabled }) => !disabled && (checked || /^(hidden|select|text|search)/.test(type)))
    .map(({ name, value }) => [name, value]);
}

function byProfile({ document, rule, form, headings }: Site, terms: string, use?: HeadingUse): URL | undefined {
  if (!rule) return;
  const { root, indexes, keep = [] } = rule;
  const prefix = root
    ? [document.URL, form?.action.href, ...select(document, 'a').map(addressOf)]
        .map((address) => onSite(document, address)?.pathname.match(pattern(root))?.[0])
        .find((path) => path !== undefined)
    : '';
  if (prefix === undefined || (!form && rule.address[0] === '?')) return;
  const index = (use && indexes?.[use]) ?? form?.optionFor(use)?.value ?? indexes?.any ?? '';
  const address = rule.address
    .replace(/^[^?]*/, (path) => path.replaceAll('{heading}', encodeURIComponent(terms)))
    .replaceAll('{heading}', encode(document, terms))
    .replace('{index}', encode(document, index));
  const url = onSite(document, prefix + address, form?.action.href ?? document.URL);
  const contexts = [
    parametersOf(document, document.URL),
    fieldsOf(form),
    ...headings.map(({ link }) => parametersOf(document, addressOf(link))),
  ];
  for (const start of keep) {
    const kept = contexts
      .map((context) => context.filter((parameter) => parameter[1] && parameter.join('=').startsWith(start)))
      .find(({ length }) => length);
    if (url && kept) url.search += `${url.search && '&'}${queryString(document, kept)}`;
  }
  return url;
}

/** The address with some of its parameters changed, and without those that held only for the last search. */
function adapted(
  { document, conventions }: Site,
  base: URL,
  parameters: Parameter[],
  changes: Record<string, string>,
): URL {
  const url = new URL(base);
  const isPassing = (name: string): boolean =>
    pattern(`${conventions.passingParameter}|${conventions.queryParameter}`).test(name);
  const query = queryString(
    document,
    parameters
      .filter(([name, value]) => name in changes || isSwitch([name, value]) || !isPassing(name))
      .map(([name, value]) => [name, changes[name] ?? value]),
  );
  // A single-page catalogue may keep its addresses in the fragment.
  if (url.hash.includes('?')) url.hash = `${url.hash.split('?')[0]}?${query}`;
  else url.search = query;
  return url;
}

/** The change that puts the terms in a parameter, within its index and quotes. */
function replacing([name, value]: Parameter, terms: string): Record<string, string> {
  const prefix = TERM_PREFIX.exec(value)?.[0] ?? '';
  // Made from the prefix, since the old term may end in a bracket of its own.
  const closing = [...prefix].reduce((marks, mark) => (CLOSING[mark] ?? '') + marks, '');
  return { [name]: prefix + terms + closing };
}

/** Puts the terms in place of the heading in one of the page's own links for that use. */
function byExample(site: Site, terms: string, use?: HeadingUse): URL | undefined {
  for (const heading of site.headings) {
    const address = addressOf(heading.link);
    const url = onSite(site.document, address);
    const parameters = parametersOf(site.document, address);
    const [term] = termsFor(heading.text.replace(/ -- .*/, ''), parameters);
    const isNumbered = parameters.some(([name]) => pattern(site.conventions.numberParameter).test(name));
    if (heading.use === use && url && term && !isNumbered)
      return adapted(site, url, parameters, replacing(term, terms));
  }
}

/** Repeats the search that led to this page, with the terms for the user's own. */
function byAddress(site: Site, terms: string): URL | undefined {
  const { document, conventions } = site;
  const url = onSite(document, document.URL);
  const parameters = parametersOf(document, document.URL);
  const query = queryParameterOf(document, conventions);
  return url && query && site.isResults ? adapted(site, url, parameters, replacing(query, terms)) : undefined;
}

function byForm(site: Site, terms: string, option?: IndexOption): URL | undefined {
  const { form } = site;
  if (!form?.input.name || /post/i.test(`${form.form.getAttribute('method')}`)) return;
  return adapted(site, form.action, fieldsOf(form), {
    ...Object.fromEntries(otherTerms(form, site.conventions).map(({ name }) => [name, ''])),
    [option ? fieldOf(option).name : '']: option?.value ?? '',
    [form.input.name]: terms,
  });
}

export function searchFor(site: Site, heading: string, headingUse?: HeadingUse): Search {
  const { form, rule, conventions } = site;
  const terms = searchTerms(site, heading, headingUse);
  const use = rule?.personsOnly && headingUse === 'name' && !/^[^(<.]+,/.test(heading) ? undefined : headingUse;
  const option = form?.optionFor(use) ?? form?.anyOption;
  const url =
    terms &&
    (byProfile(site, terms, use) ??
      byExample(site, terms, use) ??
      byForm(site, terms, option) ??
      byAddress(site, terms));
  if (url) return url.href.includes(UNSENDABLE) ? { kind: 'copy' } : { kind: 'link', href: url.href };
  const send = terms && form && senderOf(form, conventions);
  if (!send) return { kind: 'copy' };
  const submit = (): void => {
    fillIn(form, conventions, terms, option);
    send();
  };
  return { kind: 'form', submit };
}
