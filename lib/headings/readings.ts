import { best, compare, type Match, parsedForms } from './compare.ts';
import { takeDates } from './dates.ts';
import { fold } from './fold.ts';
import { type Heading, isAgent, SUBDIVISION_MARK } from './heading.ts';
import { type ParsedHeading, parseHeading, QUALIFIER } from './parse.ts';
import { withoutRoles } from './roles.ts';
import type { HeadingUse } from './use.ts';

/** One way to understand what a page printed or a user typed. */
export interface Reading extends ParsedHeading {
  /** Only a personal name can be meant. */
  personal?: boolean;
  /** Further forenames may follow: "Clemens, Samuel" for "Clemens, Samuel Langhorne". */
  openEnded?: boolean;
}

const SUBDIVISION = /\s*(?:--|—|\s[–>›»]\s)\s*/;
const MAX_NAME_WORDS = 7;
/** Four words have 24 orders; five would have 120. */
const MAX_PERMUTED_WORDS = 4;

function read(text: string, how: Partial<Reading> = {}): Reading {
  return { ...parseHeading(text), ...how };
}

function nameWords(text: string): string[] {
  const words = takeDates(text)
    .rest.replace(QUALIFIER, ' ')
    .split(/[\s,・]+/)
    .filter(fold);
  return words.length <= MAX_NAME_WORDS ? words : [];
}

/** "Mark Twain" as "Twain, Mark", for every place where the surname could begin. */
function inverted(text: string): Reading[] {
  const name = text.replace(/,?\s([JS]r\.?)(?=$|[\s,])/, ' ($1)');
  const { entry, spans } = parseHeading(name);
  if (entry || SUBDIVISION.test(name)) return [];
  const words = nameWords(name);
  const qualifiers = takeDates(name).rest.match(QUALIFIER)?.join(' ') ?? '';
  return words.slice(1).map((_, at) => {
    const heading = `${words.slice(at + 1).join(' ')}, ${words.slice(0, at + 1).join(' ')} ${qualifiers}`;
    return read(heading, { spans, personal: true });
  });
}

/** "Scott, Walter, Sir" with the addition as a qualifier, and "N.H.K." as one word. */
function respelt(text: string): Reading[] {
  const addition = /^([^,()]+,[^,()]+),([^,()\d-]+)(,\s*[-\d].*)?$/.exec(text);
  if (addition) return [read(`${addition[1]} (${addition[2]})${addition[3] ?? ''}`, { personal: true })];
  return /^(?:\p{L}\.\s?){2,}\p{L}?$/u.test(text) ? [read(text.replace(/[.\s]/g, ''))] : [];
}

function orders(words: string[]): string[][] {
  if (words.length < 2) return [words];
  return words.flatMap((word, at) => orders(words.toSpliced(at, 1)).map((rest) => [word, ...rest]));
}

function reordered(text: string): Reading[] {
  const words = nameWords(text);
  if (words.length < 2 || words.length > MAX_PERMUTED_WORDS) return [];
  const { spans } = parseHeading(text);
  return orders(words).map((order) => read(order.join(' '), { spans }));
}

/**
 * The readings to try, in rounds. An exact match ends the search; partial ones collect until a round
 * marked `lastResort`, which is tried only when there is nothing at all, and is at best partial.
 */
export function* readingsOf(text: string, typed: boolean): Generator<{ readings: Reading[]; lastResort?: boolean }> {
  // As printed first: "(Composer)" can be a qualifier as well as a role.
  yield { readings: [read(text)] };
  const name = withoutRoles(text);
  if (name !== text) yield { readings: [read(name)] };
  yield { readings: [...inverted(name), ...respelt(name)] };

  const parts = name.split(SUBDIVISION);
  for (let length = parts.length - 1; length > 0; length--) {
    const leading = parts.slice(0, length).join(SUBDIVISION_MARK);
    yield { readings: [read(leading), ...inverted(leading)], lastResort: true };
  }
  if (!typed) return;
  const anyOrder = reordered(name);
  yield { readings: anyOrder, lastResort: true };
  yield { readings: anyOrder.map((reading) => ({ ...reading, personal: true, openEnded: true })), lastResort: true };
}

/** The kinds of heading that can be meant. A wrong person is worse than no popover. */
function kindFits(reading: Reading, form: ParsedHeading, { kind }: Heading, match: Match, use?: HeadingUse): boolean {
  if (reading.personal) return kind === 'person' && (!reading.entry || reading.entry === form.entry);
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
      const continues = reading.openEnded && form.core.startsWith(`${reading.core} `);
      const match = compare(continues ? { ...reading, words: form.core, core: form.core } : reading, form, heading);
      return match && kindFits(reading, form, heading, match, use) ? (continues ? 'partial' : match) : undefined;
    }),
  );
}
