export type HeadingKind =
  | 'person'
  | 'family'
  | 'body'
  | 'meeting'
  | 'place'
  | 'title'
  | 'topic'
  | 'genre'
  | 'subdivision'
  /** Named in a note, which does not say what it is. */
  | 'unknown';

export interface Heading {
  /** For display: composed, punctuated, without non-sorting marks. */
  text: string;
  kind: HeadingKind;
  /** The texts it is matched by: additions to a name bracketed as qualifiers, with and without non-sorting words. */
  forms: string[];
  /** A MARC language code, where the record gives one. */
  language?: string;
}

export const SUBDIVISION_MARK = ' -- ';

export function plainHeading(text: string, kind: HeadingKind = 'unknown'): Heading {
  return { text, kind, forms: [text] };
}

export function isAgent(kind: HeadingKind): boolean {
  return kind === 'person' || kind === 'family' || kind === 'body' || kind === 'meeting';
}
