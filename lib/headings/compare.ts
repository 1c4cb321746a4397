import type { Dates, Span } from './dates.ts';
import { type Heading, type HeadingKind, isAgent } from './heading.ts';
import { type ParsedHeading, parseHeading } from './parse.ts';

export type Match = 'exact' | 'partial';

function weaker(a: Match | undefined, b: Match | undefined): Match | undefined {
  return a && b && (a === 'exact' ? b : a);
}

export function best(matches: (Match | undefined)[]): Match | undefined {
  return matches.includes('exact') ? 'exact' : matches.find(Boolean);
}

/** `mayClose`: a life or a body can end, and is still the same. "History, 1945-" is not "History, 1945-1990". */
function compareSpans(a: Span, b: Span, mayClose: boolean): Match | undefined {
  const hasStart = !mayClose || (a.start !== undefined && b.start !== undefined);
  const hasEnd = !mayClose || (a.end !== undefined && b.end !== undefined);
  if (!(hasStart || hasEnd) || (hasStart && a.start !== b.start) || (hasEnd && a.end !== b.end)) return undefined;
  if (a.day && b.day && a.day !== b.day) return undefined;
  return a.day === b.day && a.active === b.active ? 'exact' : 'partial';
}

function birthYears({ spans, born }: Dates): Dates['born'] {
  const [first] = spans;
  return first?.start === undefined || first.active ? born : [first.start, first.start];
}

export function compareDates(a: Dates, b: Dates, kind: HeadingKind): Match | undefined {
  if (kind === 'person' && (a.born || b.born)) {
    const [x, y] = [birthYears(a), birthYears(b)];
    if (x && y && (x[1] < y[0] || y[1] < x[0])) return undefined;
  }
  const firstMayClose = isAgent(kind) || kind === 'title' || kind === 'unknown';
  let match: Match | undefined = a.spans.length === b.spans.length ? 'exact' : 'partial';
  for (let at = 0; at < a.spans.length && at < b.spans.length; at++)
    match = weaker(match, compareSpans(a.spans[at] as Span, b.spans[at] as Span, firstMayClose && at === 0));
  return match;
}

function hasAllWords(of: ParsedHeading, within: ParsedHeading): boolean {
  const words = within.words.split(' ');
  return of.words.split(' ').every((word) => words.includes(word));
}

/** Exact, partial or no match for two parsed headings, given what kind of thing the second is. */
export function compare(a: ParsedHeading, b: ParsedHeading, { kind }: Pick<Heading, 'kind'>): Match | undefined {
  const dates = compareDates(a, b, kind);
  if (a.words === b.words) return dates;
  if (a.core === b.words || a.words === b.core) return weaker('partial', dates);
  if (a.core !== b.core) return undefined;
  // Different qualifiers mean different things, unless the same life dates vouch for a person.
  const vouched = kind === 'person' && dates === 'exact' && a.spans.length > 0;
  // "(Kotor)" may be short for "(Kotor, Montenegro)". In a term every word counts: "Cooking (Milk)", "Cooking (Sour milk)".
  const isShortened = kind !== 'topic' && kind !== 'genre' && (hasAllWords(a, b) || hasAllWords(b, a));
  return vouched || isShortened ? weaker('partial', dates) : undefined;
}

const parsed = new WeakMap<Heading, ParsedHeading[]>();

export function parsedForms(heading: Heading): ParsedHeading[] {
  let forms = parsed.get(heading);
  if (!forms) {
    forms = heading.forms.map(parseHeading);
    parsed.set(heading, forms);
  }
  return forms;
}

/** Kinds that records confuse: a jurisdiction is traced as a body, a named event as a topic, a band as a person. */
function kindsAgree(a: Heading, b: Heading): boolean {
  if (a.kind === b.kind || a.kind === 'unknown' || b.kind === 'unknown') return true;
  const kinds = [a.kind, b.kind];
  if (kinds.includes('person')) return kinds.every(isAgent) && a.text === b.text;
  return !kinds.includes('subdivision') && !kinds.includes('title');
}

/** "Lloyd George, David" is not "Lloyd, George David". */
export function surnamesDiffer(a: ParsedHeading, b: ParsedHeading, { kind }: Heading): boolean {
  return kind === 'person' && a.entry !== undefined && b.entry !== undefined && a.entry !== b.entry;
}

/** Whether two headings from records name the same thing. */
export function sameHeading(a: Heading, b: Heading): boolean {
  if (a === b) return true;
  const known = b.kind === 'unknown' ? a : b;
  const same = (x: ParsedHeading, y: ParsedHeading): boolean =>
    x.words === y.words && !surnamesDiffer(x, y, known) && compare(x, y, known) === 'exact';
  return kindsAgree(a, b) && parsedForms(a).some((x) => parsedForms(b).some((y) => same(x, y)));
}

const LEGAL_FORM = /^the | (?:inc|incorporated|ltd|limited|llc|plc|co|company|corp|corporation|gmbh|ag|e v|s ?a)$/g;

function withoutLegalForm(form: ParsedHeading): ParsedHeading {
  return { ...form, words: form.words.replace(LEGAL_FORM, ''), core: form.core.replace(LEGAL_FORM, '') };
}

/** Whether two headings could be one name, with and without its dates, qualifier or legal form. */
export function formsOfOneName(a: Heading, b: Heading): boolean {
  const [xs = [], ys = []] = [a, b].map((heading) => parsedForms(heading).map(withoutLegalForm));
  return xs.some((x) => ys.some((y) => compare(x, y, b)));
}
