import { type Dates, takeDates } from './dates.ts';
import { fold } from './fold.ts';

/** What a heading is filed by. */
export interface Filing extends Dates {
  /** Every word but the dates, folded. */
  words: string;
  /** The same without qualifiers. */
  core: string;
}

/** A heading taken apart for matching. Pages and records go through the same parser, so they agree. */
export interface ParsedHeading extends Filing {
  /** The words before the first comma, where more words follow it: the surname of an inverted name. */
  entry?: string;
}

export const QUALIFIER = /\([^()]*\)|<[^<>]*>|（[^（）]*）/g;

/** Twice, since qualifiers nest: "Museum (Paris (France))". */
function unqualified(text: string): string {
  return /[(<（]/.test(text) ? text.replace(QUALIFIER, ' ').replace(QUALIFIER, ' ') : text;
}

/** All that an import needs of a heading. */
export function filingOf(text: string): Filing {
  const { rest, spans, born } = takeDates(text);
  const words = fold(rest);
  // A heading can be all date, like the novel "1984".
  if (!words) return { words: fold(text), core: fold(text), spans: [], born: undefined };
  const bare = unqualified(rest);
  return { words, core: (bare !== rest && fold(bare)) || words, spans, born };
}

export function parseHeading(text: string): ParsedHeading {
  const { words, core, spans, born } = filingOf(text);
  const bare = unqualified(text);
  const comma = bare.search(/[,،，]/);
  const before = fold(comma < 0 ? bare : bare.slice(0, comma));
  const entry = before && core.length > before.length && core.startsWith(before) ? before : undefined;
  return { words, core, spans, born, entry };
}
