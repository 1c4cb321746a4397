import { OWN_TAG } from './page.ts';
import type { Conventions } from './profile.ts';

/** Offsets into a page's text. */
export interface Span {
  start: number;
  end: number;
}

export interface Placed extends Span {
  element: Element;
}

interface Written extends Span {
  node: Text;
}

/**
 * A page as one string, with a line for each block. The finders work on offsets into it, so neither highlighting,
 * nor split text nodes, nor our own elements change what they see, and nothing asks the browser for layout.
 */
export interface PageText {
  document: Document;
  text: string;
  spans: Map<Element, Placed>;
  /** The stretches of text between two tags. */
  runs: Placed[];
  links: Placed[];
  rangeOf(span: Span): Range;
}

/** Matches nothing where a selector is invalid, as one in a local profile may be. */
export function select(root: ParentNode | undefined, selector: string | undefined): Element[] {
  try {
    return root && selector ? [...root.querySelectorAll(selector)] : [];
  } catch {
    return [];
  }
}

export const placesOf = ({ document, spans }: PageText, selector?: string): Placed[] =>
  select(document, selector).flatMap((element) => spans.get(element) ?? []);

export const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const textOf = (page: PageText, { start, end }: Span): string => squeeze(page.text.slice(start, end));

export function nextElement(element: Element): Element | null {
  const next = element.nextElementSibling;
  return next?.localName === OWN_TAG ? nextElement(next) : next;
}

/** The position of the first of these ordered spans that ends after the offset. */
export function firstAfter(spans: Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Span).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const elementAt = ({ runs }: PageText, offset: number): Element | undefined =>
  runs[firstAfter(runs, offset)]?.element;

export function lineAt({ text }: PageText, offset: number): Span {
  return { start: text.lastIndexOf('\n', offset - 1) + 1, end: text.indexOf('\n', offset) };
}

/**
 * Scripts print a list as spans of one class, and leave the gaps to the style sheet. With a space between them they
 * may as well be the words of one heading, unless each is an inverted name.
 */
function repeatsSibling(span: Element): boolean {
  const { className } = span;
  if (!className) return false;
  let gap = '';
  let node = span.previousSibling;
  for (; node && (node.nodeType !== 1 || (node as Element).localName === OWN_TAG); node = node.previousSibling) {
    if (node.nodeType === 3) gap += node.textContent;
  }
  const before = node as Element | null;
  if (before?.className !== className || gap.trim()) return false;
  const pair = [before, span].map(({ textContent }) => textContent.replace(/\s+/g, ' ')).join('\t');
  return (gap ? /^[^,]+, .*[\p{L}\d)] ?\t ?\p{Lu}[^,]+, \p{Lu}/u : /[\p{L})]\t\p{Lu}/u).test(pair);
}

export function readText(document: Document, { unread, unseen, blocks, lines, blank }: Conventions): PageText {
  const isBlock = new Set(blocks);
  const skipped = new Set([
    ...select(document, unread),
    ...select(document, unseen).filter(({ textContent }) => !/:\s*$/.test(textContent)),
  ]);
  const lined = new Set(select(document, lines));
  const blanks = new Set(select(document, blank));
  // Some pages print a text twice, for the eye and for a screen reader.
  for (const shown of select(document, 'span[aria-hidden=true]')) {
    for (const twin of [shown.previousElementSibling, nextElement(shown)]) {
      if (twin && shown.firstChild && twin.textContent === shown.textContent) skipped.add(twin);
    }
  }
  const spans = new Map<Element, Placed>();
  const nodes: Written[] = [];
  const runs: Placed[] = [];
  const links: Placed[] = [];
  let text = '';
  let afterSpace = true;

  // White space is collapsed as a browser does it, so that a template's indentation changes nothing.
  function write(part: string): void {
    if (!part) return;
    text += afterSpace && part[0] === ' ' ? part.slice(1) : part;
    afterSpace = (part.at(-1) as string) <= ' ';
  }

  function visit(element: Element, withinPre: boolean): void {
    const name = element.localName;
    const inPre = withinPre || name === 'pre';
    const edge = isBlock.has(name) || lined.has(element) ? '\n' : '';
    write(blanks.has(element) ? '\ufffc' : edge || (name === 'span' && repeatsSibling(element) ? '\n' : ''));
    const span = { element, start: text.length, end: text.length };
    spans.set(element, span);
    if (skipped.has(element)) return;
    let run: Placed | undefined;
    for (let node = element.firstChild; node; node = node.nextSibling) {
      const { nodeType } = node;
      if (nodeType === 3) {
        const start = text.length;
        const { data } = node as Text;
        // In preformatted text an indented line continues the one before.
        write(data.replace(inPre ? /\n(?= )/g : /\s\s+|[^\S ]/g, ' '));
        if (text.length === start) continue;
        nodes.push({ node: node as Text, start, end: text.length });
        if (!run) {
          run = { element, start, end: start };
          runs.push(run);
        }
        run.end = text.length;
      } else if (nodeType === 1 && (node as Element).localName !== OWN_TAG) {
        run = undefined;
        visit(node as Element, inPre);
      }
    }
    span.end = text.length;
    if (name === 'a' && element.hasAttribute('href')) links.push(span);
    write(edge);
  }
  if (document.body) visit(document.body, false);
  text += '\n';

  /** The offset in a node that follows the page's character at this offset. Only the white space differs. */
  function past({ node: { data }, start }: Written, offset: number): number {
    let at = 0;
    for (let left = text.slice(start, offset + 1).replace(/\s/g, '').length; left && at < data.length; ) {
      if (data.charAt(at++).trim()) left--;
    }
    return at;
  }

  function rangeOf({ start, end }: Span): Range {
    const range = document.createRange();
    const first = nodes[firstAfter(nodes, start)];
    const last = nodes[firstAfter(nodes, end - 1)];
    if (first && last) {
      range.setStart(first.node, past(first, start) - 1);
      range.setEnd(last.node, past(last, end - 1));
    }
    return range;
  }
  return { document, text, spans, runs, links, rangeOf };
}
