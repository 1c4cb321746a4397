import type { HeadingUse } from '../headings/use.ts';
import { decode, pattern, wordsOf } from './addresses.ts';
import { firstAfter, type PageText, type Placed, type Span, select, squeeze, textOf } from './page-text.ts';
import type { Knowledge } from './profile.ts';

export interface Source {
  use?: HeadingUse;
  foundBy: string;
  /** A profile's own selector, which may reach where the general finder does not look. */
  trusted?: boolean;
}

export interface Heading extends Span, Source {
  text: string;
  identifiers: string[];
  link?: Element;
}

/** Gathers a page's headings. The first finder to claim a stretch of text keeps it. */
export interface Collector {
  page: PageText;
  knowledge: Knowledge;
  headings: Heading[];
  isFree(offset: number): boolean;
  /** Takes the link at this position in `page.links` with those that continue it, and gives the next position. */
  addChain(position: number, limit: number, source: Source): number;
  /** Takes every heading in a field's value, linked or not. */
  addValue(value: Span, source: Source): void;
}

const FURNITURE = 1;
const TAKEN = 2;
const SUBDIVIDER = /^(--|[->—–›»→])$/;
/** Ends a heading in a list of them. A semicolon inside brackets belongs to a qualifier. */
const SEPARATOR = /\n|[;；؛](?![^(<\n]*[)>])|\s[|/•·]\s/g;
/** Longer than any heading, shorter than most summaries. */
const MOST_WORDS = 24;

export function collectorFor(page: PageText, knowledge: Knowledge, ignore: string | undefined): Collector {
  const { document, text, links, spans } = page;
  const { conventions, words } = knowledge;
  const headings: Heading[] = [];
  const claims = new Uint8Array(text.length);
  const furniture = select(document, conventions.furniture).filter((part) => !part.querySelector('main,h1'));
  for (const part of [...furniture, ...select(document, ignore)]) {
    const span = spans.get(part);
    if (span) claims.fill(FURNITURE, span.start, span.end);
  }

  function add(span: Span, source: Source, link?: Element): void {
    const printed = text.slice(span.start, span.end);
    const lead = pattern(`^[\\s*¬,:(\u200e\u200f]*((${words.by}):?\\s+(?=\\P{Ll}))?`, 'u').exec(printed)?.[0] ?? '';
    let kept = printed.slice(lead.length);
    if (lead.includes('(')) kept = kept.replace(/\)[\s.]*$/, '');
    kept = kept.replace(pattern(conventions.tails[source.use ?? 'any'], 'su'), '');
    let heading = squeeze(kept);
    // The range stops where the heading does, before any role.
    let [end, left] = [span.start + lead.length, heading.replace(/ /g, '').length];
    const start = end;
    while (left && end < span.end) if (text.charAt(end++).trim()) left--;
    for (const [from = '', to = ''] of conventions.rewrites) heading = heading.replace(pattern(from, 'gu'), to);
    if (
      !/\p{L}/u.test(heading) ||
      heading.split(/ (?:-- )?/).length > MOST_WORDS ||
      pattern(words.notHeading).test(heading) ||
      claims.subarray(start, end).some((claim) => claim > (source.trusted ? FURNITURE : 0))
    ) {
      return;
    }
    claims.fill(TAKEN, span.start, span.end);
    headings.push({ ...source, start, end, text: heading, identifiers: [], link });
  }

  function addList({ start, end }: Span, source: Source, link?: Element): void {
    let from = start;
    for (const { index, 0: separator } of `${text.slice(start, end)}\n`.matchAll(SEPARATOR)) {
      // Within a link only a spaced semicolon parts two headings.
      if (link && start + index < end && !/^; /.test(text.substr(start + index, 2))) continue;
      const isNumbering = source.use === 'series' && /[;/]/.test(text.slice(from - 2, from)) && from > start;
      if (!isNumbering && start + index > from) add({ start: from, end: start + index }, source, link);
      from = start + index + separator.length;
    }
  }

  function continues(link: Placed, next: Placed, use?: HeadingUse): boolean {
    const between = text.slice(link.end, next.start);
    if (between.trim()) return use !== 'name' && use !== 'series' && SUBDIVIDER.test(between.trim());
    // A name and its dates may be two links, of which the second searches for both.
    const sought = wordsOf(decode(document, next.element.getAttribute('href') ?? '')).join(' ');
    const [first, second] = [link, next].map((part) => wordsOf(textOf(page, part)).join(' '));
    return !between.includes('\n') && !!second && sought.includes(`${first} ${second}`);
  }

  function addChain(position: number, limit: number, source: Source): number {
    const first = links[position] as Placed;
    let [last, after] = [first, position + 1];
    for (
      let next = links[after];
      next && next.end <= limit && continues(last, next, source.use);
      next = links[++after]
    ) {
      last = next;
    }
    addList({ start: first.start, end: last.end }, source, first.element);
    return after;
  }

  function addValue(value: Span, source: Source): void {
    let position = firstAfter(links, value.start);
    const around = links[position];
    if (around && around.start <= value.start && around.end >= value.end) {
      addList(value, source, around.element);
      return;
    }
    // Text that shares its place in the list with a link is that link's role or numbering.
    let [from, afterLink] = [value.start, false];
    const addUnlinked = (end: number, beforeLink: boolean): void => {
      const cuts = [...text.slice(from, end).matchAll(source.use === 'series' ? /\n/g : SEPARATOR)];
      const start = afterLink ? cuts[0]?.index : 0;
      const stop = beforeLink ? cuts.at(-1)?.index : end - from;
      if (start !== undefined && stop && stop > start) addList({ start: from + start, end: from + stop }, source);
    };
    for (let link = links[position]; link && link.start < value.end; link = links[position]) {
      const label = textOf(page, link);
      if (!label || pattern(words.notHeading).test(label)) {
        // An icon or a "more" link ends the heading before it.
        addUnlinked(link.start, false);
        position++;
      } else {
        addUnlinked(link.start, true);
        position = addChain(position, value.end, source);
      }
      [from, afterLink] = [
        (links[position - 1] as Placed).end,
        afterLink || !!label || /\S/.test(text.slice(from, link.start)),
      ];
    }
    addUnlinked(value.end, false);
  }

  return { page, knowledge, headings, isFree: (offset) => !claims[offset], addChain, addValue };
}
