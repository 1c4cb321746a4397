import type { HeadingUse } from '../headings/use.ts';

/** The tag of every element that See Also adds to a page. The finder reads past them. */
export const OWN_TAG = 'see-also-ui';

export interface FoundHeading {
  /** As a reader would copy it: one chain with ` -- ` between subdivisions, without role or series numbering. */
  text: string;
  /** Undefined where the page does not say. */
  use?: HeadingUse;
  /** The printed heading. Its marker goes after the end of this range, outside any link. */
  range: Range;
  /** Authority URIs that the page gives for it. */
  identifiers: string[];
  /** The id of the profile that found it, or the general finder's method. */
  foundBy: string;
}

export interface UserQuery {
  text: string;
  use?: HeadingUse;
  noResults: boolean;
  /** The query line goes just before this element. */
  before: Element;
}

/** How to search this catalogue. `copy` is the last resort: no address and no form is known. */
export type Search = { kind: 'link'; href: string } | { kind: 'form'; submit(): void } | { kind: 'copy' };

export interface CataloguePage {
  /** The name of the recognised system. */
  profile?: string;
  /** A recognised system, or a page that otherwise shows clear signs of being a library catalogue. */
  isCatalogue: boolean;
  kind: 'record' | 'results' | 'other';
  headings: FoundHeading[];
  query?: UserQuery;
  search(heading: string, use?: HeadingUse): Search;
}
