import { takeDates } from '../headings/dates.ts';
import { fold } from '../headings/fold.ts';
import { parseHeading, QUALIFIER } from '../headings/parse.ts';
import { withoutRoles } from '../headings/roles.ts';

/** A heading as printed on a page, made ready for services that search by word or by how a heading starts. */
export interface Terms {
  /** Without its subdivisions, where it has some. */
  leading?: string;
  /** The words that every matching form has: no roles, dates, qualifiers, initials or subdivisions. */
  words: string[];
  /** The same with its initials, for a phrase search. */
  phrase: string;
  /** Longer lists of words, the most specific first. */
  narrower: string[][];
  /** How every matching form starts, with its punctuation. */
  start: string;
  /** Longer starts, the most specific first. */
  longerStarts: string[];
  /** An inverted name with life dates. */
  isPerson: boolean;
  /** It could be a personal name in direct order. */
  mayBeDirect: boolean;
}

/** Anything longer is not a heading, and is not sent anywhere. */
const LONGEST_HEADING = 400;
/** Servers limit the operators in a query, and so many words are distinctive enough. */
const MOST_WORDS = 12;
const MOST_NAME_WORDS = 6;
const INITIALS = /^\p{Lu}\p{M}*(?:[.-]+\p{Lu}\p{M}*)*$/u;

function partsOf(text: string): string[] {
  if (text.length > LONGEST_HEADING) return [];
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\u0098\u009c\p{Bidi_Control}]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .split(/--|—| [–>›»] /)
    .filter(fold)
    .map((part) => part.trim());
}

/** Headings with the same key get the same answer from a service. Empty if there is nothing to ask. */
export function headingKey(text: string): string {
  return partsOf(text).map(fold).join('--');
}

/** Accents, apostrophes and hyphens stay: a server folds a query the way it folded its index, whatever that was. */
function wordsOf(text: string): string[] {
  return text
    .split(/[\s,;:()<>[\]"“”«»،，（）]+/)
    .map((word) => word.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}\p{M}+#]+$/gu, ''))
    .filter(fold);
}

function trimmed(text: string): string {
  return text.replace(/[\s,.;:-]+$/, '');
}

/** Up to where only dates and qualifiers are left. */
function startOf(main: string): string {
  const { core } = parseHeading(main);
  const cuts = [...main.matchAll(/[\s,(<（]/g)].map(({ index }) => main.slice(0, index));
  return trimmed(cuts.find((cut) => parseHeading(cut).core === core) ?? main);
}

export function searchTerms(text: string): Terms | undefined {
  const parts = partsOf(text.length > LONGEST_HEADING ? text : withoutRoles(text));
  const [main] = parts;
  if (!main) return undefined;
  const { entry, spans } = parseHeading(main);
  const undated = takeDates(main).rest;
  const printed = wordsOf(main);
  // Only whole words: without its year, "1941/42" leaves a "42" that is in no index.
  const bare = wordsOf(undated.replace(QUALIFIER, ' ')).filter((word) => printed.includes(word));
  // A heading can be all date or all qualifier.
  const all = [bare, printed].find((found) => found.length > 0) ?? [main];
  const spelt = all.filter((word) => !INITIALS.test(word));
  const words = (spelt.length > 0 ? spelt : all).slice(0, MOST_WORDS);

  // The whole chain, then shorter ones: the longest that is established is the one to show.
  const lengths = [...new Set([parts.length, parts.length - 1, 2])].filter((n) => n > 1 && n <= parts.length);
  const chains = lengths.map((length) => parts.slice(0, length).join('--'));
  // The first year alone also finds the form whose dates have since been closed.
  const year = spans[0]?.start;
  const start = startOf(main);
  const isQualified = main.search(QUALIFIER) >= 0 && wordsOf(undated).length > all.length;
  const dated = isQualified ? main.replace(new RegExp(`(?<=${year}).*`), '') : `${start}, ${year}`;
  const narrower = [...chains, `${undated} ${year ?? ''}`, main].map((form) => wordsOf(form.replaceAll('--', ' ')));

  return {
    leading: parts.length > 1 ? main : undefined,
    words,
    phrase: all.join(' '),
    narrower: narrower.filter((form) => form.length > words.length).map((form) => form.slice(0, 2 * MOST_WORDS)),
    start,
    longerStarts: [...new Set([...chains, year && !start.includes(String(year)) ? dated : main].map(trimmed))].filter(
      (longer) => longer !== start,
    ),
    isPerson: entry !== undefined && spans.length > 0,
    mayBeDirect: entry === undefined && all.length > 1 && all.length <= MOST_NAME_WORDS,
  };
}
