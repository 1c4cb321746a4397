import { HEADING_USES, type HeadingUse } from '../headings/use.ts';
import type { Conventions } from './profile.ts';

export type Parameter = [name: string, value: string];

const compiled = new Map<string, Record<string, RegExp>>();

/** Patterns arrive as text and are used hundreds of times a page. Unicode mode compiles slowly, so only those that need it get it. */
export function pattern(source: string, flags = 'i'): RegExp {
  let byFlags = compiled.get(source);
  if (!byFlags) {
    byFlags = {};
    compiled.set(source, byFlags);
  }
  byFlags[flags] ??= new RegExp(source, /\\p/i.test(source) ? `${flags}u` : flags);
  return byFlags[flags];
}

export const rewrite = (text: string, rules: string[][]): string =>
  rules.reduce((result, rule) => result.replace(pattern(rule[0] as string, 'g'), rule[1] as string), text);

export const addressOf = (link?: Element): string => link?.getAttribute('href') ?? '';

export const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** The address, if it is an http(s) one on the page's own host. */
export function onSite(document: Document, address = '', base = document.baseURI): URL | undefined {
  try {
    const url = new URL(address, base);
    return /^https?:/.test(url.protocol) && url.host === new URL(document.URL).host ? url : undefined;
  } catch {
    return undefined;
  }
}

export function decode(document: Document, encoded: string): string {
  const spaced = encoded.replace(/\+/g, ' ');
  try {
    return decodeURIComponent(spaced);
  } catch {
    // Older catalogues write their addresses in the page's character set.
    return spaced.replace(/(%[\da-f]{2})+/gi, (bytes) =>
      new TextDecoder(document.characterSet).decode(
        Uint8Array.from(bytes.slice(1).split('%'), (byte) => Number.parseInt(byte, 16)),
      ),
    );
  }
}

/** Evergreen parts its parameters with semicolons. */
export function parametersOf(document: Document, address: string): Parameter[] {
  return [...address.matchAll(/[?&;]([^=&#?;]+)=((?:[^&#;]|;(?![\w:%]+=))*)/g)].map(([, name = '', value = '']) => [
    decode(document, name),
    decode(document, value),
  ]);
}

/** What an index's name stands for: `au`, `Author`, `f[subject_ssim][]`. */
export function useOfIndex({ indexes }: Conventions, index: string): HeadingUse | undefined {
  return HEADING_USES.findLast((use) => pattern(indexes[use]).test(index));
}

/** A search term's index and opening quote: `au:"`, `se,phr:`, `creator,exact,`. */
export const TERM_PREFIX =
  /^\(?(?:[a-z]\w*,(?:exact|contains|begins_with),|[a-z]{2},\w+[:=] ?|[a-z][\w,.-]*[:=](?! ))?(?:\(?"|[({])?/i;

/** `search=Search` sets a search off, and is not its query. */
export const isSwitch = ([name, value]: Parameter): boolean => value.toLowerCase() === name;

/** The parameter that holds the query in the page's own address. */
export function queryParameterOf(document: Document, conventions: Conventions): Parameter | undefined {
  return parametersOf(document, document.URL).find(
    ([name, value]) => value && !isSwitch([name, value]) && pattern(conventions.queryParameter).test(name),
  );
}

/** The use of the index that a parameter searches, by its own name, its prefix, or another parameter. */
export function useOfTerm(
  conventions: Conventions,
  [name, value]: Parameter,
  all: Parameter[],
): HeadingUse | undefined {
  const named = pattern(conventions.queryParameter).test(name)
    ? all.filter(([other]) => pattern(conventions.indexParameter).test(other)).map(([, index]) => index)
    : [];
  return [TERM_PREFIX.exec(value)?.[0] ?? '', name, ...named]
    .map((index) => useOfIndex(conventions, index))
    .find(Boolean);
}

/** The parameters that repeat a link's text, and so make it a search for that text. */
export function termsFor(text: string, parameters: Parameter[]): Parameter[] {
  const words = wordsOf(text.replace(/[[(].*/, '')).slice(0, 2);
  return parameters.filter(([, value]) => {
    const sought = wordsOf(value);
    return words.length && words.every((word) => sought.includes(word));
  });
}
