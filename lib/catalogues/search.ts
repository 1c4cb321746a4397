import type { HeadingUse } from '../headings/use.ts';
import { onSite, type Parameter, parametersOf, pattern, TERM_PREFIX, termsFor } from './addresses.ts';
import type { Heading } from './collector.ts';
import type { Search } from './page.ts';
import { select, squeeze } from './page-text.ts';
import type { Conventions, SearchRule } from './profile.ts';
import { type SearchForm, submitSearch } from './search-form.ts';

export interface Site {
  document: Document;
  conventions: Conventions;
  headings: Heading[];
  rule?: SearchRule;
  form?: SearchForm;
}

const LIFE_DATES = /(,\s*|\s*[(*])(\p{L}+\.? )?[\d.?]{3,5}\s*[-–][\d.?\s]*[)*]?(?=\.?$|;)|, [bd]\. \d{4}/u;
/** Everything that some query language reads as an operator. */
const SYNTAX = /[^\p{L}\p{M}\p{N},.'’-]|(?<![\p{L}\p{M}\p{N}])-|-(?![\p{L}\p{N}])/gu;

const addressOf = (link?: Element): string => link?.getAttribute('href') ?? '';

function searchTerms({ document, headings, rule }: Site, heading: string, use?: HeadingUse): string {
  // A name with dates finds nothing in an index without them, so they stay only where the page's own links have some.
  const isPerson = use === 'name' || /^[^,-]+,[^,]+[,(]/.test(heading);
  const indexesDates = headings.some(
    ({ use, text, link }) =>
      use === 'name' && termsFor(text, parametersOf(document, addressOf(link))).some(([, term]) => /\d{4}/.test(term)),
  );
  const words = (isPerson && !indexesDates ? heading.replace(LIFE_DATES, '') : heading)
    .normalize('NFC')
    .replace(SYNTAX, ' ')
    .replace(pattern(`[${rule?.reserved ?? ''}]`, 'g'), ' ')
    .replace(/(?<= |^)(or|not|near|oder|nicht)(?= )/gi, '')
    .replace(/\bAND\b/g, 'and');
  return squeeze(words).replace(/[ ,]+$/, '');
}

/** Encodes as the page's own form would, in its character set. What that set lacks loses its accents. */
function encode(document: Document, value: string): string {
  const anchor = document.createElement('a');
  const encoded = (text: string): string => {
    anchor.href = `http://a/?${text.replace(/[\0-~]/g, encodeURIComponent)}`;
    return anchor.search.slice(1);
  };
  return [...value]
    .map((letter) => encoded(encoded(letter).startsWith('%26%23') ? letter.normalize('NFD').charAt(0) : letter))
    .join('');
}

const queryString = (document: Document, parameters: Parameter[]): string =>
  parameters.map((parameter) => parameter.map((part) => encode(document, part)).join('=')).join('&');

function fieldsOf({ form }: SearchForm): Parameter[] {
  return (select(form, 'input[name],select[name]') as HTMLInputElement[])
    .filter(({ type, checked, disabled }) => !disabled && (checked || /^(hidden|select|text|search)/.test(type)))
    .map(({ name, value }) => [name, value]);
}

function byProfile({ document, rule, form, headings }: Site, terms: string, use?: HeadingUse): URL | undefined {
  if (!rule) return undefined;
  const addresses = [document.URL, form?.action.href ?? '', ...headings.map(({ link }) => addressOf(link))];
  const root =
    rule.root &&
    addresses
      .map((address) => onSite(document, address)?.pathname.match(pattern(rule.root ?? ''))?.[0])
      .find((path) => path !== undefined);
  if (rule.root ? root === undefined : !form && !/^(\/|http)/.test(rule.address)) return undefined;
  const index = (use && rule.indexes?.[use]) ?? form?.optionFor(use)?.value ?? rule.indexes?.any ?? '';
  const address = rule.address
    .replaceAll('{index}', encode(document, index))
    .replace(/\{heading\}/g, (_, at, whole) =>
      whole.lastIndexOf('?', at) < 0 ? encodeURIComponent(terms) : encode(document, terms),
    );
  const url = onSite(document, (root ?? '') + address, form?.action.href);
  const contexts = [form ? fieldsOf(form) : [], ...addresses.map((address) => parametersOf(document, address))];
  [contexts[0], contexts[1]] = [contexts[1] ?? [], contexts[0] ?? []];
  for (const name of rule.keep ?? []) {
    // A kept name may end in the start of a value, as in `limit=branch`.
    const kept = contexts
      .flat()
      .find((parameter) => parameter[1] && parameter.join('=').startsWith(name.includes('=') ? name : `${name}=`));
    if (url && kept) url.search += `&${queryString(document, [kept])}`;
  }
  return url;
}

/** Puts the terms in place of the heading in one of the page's own links for that use. */
function byExample({ document, conventions, headings }: Site, terms: string, use?: HeadingUse): URL | undefined {
  for (const { text, link } of headings.filter((heading) => heading.link && heading.use === use)) {
    const url = onSite(document, addressOf(link));
    const parameters = parametersOf(document, addressOf(link));
    const [term] = termsFor(text.split(' -- ')[0] ?? '', parameters);
    // With a record number beside it, the text may be mere decoration.
    if (!url || !term || parameters.some(([name]) => /^(auth_?)?id$/i.test(name))) continue;
    const prefix = TERM_PREFIX.exec(term[1])?.[0] ?? '';
    const closing = [...prefix.replace(/[^"({]/g, '')].reverse().join('').replace(/\(/g, ')').replace('{', '}');
    const context = parameters.filter(
      ([name]) =>
        (!pattern(conventions.passingParameter).test(name) && !pattern(conventions.queryParameter).test(name)) ||
        name === term[0],
    );
    url.search = queryString(
      document,
      context.map((parameter) => (parameter === term ? [term[0], prefix + terms + closing] : parameter)),
    );
    return url;
  }
  return undefined;
}

function byForm({ document, conventions, form }: Site, terms: string, option?: HTMLOptionElement): URL | undefined {
  if (!form?.input.name || /post/i.test(form.form.getAttribute('method') ?? '')) return undefined;
  const menu = option?.closest('select')?.name;
  const url = new URL(form.action);
  const fields = fieldsOf(form).filter(([name]) => !pattern(conventions.passingParameter).test(name));
  url.search = queryString(
    document,
    fields.map(([name, value]) => [
      name,
      name === form.input.name ? terms : name === menu ? (option?.value ?? value) : value,
    ]),
  );
  return url;
}

export function searchFor(site: Site, heading: string, use?: HeadingUse): Search {
  const terms = searchTerms(site, heading, use);
  const { form } = site;
  const option = form?.optionFor(use) ?? form?.anyOption;
  const url = terms && (byProfile(site, terms, use) ?? byExample(site, terms, use) ?? byForm(site, terms, option));
  // A character reference in the address is a letter that this catalogue cannot be sent.
  if (url) return url.search.includes('%26%23') ? { kind: 'copy' } : { kind: 'link', href: url.href };
  return terms && form ? { kind: 'form', submit: () => submitSearch(form, terms, option) } : { kind: 'copy' };
}
