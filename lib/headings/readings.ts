import { best, compare, type Match, parsedForms } from './compare.ts';
import { takeDates } from './dates.ts';
import { fold } from './fold.ts';
import { type Heading, isAgent, SUBDIVISION_MARK } from './heading.ts';
import { type ParsedHeading, parseHeading, QUALIFIER } from './parse.ts';
import { withFewerRoles } from './roles.ts';
import type { HeadingUse } from './use.ts';

/** One way to understand what a page printed or a user typed. */
export interface Reading extends ParsedHeading {
  /** The one kind of heading that can be meant. */
  only?: 'person' | 'title';
  /** How a longer name that may be meant begins: "Clemens, Samuel" for "Clemens, Samuel Langhorne". */
  stem?: string;
}

/** Longer than any heading. What is longer still is a paragraph, and is not taken apart. */
const MAX_LENGTH = 1000;
const SUBDIVISION = /\s*(?:--|—|\s[–>›»]\s)\s*/;
/** These part subdivisions in some catalogues, but also stand inside names and qualifiers. */
const LOOSE_SUBDIVISION = new RegExp(`${SUBDIVISION.source}|(?<!\\d)\\s-\\s(?![^(]*\\))|\\s[/|;]\\s(?![^(]*\\))`);
const NUMBERING = /\s*(?:;.*\d.*|[,.]?\s(?:#|(?:no|nr|v|vol|volume|bd|band|t|book)\.? )\d+\.?|,\s\d{1,3}\.?)$/i;
const MAX_NAME_WORDS = 7;
/** Four words have 24 orders; five would have 120. */
const MAX_PERMUTED_WORDS = 4;

function read(text: string, how?: Partial<Reading>): Reading {
  return Object.assign(parseHeading(text), how);
}

function nameWords(text: string): string[] {
  const words = takeDates(text)
    .rest.replace(QUALIFIER, ' ')
    .split(/[\s,・·]+/)
    .filter(fold);
  return words.length <= MAX_NAME_WORDS ? words : [];
}

/** "Mark Twain" as "Twain, Mark", for every place where the surname could begin. */
function inverted(text: string): Reading[] {
  const name = text
    .replace(/^by /, '')
    .replace(/,?\s([JS]r\.?)(?=$|[\s,])/i, ' ($1)')
    .replace(/^(Sir|Dame) (.+ .+)/i, '$2 ($1)');
  const { entry, spans, born } = parseHeading(name);
  if (entry || SUBDIVISION.test(name)) return [];
  const words = nameWords(name);
  const qualifiers = takeDates(name).rest.match(QUALIFIER)?.join(' ') ?? '';
  return words.slice(1).map((_, at) => {
    const heading = `${words.slice(at + 1).join(' ')}, ${words.slice(0, at + 1).join(' ')} ${qualifiers}`;
    return read(heading, { spans, born, only: 'person' });
  });
}

/** A personal name with its additions where records have them, and without a role that no list of ours knows. */
function rearranged(text: string): Reading[] {
  return [
    text.replace(/^([^,()]+,[^,()]+),([^,()\d-]+)(,\s*[-\d].*)?$/, '$1 ($2)$3'),
    text.replace(/^([^,()]+), (Sir|Dame) ([^,()]+)/, '$1, $3 ($2)'),
    text.replace(/(?<=\d{4}-(?:\d{4}|\.{3,4})?\)?),? (?!in )\p{Ll}[\p{Ll}\p{M} ,'’-]+\.?$/u, ''),
  ].flatMap((other) => (other === text ? [] : [read(other, { only: 'person' })]));
}

/** Initials with and without their stops: "N.H.K." and "NHK", "JRR Tolkien" and "J. R. R. Tolkien". */
function withOtherInitials(text: string, typed: boolean): string[] {
  const joined = text.replace(/(?<![\p{L}.])(?:\p{L}\.\s?)+\p{L}(?:\.|(?!\p{L}))/gu, (run) =>
    run.replace(/[.\s]/g, ''),
  );
  // Capitals mark initials only beside small letters or alone. Elsewhere, letters that spell nothing do.
  const capitals = /\p{Ll}/u.test(text) || !text.includes(' ');
  const parted = text.replace(/(?<![^\s,(])[a-z]{2,5}(?![^\s,.)])/gi, (word) => {
    const isInitials =
      (capitals && word === word.toUpperCase()) || (typed && /^(?![js]r$|st$)[^aeiouy]{2,3}$/i.test(word));
    return isInitials ? `${[...word].join('.')}.` : word;
  });
  return [joined, parted].filter((other) => other !== text);
}

function orders(words: string[]): string[][] {
  if (words.length < 2) return [words];
  return words.flatMap((word, at) => orders(words.toSpliced(at, 1)).map((rest) => [word, ...rest]));
}

function reordered(text: string): Reading[] {
  const words = nameWords(text);
  if (words.length > MAX_PERMUTED_WORDS) return [];
  const { spans } = parseHeading(text);
  return orders(words).map((order) => read(order.join(' '), { spans }));
}

/** A last initial may be spelt out, once a surname and a forename stand before it. */
function stemOf({ core }: Reading): string {
  return / .+ \p{L}$/u.test(core) ? core : `${core} `;
}

/** What people type for "&" and for an umlaut. */
function keyboardForms(text: string): string[] {
  return [text.replace(/ (?:and|und|et) /gi, ' & '), text.replace(/([aou])e/gi, '$1')].filter(
    (other) => other !== text,
  );
}

/**
 * The readings to try, in rounds. An exact match ends the search; partial ones collect until a round
 * marked `lastResort`, which is tried only when there is nothing at all, and is at best partial.
 */
export function* readingsOf(
  text: string,
  typed: boolean,
  use?: HeadingUse,
): Generator<{ readings: Reading[]; lastResort?: boolean }> {
  if (text.length > MAX_LENGTH) return;
  // As printed first: "(Composer)" can be a qualifier as well as a role.
  yield { readings: [read(text)] };
  const shorter = withFewerRoles(text);
  for (const each of shorter.slice(-2)) yield { readings: [read(each)] };
  const name = shorter.at(-1) ?? text;
  const initialled = withOtherInitials(name, typed);
  const series = use === 'series' || name.includes(' ; ') ? name.replace(NUMBERING, '') : name;
  yield {
    readings: [
      ...[name, ...initialled].flatMap(inverted),
      ...initialled.map((other) => read(other)),
      ...rearranged(name),
      ...(series === name ? [] : [read(series, { only: 'title' })]),
    ],
  };

  const parts = name.split(use === 'subject' ? LOOSE_SUBDIVISION : SUBDIVISION);
  for (let length = parts.length - 1; length > 0; length--) {
    const leading = parts.slice(0, length).join(SUBDIVISION_MARK);
    yield { readings: [read(leading), ...inverted(leading)], lastResort: true };
  }
  if (/^the ./i.test(series)) yield { readings: [read(series.slice(4))], lastResort: true };
  if (!typed) return;
  const anyOrder = [name, ...initialled, ...keyboardForms(name)].flatMap(reordered);
  yield { readings: anyOrder, lastResort: true };
  const names = anyOrder.filter(({ core }) => core.includes(' '));
  yield { readings: names.map((reading) => ({ ...reading, only: 'person', stem: stemOf(reading) })), lastResort: true };
}

/** The kinds of heading that can be meant. A wrong person is worse than no popover. */
function kindFits(
  reading: Reading,
  form: ParsedHeading,
  { kind, text }: Heading,
  match: Match,
  use?: HeadingUse,
): boolean {
  if (reading.only)
    return kind === reading.only && (kind !== 'person' || !reading.entry || reading.entry === form.entry);
  // A period subdivision makes another heading. It is not a date that may be left out.
  if (reading.spans.length < form.spans.length && / -- -?\d/.test(text)) return false;
  // The subject "Homer (N.Y.)" is not the poet with something added.
  const isQualifiedWord = !reading.entry && reading.spans.length === 0 && reading.words !== form.words;
  if (kind === 'person' && use === 'subject' && isQualifiedWord && reading.core !== reading.words) return false;
  if (isAgent(kind) || kind === 'unknown') return use !== 'series' || (kind !== 'person' && match === 'exact');
  // Dates that the heading lacks are somebody's life dates.
  if (kind !== 'title' && reading.spans.length > form.spans.length) return false;
  if (use === 'series') return kind === 'title';
  if (use !== 'name') return true;
  // A jurisdiction or a title can stand as a name, but not for a lone forename or an inverted name.
  return (kind === 'place' || kind === 'title') && match === 'exact' && (!reading.entry || form.entry !== undefined);
}

export function matchOf(reading: Reading, heading: Heading, use?: HeadingUse): Match | undefined {
  return best(
    parsedForms(heading).map((form) => {
      const continues = reading.stem !== undefined && form.core.startsWith(reading.stem);
      const match = compare(continues ? { ...reading, words: form.core, core: form.core } : reading, form, heading);
      return match && kindFits(reading, form, heading, match, use) ? (continues ? 'partial' : match) : undefined;
    }),
  );
}
