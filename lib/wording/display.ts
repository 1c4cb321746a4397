import type { Change } from '../authority/relations.ts';
import type { Match } from '../headings/compare.ts';
import type { MarkedText } from '../headings/script.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { Origin } from '../references/authority-index.ts';
import type { BrowseCursor } from '../references/browse.ts';
import type { Phrases } from './fill.ts';

export interface Locale {
  language: string;
  dir: 'ltr' | 'rtl';
  phrases: Phrases;
}

/** A heading that can be searched for, or opened in its turn. */
export interface Target extends MarkedText {
  /** The index that suits it. */
  use?: HeadingUse;
}

export interface PhraseGroup {
  symbol: '>' | '>>';
  /** Undefined in the symbols wording. */
  phrase?: MarkedText;
  /** The phrase stands after its targets, as in Japanese. */
  follows: boolean;
  /** The phrase is a note's text, and may be long. */
  isNote: boolean;
  /** Where the record's words and the reader's language differ, whichever of the two is not the phrase. */
  aside?: MarkedText;
  /** Only in staff views. */
  suppressed: boolean;
  targets: (Target & { remark?: string })[];
}

export interface TimelineItem {
  heading: Target;
  dates?: string;
  isPresent: boolean;
  change: Change;
  after: string[];
  resumedAfter: string[];
}

/** An entry in the reader's language, as plain data: what the background sends and the popover shows. */
export interface Display {
  heading: Target;
  match: Match;
  /** The heading has an established record, so it is worth searching for. */
  isAuthorised: boolean;
  undifferentiated: boolean;
  groups: PhraseGroup[];
  timeline: TimelineItem[][];
  notes: MarkedText[];
  parallels: MarkedText[];
  variants: MarkedText[];
  origins: Origin[];
  truncated: boolean;
}

/** A page of the alphabetical list, with each variant's see references in place. */
export interface HeadingList {
  lines: { heading: MarkedText; see: MarkedText[]; matches: boolean }[];
  previous?: BrowseCursor;
  next?: BrowseCursor;
  isSample: boolean;
  /** The names of the live sources that are on, which know more than the list shows. */
  sources: string[];
  storeFault?: 'evicted' | 'unavailable';
}

export type MarkerKind = 'see' | 'related' | 'forms';

/** Which marker a heading gets; undefined where there is nothing to show. */
export function markerKind(displays: Display[]): MarkerKind | undefined {
  const groups = displays.flatMap((display) => display.groups);
  // With several candidates, "use another form" would be true of only some.
  const leadsAway = (display: Display): boolean =>
    display.groups.some(({ symbol, suppressed }) => symbol === '>' && !suppressed);
  if (displays.length > 0 && displays.every(leadsAway)) return 'see';
  if (groups.length > 0 || displays.some(({ timeline }) => timeline.length > 0)) return 'related';
  const hasMore = ({ notes, parallels, variants, undifferentiated }: Display): boolean =>
    undifferentiated || notes.length + parallels.length + variants.length > 0;
  return displays.some(hasMore) ? 'forms' : undefined;
}
