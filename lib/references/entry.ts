import type { Authority, Coding, Note } from '../authority/authority.ts';
import type { Change, Relation } from '../authority/relations.ts';
import type { Match } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { DataField } from '../marc/record.ts';
import type { Origin, StoredRecord } from './authority-index.ts';

export interface Ask {
  text: string;
  use?: HeadingUse;
  /** Authority URIs that the page gives for the heading. */
  identifiers?: string[];
  /** Typed by a user, so the words may be in any order. */
  typed?: boolean;
}

/** A stored record with what it says. */
export interface KnownRecord extends StoredRecord {
  authority: Authority;
}

/** Why a reference is not shown. */
export type Suppression =
  | { reason: 'code'; code: string }
  | { reason: 'use'; uses: HeadingUse[] }
  | { reason: 'target'; status: Authority['status'] };

/** One field that makes a reference. */
export interface Evidence {
  /** `traced`: in the target's record. `tracing`: in the heading's own. The rest are notes in its own. */
  kind: 'traced' | 'tracing' | 'complex' | 'replacement' | 'subjectUsage';
  from: KnownRecord;
  field: DataField;
  coding?: Coding;
  suppression?: Suppression;
}

export interface Reference {
  symbol: '>' | '>>';
  /** What the target is to the entry's heading. */
  relation: Relation;
  target: Heading;
  /** The target's authorised forms, where it has one for each script. */
  targetForms: Heading[];
  /** A phrase from a record, written for this direction. A note's text is always the phrase. */
  written?: { text: string; language?: string; isNote: boolean; continues?: boolean };
  remark?: string;
  suppression?: Suppression;
  evidence: Evidence[];
}

export interface NameHistory {
  /** Where there are any, the entry's own heading is the first. Names with one `bearer` are of one body or person, and did not merge or split. */
  names: { heading: Heading; dates?: string; bearer: number }[];
  /** Positions in `names`. */
  links: { earlier: number; later: number; change: Change }[];
  truncated: boolean;
}

/** All that the authority data says of one heading, in no language yet. */
export interface Entry {
  heading: Heading;
  match: Match;
  /** The heading's own records: none for a variant, several where files overlap. */
  records: KnownRecord[];
  /** Suppressed ones included. */
  references: Reference[];
  history: NameHistory;
  variants: Heading[];
  parallels: Heading[];
  notes: Pick<Note, 'text' | 'language' | 'continues'>[];
  origins: Origin[];
  /** More records bear on it than a look-up reads. */
  truncated: boolean;
}
