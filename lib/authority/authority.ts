import type { Heading } from '../headings/heading.ts';
import type { Identifier } from '../headings/identifiers.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { DataField } from '../marc/record.ts';
import type { Relation } from './relations.ts';

export type Dialect = 'MARC 21' | 'GND' | 'UNIMARC' | 'COMARC' | 'RUSMARC';

/** A heading as it stands in one field. */
export interface AccessPoint {
  /** `authorised` repeats, once for each script. `parallel` is the same thing's heading in another file or language. */
  role: 'authorised' | 'parallel' | 'variant' | 'related';
  heading: Heading;
  field: DataField;
  /** The number of the record that a related heading belongs to. */
  link?: Identifier;
}

/** What the codes of a tracing say. H is the record's own heading and T the traced one. */
export interface Coding {
  /** What T is to H. */
  relation: Relation;
  /** What H is to T. Usually the inverse; plain where the inverse could be false. */
  reverse: Relation;
  /** The code that the relation was read from, as a cataloguer would cite it. */
  code?: string;
  /** A phrase written in the record, and the heading that it leads to. */
  phrase?: { text: string; leadsTo: 'H' | 'T'; language?: string };
  /** Dates or a word on the relationship, to show beside T. */
  remark?: string;
  /** `note` is the tag of the note in T's record that is said to stand in. */
  suppression?: { code: string; note?: string };
  /** Undefined for every use. */
  uses?: HeadingUse[];
  unknownCodes: string[];
}

export interface Tracing extends AccessPoint, Coding {}

/** A reference that a note makes from H. */
export interface NoteReference {
  kind: 'complex' | 'replacement' | 'subjectUsage';
  symbol: '>' | '>>';
  phrase?: string;
  /** The phrase goes on from a "see" or "see also" that the display is to supply. */
  continues?: boolean;
  target?: Heading;
  link?: Identifier;
  uses?: HeadingUse[];
  field: DataField;
}

export interface Note {
  text: string;
  tag: string;
  /** Where it differs from the record's. */
  language?: string;
  /** A reference in words alone, which goes on from a "see" or "see also" that the display is to supply. */
  continues?: NoteReference['symbol'];
}

export interface Authority {
  dialect: Dialect;
  /** Only an `established` record's heading may be the target of a reference. */
  status: 'established' | 'reference' | 'explanatory' | 'deleted';
  heading: Heading;
  /** Every authorised and parallel form, `heading` first. */
  names: (AccessPoint & { hidden?: boolean })[];
  tracings: Tracing[];
  noteReferences: NoteReference[];
  publicNotes: Note[];
  /** One heading for several people. */
  undifferentiated: boolean;
  /** When a body or a place bore this name. */
  dates?: string;
  /** The MARC code of the language of cataloguing. */
  language?: string;
  identifiers: Identifier[];
  /** As a cataloguer would cite the record. */
  number?: string;
}

/** What only the record in full shows. A look-up does not read it. */
export interface Particulars {
  cataloguersNotes: string[];
  /** Attributes of H that the format stores like tracings. */
  facts: string[];
  /** GARR's source area. */
  source: { agency?: string; rules: string[]; date?: string };
}
