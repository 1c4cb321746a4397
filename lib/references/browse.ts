import { parsedForms } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import { FIRST_HEADING_KEY, KEY_ROLES, keyWords, keyYear, splitKey } from '../headings/key.ts';
import { parseHeading } from '../headings/parse.ts';
import type { AuthorityIndex, Posting } from './authority-index.ts';
import type { KnownRecord } from './entry.ts';
import { Finder } from './finder.ts';

/** A line of the alphabetical list of headings. */
export interface BrowseLine {
  heading: Heading;
  /** For a variant, the headings that it leads to. */
  see: Heading[];
  /** Whether it begins with what was typed. */
  matches: boolean;
}

export interface BrowsePage {
  lines: BrowseLine[];
  /** Where the pages before and after this one start; undefined at the ends of the file. */
  previous?: BrowseCursor;
  next?: BrowseCursor;
}

export interface BrowseCursor {
  from: string;
  backward?: boolean;
}

/** About a popup's height, once keys without qualifiers are left out. */
const PAGE_KEYS = 24;

/** The headings of a record that are filed under a key in full, qualifiers included. */
function linesUnder({ key }: Posting, { authority }: KnownRecord, typed: string): BrowseLine[] {
  const { words, role, year } = splitKey(key);
  if (authority.status === 'deleted' || (role !== KEY_ROLES.own && authority.status !== 'established')) return [];
  const points =
    role === KEY_ROLES.own
      ? authority.names
      : authority.tracings.filter(
          (tracing) => KEY_ROLES[tracing.role === 'variant' ? 'variant' : 'related'] === role && !tracing.suppression,
        );
  return points
    .filter(({ heading }) =>
      parsedForms(heading).some((form) => keyWords(form.words) === words && keyYear(form) === year),
    )
    .map(({ heading, role }) => ({
      heading,
      see: role === 'variant' ? [authority.heading] : [],
      matches: typed !== '' && words.startsWith(typed),
    }));
}

/** The headings in filing order from a typed text, or from a cursor that an earlier page gave. */
export async function browse(index: AuthorityIndex, text: string, cursor?: BrowseCursor): Promise<BrowsePage> {
  const typed = keyWords(parseHeading(text).words);
  const { from, backward } = cursor ?? { from: typed || FIRST_HEADING_KEY };
  const [scanned = [], behind = []] = await index.scan([
    { prefix: '', from, backward, limit: PAGE_KEYS + 1 },
    { prefix: '', from, backward: !backward, limit: 1 },
  ]);
  const isHeading = ({ key }: Posting): boolean => key >= FIRST_HEADING_KEY;
  const found = scanned.filter(isHeading);
  const more = found[PAGE_KEYS];
  // A page ends between headings or, failing that, between keys. One key that fills a page is passed.
  const before = (part: (key: string) => string): Posting[] =>
    found.filter(({ key }) => !more || part(key) !== part(more.key));
  const postings = [before((key) => splitKey(key).words), before(String)].find(({ length }) => length > 0) ?? found;
  const edge = postings.at(-1)?.key ?? from;
  const onward = more && (backward ? { from: edge, backward } : { from: `${edge}\0` });
  const back = behind.some(isHeading) ? { from, backward: !backward } : undefined;
  if (backward) postings.reverse();

  const finder = new Finder(index);
  const records = await Promise.all(postings.map((posting) => finder.records([posting])));
  const lines = new Map<string, BrowseLine>();
  for (const [at, posting] of postings.entries()) {
    for (const line of (records[at] ?? []).flatMap((record) => linesUnder(posting, record, typed))) {
      const listed = lines.get(line.heading.text) ?? { ...line, see: [] };
      listed.see.push(
        ...line.see.filter(({ text }) => ![listed.heading, ...listed.see].some((other) => other.text === text)),
      );
      lines.set(line.heading.text, listed);
    }
  }
  return { lines: [...lines.values()], previous: backward ? onward : back, next: backward ? back : onward };
}
