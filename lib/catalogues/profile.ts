import type { HeadingUse } from '../headings/use.ts';

// Patterns are the sources of regular expressions, so that all of this travels as JSON.

/** A page shows the sign when it has the markup (a selector) and its path and query match, as far as each is given. */
export interface Sign {
  markup?: string;
  path?: string;
}

export interface HeadingRule {
  /** Elements that hold one or more headings. */
  selector: string;
  use?: HeadingUse;
  /** Narrows the element's text, which has a line for each block, to the first group of each match. */
  pattern?: string;
}

export interface SearchRule {
  /** With `{heading}` and `{index}`. Relative to `root`, or without one to the search form's address. */
  address: string;
  /** Matches the start of a path up to where `address` goes on, so that a site's prefix is kept. */
  root?: string;
  /** What `{index}` stands for. A use left out is read from the search form's menu, or else is `any`. */
  indexes?: Partial<Record<HeadingUse | 'any', string>>;
  /** Parameters that carry the site's view, branch or language. */
  keep?: string[];
  /** Characters that the query syntax reserves, beyond those that every search loses. */
  reserved?: string;
}

export interface Profile {
  id: string;
  name: string;
  /** Set on a local profile, which applies on that origin alone and adds to the system recognised there. */
  origin?: string;
  recognise?: Sign[];
  record?: Sign[];
  results?: Sign[];
  noResults?: Sign[];
  headings: HeadingRule[];
  /** Parts of the page in which the general finder must not look. */
  ignore?: string;
  /** Where the query line goes: before the first of these that the page has. */
  queryLine?: string[];
  /** Finds the query in the address, for a system that does not put it in a usual parameter. */
  queryPattern?: string;
  search?: SearchRule;
}

/** `work` is a uniform title, `filler` may stand in a label beside the others, and `other` only looks like one. */
export type LabelKind = HeadingUse | 'work' | 'filler' | 'other';

export interface Vocabulary {
  labels: Record<string, LabelKind>;
  /** A label word that counts only on a page whose text matches: "Collection" is a series in French alone. */
  falseFriends: Record<string, string>;
  by: string;
  /** Link texts and values that are no headings: "more", "unknown". */
  notHeading: string;
  noResults: string;
  holdings: string;
  library: string;
  catalogue: string;
}

/** What holds for catalogues at large. docs/catalogues.md explains each. */
export interface Conventions {
  unread: string;
  furniture: string;
  content: string;
  notCatalogue: string;
  headings: HeadingRule[];
  indexes: Record<HeadingUse, string>;
  indexParameter: string;
  queryParameter: string;
  passingParameter: string;
  queryEcho: string;
  authorityUri: string;
  tails: Record<HeadingUse | 'any', string>;
  rewrites: string[][];
}

export interface Knowledge {
  profiles: Profile[];
  words: Vocabulary;
  conventions: Conventions;
}
