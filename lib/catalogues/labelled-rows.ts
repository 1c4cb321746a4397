import { addressOf, pattern } from './addresses.ts';
import type { Collector } from './collector.ts';
import type { LabelReader } from './labels.ts';
import { firstAfter, lineAt, nextElement, type PageText, type Span, squeeze, textOf } from './page-text.ts';

type Maybe = Element | null | undefined;

/** The start of a run of text, up to a colon or the run's end. */
interface Label {
  element: Element;
  text: string;
  start: number;
  /** Past the colon. */
  end: number;
  hasColon: boolean;
}

const LONGEST_LABEL = 60;

const lookOf = (element: Element): string => element.localName + element.className;

function labelsOn({ runs, text }: PageText): Label[] {
  const labels: Label[] = [];
  for (const { element, start, end } of runs) {
    const run = text.slice(start, end);
    const colonAt = run.search(/[:：]/);
    const printed = colonAt < 0 ? run : run.slice(0, colonAt);
    const label = printed.trim();
    if (label.length < 2 || label.length > LONGEST_LABEL) continue;
    // The colon may come after the label's closing tag.
    const colon = text.substr(start + printed.length, 2).search(/(?<=^ ?)[:：]/) + 1;
    labels.push({ element, start, text: squeeze(label), end: start + printed.length + colon, hasColon: colon > 0 });
  }
  return labels;
}

function textIn(page: PageText, element: Maybe): string {
  const span = element && page.spans.get(element);
  return span ? textOf(page, span) : '';
}

/** The cells that a table cell labels: those below it in a row of column heads, or else those beside it. */
function cellsFor(page: PageText, cell: HTMLTableCellElement, columnLabel: RegExp): Maybe[] {
  const row = cell.parentElement as HTMLTableRowElement;
  const { cellIndex, rowSpan } = cell;
  const { rowIndex } = row;
  const { length } = row.cells;
  const beside = textIn(page, nextElement(cell));
  const isHead =
    !row.querySelector('td') || (length > 2 && !rowIndex && (cellIndex === length - 1 || columnLabel.test(beside)));
  // A colon or a gap may have a cell to itself.
  const column = cellIndex + (isHead ? 0 : length > 2 && /^:?$/.test(beside) ? 2 : 1);
  const found: Maybe[] = isHead ? [] : [row.cells[column]];
  const rows = row.closest('table')?.rows;
  for (let down = 1; rows?.[rowIndex + down]?.querySelector('td'); down++) {
    const { cells } = rows[rowIndex + down] as HTMLTableRowElement;
    if (down < rowSpan) found.push(cells[column - 1]);
    // A blank label continues the row above.
    else if (cells.length === length && (isHead || !textIn(page, cells[cellIndex]))) found.push(cells[column]);
    else if (!isHead) break;
  }
  return found;
}

function definitionsFor(term: Element): Element[] {
  const definitions: Element[] = [];
  for (let next = nextElement(term); next?.localName === 'dd'; next = nextElement(next)) definitions.push(next);
  return definitions;
}

/** The block beside a label, with those like it where they fill the gap up to the next label, or are spans that end its row. */
function blocksFrom(first: Element, holder: Element): Element[] {
  const blocks = [first];
  let next = nextElement(first);
  for (; next && lookOf(next) === lookOf(first); next = nextElement(next)) blocks.push(next);
  return (next ? lookOf(next) === lookOf(holder) : first.matches('span[class]')) ? blocks : [first];
}

/** The rest of a label's line, and the following lines while they go on with links of the same kind. */
function linesAfter(page: PageText, start: number, limit: number): Span {
  const linkAt = (offset: number): [path?: string, end?: number] => {
    const link = page.links[firstAfter(page.links, offset)];
    const opensLine = link && link.end <= limit && !page.text.slice(offset, link.start).trim();
    return opensLine ? [addressOf(link.element).replace(/[?\d].*/, '?'), link.end] : [];
  };
  const [path] = linkAt(start);
  let { end } = lineAt(page, start);
  while (path && linkAt(end)[0] === path) end = lineAt(page, linkAt(end)[1] as number).end;
  return { start, end: Math.min(end, limit) };
}

/** The value after a label that is neither a cell nor a term: the block beside it, or text up to the next label. */
function valueAfter(page: PageText, label: Label, holder: Element | undefined, kind: string): Span[] {
  const beside = holder && nextElement(holder);
  // A caption above a definition list labels none of its values.
  if (beside?.matches('dl:has(dd)')) return [];
  let nextLabel = beside;
  while (nextLabel && !(nextLabel.localName === holder?.localName && /[:：]$/.test(textIn(page, nextLabel)))) {
    nextLabel = nextElement(nextLabel);
  }
  const around = page.spans.get(holder?.parentElement ?? label.element) ?? label;
  const limit = (nextLabel && page.spans.get(nextLabel)?.start) ?? around.end;
  const start = label.end + page.text.slice(label.end, limit).search(/\S/);
  if (start < label.end) return [];
  const blocks = beside ? blocksFrom(beside, holder).flatMap((element) => page.spans.get(element) ?? []) : [];
  const [block] = blocks;
  const lines = linesAfter(page, start, limit);
  const hasLines = page.text.slice(label.end, blocks.at(-1)?.end ?? 0).includes('\n');
  if (block && block.start <= start && start < block.end && hasLines) {
    // Below a label, links may follow one another with nothing round them all.
    const isLinked = (page.links[firstAfter(page.links, start)]?.start ?? limit) <= start;
    return isLinked && !blocks[1] && lines.end > block.end ? [lines] : blocks;
  }
  // A list runs on to the next label, or fills a paragraph that its label opens. Below a name, the next line is more often the imprint.
  const isList = nextLabel
    ? kind === 'subject' || page.text.slice(label.end, start).includes('\n')
    : kind !== 'name' && holder?.matches(':is(li,p)>:first-child');
  return [isList ? { start, end: limit } : lines];
}

/**
 * Finds headings by the label before them, in a table, a definition list, a sibling element or the same line.
 * Gives the labels that led to a name.
 */
export function findLabelled(collector: Collector, readLabel: LabelReader): string[] {
  const { page, headings } = collector;
  const { conventions } = collector.knowledge;
  const labels = labelsOn(page);
  // Without a colon, a word is a label if it looks like the record's other labels, such as "ISBN", or one before an inverted name or a subject chain.
  const isPlainLabel = ({ element, text, end }: Label): boolean =>
    pattern(conventions.otherLabel).test(text) ||
    (!!readLabel(text) &&
      !element.closest(conventions.margin) &&
      pattern(conventions.nameValue, '').test(page.text.substr(end, 300)));
  let looks: Set<string> | undefined;
  const looksLikeLabel = (element: Element): boolean => {
    looks ??= new Set(labels.filter(isPlainLabel).map((other) => lookOf(other.element)));
    return looks.has(lookOf(element));
  };
  const nameLabels: string[] = [];
  for (const label of labels) {
    const { element, text, start, hasColon } = label;
    const kind = hasColon && pattern(conventions.by).test(text) ? 'name' : readLabel(text);
    if (!kind || !collector.isFree(start)) continue;
    // A label within a sentence is running text.
    const standsOut = page.spans.get(element)?.start === start && text[0] === text[0]?.toUpperCase();
    if (!standsOut && page.text.slice(lineAt(page, start).start, start).trim()) continue;
    const isLabel = (candidate: Maybe): candidate is Element =>
      textIn(page, candidate).replace(/ ?[:：]-?$/, '') === text;
    let holder = isLabel(element) ? element : undefined;
    while (holder && !holder.matches('td,th,dt') && isLabel(holder.parentElement)) holder = holder.parentElement;

    let values: Span[] = [];
    if (holder?.matches('tr>*,dt')) {
      const cells = holder.matches('dt')
        ? definitionsFor(holder)
        : cellsFor(page, holder as HTMLTableCellElement, pattern(conventions.columnLabel));
      values = cells.flatMap((cell) => (cell && page.spans.get(cell)) || []);
    } else if (!element.closest('a[href]')) {
      const isMarked = hasColon || looksLikeLabel(element) || isLabel(element.closest(conventions.labelElement));
      if (isMarked && (hasColon || holder)) values = valueAfter(page, label, holder, kind);
    }
    const printed = `${page.text.slice(values[0]?.start ?? 0, values.at(-1)?.end ?? 0)}\n`;
    // A series is numbered as a facet is counted.
    if (pattern(conventions.notValue).test(kind === 'series' ? printed.replace(/\d/g, '') : printed)) continue;
    const count = headings.length;
    for (const value of values)
      collector.addValue(value, { use: kind === 'work' ? undefined : kind, foundBy: 'label' });
    if (headings.length === count) continue;
    // "Forma, žánr" has the shape of a name.
    collector.passOver(label);
    if (kind !== 'name') continue;
    nameLabels.push(text);
    // The head of a column stands for a label in each row.
    if (values[1] && holder?.matches('th+th')) nameLabels.push(text);
  }
  return nameLabels;
}
