import type { Span } from './dates.ts';
import { type Heading, isAgent } from './heading.ts';
import { type ParsedHeading, parseHeading } from './parse.ts';

export type Match = 'exact' | 'partial';

function weaker(a: Match | undefined, b: Match | undefined): Match | undefined {
  return a && b && (a === 'exact' ? b : a);
}

export function best(matches: (Match | undefined)[]): Match | undefined {
  return matches.includes('exact') ? 'exact' : matches.find(Boolean);
}

/** `mayClose`: a life or a body can end, and is still the same. "History, 1945-" is not "History, 1945-1990". */
function sameSpan(a: Span, b: Span, mayClose: boolean): boolean {
  if (!mayClose) return a.start === b.start && a.end === b.end;
  const ends = (['start', 'end'] as const).filter((end) => a[end] !== undefined && b[end] !== undefined);
  return ends.length > 0 && ends.every((end) => a[end] === b[end]);
}

function compareDates(a: Span[], b: Span[], firstMayClose: boolean): Match | undefined {
  const agree = a.every((span, at) => {
    const other = b[at];
    return !other || sameSpan(span, other, firstMayClose && at === 0);
  });
  if (!agree) return undefined;
  return a.length === b.length ? 'exact' : 'partial';
}

function hasAllWords(of: ParsedHeading, within: ParsedHeading): boolean {
  const words = within.words.split(' ');
  return of.words.split(' ').every((word) => words.includes(word));
}

/** DESIGN's three outcomes for two parsed headings, given what kind of thing the second is. */
export function compare(a: ParsedHeading, b: ParsedHeading, { kind }: Pick<Heading, 'kind'>): Match | undefined {
  const dates = compareDates(a.spans, b.spans, isAgent(kind) || kind === 'title' || kind === 'unknown');
  if (a.words === b.words) return dates;
  if (a.core === b.words || a.words === b.core) return weaker('partial', dates);
  if (a.core !== b.core) return undefined;
  // Different qualifiers mean different things, unless the same life dates vouch for a person.
  const vouched = kind === 'person' && dates === 'exact' && a.spans.length > 0;
  return vouched || hasAllWords(a, b) || hasAllWords(b, a) ? weaker('partial', dates) : undefined;
}

const parsed = new WeakMap<Heading, ParsedHeading[]>();

export function parsedForms(heading: Heading): ParsedHeading[] {
  const forms = parsed.get(heading) ?? heading.forms.map(parseHeading);
  parsed.set(heading, forms);
  return forms;
}

/** Kinds that records confuse: a jurisdiction is traced as a body, a named event as a topic. A person is never one. */
function kindsAgree(a: Heading, b: Heading): boolean {
  if (a.kind === b.kind || a.kind === 'unknown' || b.kind === 'unknown') return true;
  const kinds = [a.kind, b.kind];
  return !kinds.includes('subdivision') && (!kinds.includes('person') || a.text === b.text);
}

/** Whether two headings from records name the same thing. */
export function sameHeading(a: Heading, b: Heading): boolean {
  return (
    kindsAgree(a, b) &&
    parsedForms(a).some((x) => parsedForms(b).some((y) => x.words === y.words && compare(x, y, b) === 'exact'))
  );
}
