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
  /** The heading is not in the element but after it, as a name is after a title: the first group, in the text that follows. */
  after?: string;
}

export interface SearchRule {
  /** With `{heading}` and `{index}`. Relative to `root`, or without one to the search form's address. */
  address: string;
  /** Matches the start of a path up to where `address` goes on, so that a site's prefix is kept. */
  root?: string;
  /** What `{index}` stands for. A use left out is read from the search form's menu, or else is `any`. */
  indexes?: Partial<Record<HeadingUse | 'any', string>>;
  /** The name index holds no corporate bodies, so these are sought in `any`. */
  personsOnly?: boolean;
  /** How the parameters begin that carry the site's view, branch or language: `vid=`, `limit=branch`. */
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

/** What holds for catalogues at large. In a pattern, `<by>` and the like stand for that list of words in any language, or for one of the file's `fragments`. */
export interface Conventions {
  /** Tags that begin and end a line, and a selector for other elements that do. */
  blocks: string[];
  lines: string;
  /** Selects what is no part of the page's text, and text for screen readers, which is part of it only as a label. */
  unread: string;
  unseen: string;
  /** Selects the blanks of a form. Each stands in the text as U+FFFC. */
  blank: string;
  /** Selects menus, facets and the like, where the general finder does not look, and matches their classes and ids. */
  furniture: string;
  furnitureName: string;
  /** Selects where the page's own content starts, and its margins. An unlabelled subject link above or beside it is in a menu. */
  contentStart: string;
  margin: string;
  /** Headings by their markup, and by their form and place alone. The second kind is not sought in a `title`. */
  headings: HeadingRule[];
  layouts: HeadingRule[];
  title: string;
  /** A label that is only "by". */
  by: string;
  /** Selects what is marked up as a label, and matches the labels of fields that hold no heading. */
  labelElement: string;
  otherLabel: string;
  /** Matches the head of any column, and the start of a value that is plainly a name or subject. */
  columnLabel: string;
  nameValue: string;
  /** Matches what follows a label in a facet (counts) or a form (a blank). */
  notValue: string;
  /** Unlinked text that goes on with the link before it: dates, subdivisions. */
  continuation: string;
  /** Parts the headings in a list. */
  separator: string;
  /** Matches a list of subjects that only commas part. */
  commaList: string;
  /** Stands between the links of one subject chain. */
  subdivider: string;
  /** A dash that is a subdivision in a subject, though not in a name or series. */
  subjectDash: string;
  /** What comes before a heading, and by use one thing that comes after it, in lower case: a role, numbering, punctuation. */
  lead: string;
  tails: Record<HeadingUse | 'any', string>;
  /** Pairs of a pattern and its replacement, which turn a printed heading into its text, and prose or an imprint into none. `notHeading` is matched in lower case. */
  rewrites: string[][];
  notHeading: string;
  /** Matches a link, with tabs for its edges, that stands in a sentence or is a facet. */
  aside: string;
  /** Selects elements that may carry an `authorityUri`. */
  identified: string;
  authorityUri: string;

  /** What search indexes are called, the parameters that name one, those that hold a query, and those that do both. */
  indexes: Record<HeadingUse | 'any', string>;
  indexParameter: string;
  queryParameter: string;
  headingParameter: string;
  /** Parameters that belong to one search alone, such as its page and facets. */
  passingParameter: string;
  /** Parameters that hold a record's number, beside which a link's search text may be mere decoration. */
  numberParameter: string;
  /** Selects text boxes, those among them that call themselves a search, and the options that may name an index. */
  searchBox: string;
  searchBoxSigns: string;
  indexOption: string;
  /** Matches the words, or else the name, of a button that searches, and does nothing else. */
  searchButton: string;
  lifeDates: string;
  /** Keep a heading from being read as query syntax. */
  searchRewrites: string[][];

  /** Find the query in the path of the address, and in the page's text. */
  queryPattern: string;
  queryEcho: string;
  /** Selects the fields in which a page may keep a query that was posted. Their names tell which does. */
  keptQuery: string;
  queryClauses: string;
  queryRewrites: string[][];
  /** Matches, in lower case, the message that nothing was found, and selects where it does not count: hidden, or about another search. */
  noResults: string;
  notMessage: string;
  /** Selects the elements that the query line may stand before, and where it goes when there are no results to go by. */
  resultsBlock: string;
  queryLine: string[];

  /** A page of no known system is a catalogue when the weights of the signs that it shows add up to 1. */
  librarySigns: { within: 'title' | 'text' | 'headings' | 'markup'; sign: string; weight: number }[];
}

export interface Knowledge {
  profiles: Profile[];
  conventions: Conventions;
  /** The words of labels by their first two letters, the longest first. */
  labels: Record<string, [word: string, kind: LabelKind][]>;
  /** A label word that counts only on a page whose text matches: "Collection" is a series in French alone. */
  falseFriends: Record<string, string>;
}
