import type { HeadingUse } from '../headings/use.ts';
import { addressOf, decode, pattern, rewrite, wordsOf } from './addresses.ts';
import { furnitureOf } from './furniture.ts';
import { firstAfter, type PageText, type Placed, type Span, squeeze, textOf } from './page-text.ts';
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
  /** Keeps the general finder's later methods away from a stretch of text. */
  passOver(span: Span): void;
  /** Takes the link at this position in `page.links` with those that continue it, and gives the next position. */
  addChain(position: number, limit: number, source: Source): number;
  /** Takes every heading in a field's value, linked or not. */
  addValue(value: Span, source: Source): void;
}

const FURNITURE = 1;
const TAKEN = 2;
/** Longer than any heading with its roles. It bounds the patterns' work on a cell full of prose. */
const LONGEST = 600;

// Long lists of words are matched in lower case, since a pattern that ignores case takes milliseconds to compile.
function withoutTails(text: string, tail: RegExp): string {
  const length = tail.exec(text.toLowerCase())?.[0].length;
  return length ? withoutTails(text.slice(0, -length), tail) : text;
}

export function collectorFor(page: PageText, knowledge: Knowledge, ignore: string | undefined): Collector {
  const { document, text, links } = page;
  const { conventions } = knowledge;
  const separator = pattern(conventions.separator, 'g');
  const isNoHeading = (printed: string): boolean => pattern(conventions.notHeading, '').test(printed.toLowerCase());
  const headings: Heading[] = [];
  const claims = new Uint8Array(text.length);
  const passOver = ({ start, end }: Span): void => void claims.fill(FURNITURE, start, end);
  furnitureOf(page, conventions, ignore).forEach(passOver);

  function add(span: Span, source: Source, link?: Element): void {
    const printed = text.slice(span.start, span.end);
    const lead = pattern(conventions.lead, '').exec(printed)?.[0] ?? '';
    const whole = squeeze(printed.slice(lead.length)).slice(0, LONGEST);
    let kept = withoutTails(whole, pattern(conventions.tails[source.use ?? 'any'], ''));
    // "(Composer)" is a qualifier and not a role where the link searches for it too.
    const qualifier = /^ \(.+?\)/.exec(whole.slice(kept.length))?.[0];
    if (qualifier && source.use === 'name' && decode(document, addressOf(link)).includes(qualifier)) kept += qualifier;
    // The range stops where the heading does, before any role or numbering.
    const start = span.start + lead.length;
    let end = start;
    if (text.startsWith(kept, start)) end += kept.length;
    else for (let left = kept.replace(/ /g, '').length; left; ) if (text.charAt(end++).trim()) left--;
    const heading = rewrite(
      source.use === 'subject' ? kept.replace(pattern(conventions.subjectDash, 'g'), ' -- ') : kept,
      conventions.rewrites,
    );
    const claimed = claims.subarray(start, end);
    if (isNoHeading(heading) || claimed.includes(TAKEN) || (!source.trusted && claimed.includes(FURNITURE))) return;
    claims.fill(TAKEN, span.start, span.end);
    headings.push({ use: source.use, foundBy: source.foundBy, start, end, text: heading, identifiers: [], link });
  }

  function addList({ start, end }: Span, source: Source, link?: Element): void {
    let from = start;
    const list = text.slice(start, end);
    const byCommas = !link && source.use === 'subject' && pattern(conventions.commaList).test(list.trim());
    if (!byCommas && list.search(separator) < 0) {
      add({ start, end }, source, link);
      return;
    }
    for (const { index, 0: mark } of `${list}\n`.matchAll(byCommas ? /[,;\n]/g : separator)) {
      const to = start + index;
      // Within a link only a spaced semicolon parts two headings.
      if (link && to < end && !text.startsWith('; ', to)) continue;
      const isNumbering = source.use === 'series' && from > start && /[;/]/.test(text.slice(from - 2, from));
      if (!isNumbering && to > from) add({ start: from, end: to }, source, link);
      from = to + mark.length;
    }
  }

  function continues(link: Placed, next: Placed, use?: HeadingUse): boolean {
    const between = text.slice(link.end, next.start);
    if (between.trim())
      return use !== 'name' && use !== 'series' && pattern(conventions.subdivider).test(between.trim());
    // A name and its dates may be two links, of which the second searches for both.
    const sought = wordsOf(decode(document, addressOf(next.element))).join(' ');
    const [first, second] = [link, next].map((part) => wordsOf(textOf(page, part)).join(' '));
    return !between.includes('\n') && !!second && sought.includes(`${first} ${second}`);
  }

  function addChain(position: number, limit: number, source: Source): number {
    const first = links[position] as Placed;
    let last = first;
    let after = position + 1;
    for (let next = links[after]; next && next.end <= limit; next = links[++after]) {
      // An icon may follow each link of a chain.
      if (next.end <= last.end + 1) continue;
      if (!continues(last, next, source.use)) break;
      last = next;
    }
    const unlinked = pattern(conventions.continuation).exec(text.slice(last.end, Math.min(limit, last.end + 200)));
    const end = Math.min(last.end + (unlinked?.[0].length ?? 0), links[after]?.start ?? limit);
    addList({ start: first.start, end: Math.max(end, last.end) }, source, first.element);
    return after;
  }

  function addValue(value: Span, source: Source): void {
    if (!source.trusted && !claims.subarray(value.start, value.end).includes(0)) return;
    let position = firstAfter(links, value.start);
    const around = links[position];
    if (around && around.start <= value.start && around.end >= value.end) {
      addList(value, source, around.element);
      return;
    }
    // Text that shares its place in the list with a link is that link's role or numbering.
    let from = value.start;
    let afterLink = false;
    const addUnlinked = (end: number, beforeLink: boolean): void => {
      if (!text.slice(from, end).trim()) return;
      const cuts = [...text.slice(from, end).matchAll(source.use === 'series' ? /\n| [|•] /g : separator)];
      const start = afterLink ? cuts[0]?.index : 0;
      const stop = beforeLink ? cuts.at(-1)?.index : end - from;
      if (start !== undefined && stop && stop > start) addList({ start: from + start, end: from + stop }, source);
    };
    for (let link = links[position]; link && link.start < value.end; link = links[position]) {
      const label = textOf(page, link);
      if (isNoHeading(label)) {
        // An icon or a "more" link ends the heading before it.
        addUnlinked(link.start, false);
        position++;
      } else {
        addUnlinked(link.start, true);
        position = addChain(position, value.end, source);
      }
      afterLink ||= !!label || /\S/.test(text.slice(from, link.start));
      from = (links[position - 1] as Placed).end;
    }
    addUnlinked(value.end, false);
  }

  return { page, knowledge, headings, isFree: (offset) => !claims[offset], passOver, addChain, addValue };
}
