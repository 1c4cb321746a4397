import { type Span, takeDates } from './dates.ts';
import { fold } from './fold.ts';

/** A heading taken apart for matching. Pages and records go through the same parser, so they agree. */
export interface ParsedHeading {
  /** Every word but the dates, folded. */
  words: string;
  /** The same without qualifiers. */
  core: string;
  spans: Span[];
  /** The words before the first comma, where more words follow it: the surname of an inverted name. */
  entry?: string;
}

export const QUALIFIER = /\([^()]*\)|<[^<>]*>|（[^（）]*）/g;

/** All that a key is made of. `bare` is the text without dates and qualifiers. */
export function keyParts(text: string): ParsedHeading & { bare: string } {
  const { rest, spans } = takeDates(text);
  const words = fold(rest);
  // A heading can be all date, like the novel "1984".
  if (!words) return { words: fold(text), core: fold(text), spans: [], bare: '' };
  const bare = /[(<（]/.test(rest) ? rest.replace(QUALIFIER, ' ') : rest;
  const core = (bare !== rest && fold(bare.replace(QUALIFIER, ' '))) || words;
  return { words, core, spans, bare };
}

export function parseHeading(text: string): ParsedHeading {
  const { words, core, spans, bare } = keyParts(text);
  const entry = fold(bare.split(/[,،，]/, 1)[0] ?? '');
  return { words, core, spans, entry: entry && entry !== core ? entry : undefined };
}
