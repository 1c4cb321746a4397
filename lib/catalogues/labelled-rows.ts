import { addressOf, pattern } from './addresses.ts';
import type { Collector } from './collector.ts';
import type { LabelReader } from './labels.ts';
import { firstAfter, lineAt, nextElement, type PageText, type Span, textOf } from './page-text.ts';

const LABEL = /^(\s*([^:：\n]{1,60}?)\s*)([:：]|$)/;

const textIn = (page: PageText, element: Element | null | undefined): string => {
  const span = element && page.spans.get(element);
  return span ? textOf(page, span) : '';
};

/** The cells that a table cell labels: those below it in a row of column heads, or else those beside it. */
function cellsFor(page: PageText, cell: HTMLTableCellElement): (Element | null | undefined)[] {
  const row = cell.parentElement as HTMLTableRowElement;
  const below: HTMLTableRowElement[] = [];
  const isHead = row.cells.length > 1 && !row.querySelector('td');
  for (let next = nextElement(row); next; next = nextElement(next)) {
    const { cells } = next as HTMLTableRowElement;
    if (isHead || cells?.length !== row.cells.length || textIn(page, cells[cell.cellIndex])) break;
    below.push(next as HTMLTableRowElement);
  }
  if (isHead) {
    return [...(row.closest('table')?.rows ?? [])]
      .filter(({ cells }) => cells.length === row.cells.length)
      .map(({ cells }) => cells[cell.cellIndex])
      .filter((value) => value?.localName === 'td');
  }
  // A blank label continues the row above, and a colon may have a cell to itself.
  const column = cell.cellIndex + (textIn(page, nextElement(cell)) === ':' ? 2 : 1);
  return [row, ...below].map(({ cells }) => cells[column]);
}

function definitionsFor(term: Element): Element[] {
  const next = nextElement(term);
  return next?.localName === 'dd' ? [next, ...definitionsFor(next)] : [];
}

/** The rest of a label's line, and the following lines while they go on with links of the same kind. */
function linesAfter(page: PageText, start: number, limit: number): Span {
  const pathAt = (offset: number): string | undefined => {
    const link = page.links[firstAfter(page.links, offset)];
    const opensLine = link && link.end <= limit && /^\s*$/.test(page.text.slice(offset, link.start));
    return opensLine ? addressOf(link.element).split(/[?\d]/)[0] : undefined;
  };
  const path = pathAt(start);
  let { end } = lineAt(page, start);
  while (path && pathAt(end) === path) end = lineAt(page, (page.links[firstAfter(page.links, end)] as Span).end).end;
  return { start, end: Math.min(end, limit) };
}

function valuesFor(page: PageText, run: Element, label: string, start: number, hasColon: boolean): Span[] {
  const isLabel = (element: Element | null): boolean => textIn(page, element).replace(/ ?[:：]$/, '') === label;
  let holder = run;
  while (!holder.matches('td,th,dt') && holder.parentElement && isLabel(holder.parentElement))
    holder = holder.parentElement;
  const spansOf = (values: (Element | null | undefined)[]): Span[] =>
    values.flatMap(
      (value) => (value && !value.querySelector('input[type=text],select') && page.spans.get(value)) || [],
    );
  const standsAlone = isLabel(holder);
  if (standsAlone) {
    if (holder.matches('tr>td,tr>th')) return spansOf(cellsFor(page, holder as HTMLTableCellElement));
    if (holder.matches('dt')) return spansOf(definitionsFor(holder));
  }
  const marked = run.closest('label,[class*=label i]');
  if (run.closest('a[href],button') || !(hasColon || (marked && isLabel(marked)))) return [];
  const parent = standsAlone ? holder.parentElement : holder;
  let limit = (parent && page.spans.get(parent)?.end) ?? start;
  let next = standsAlone ? nextElement(holder) : null;
  const first = next?.localName === 'br' ? null : next;
  // The next label is an element like this one.
  while (next && !(next.localName === holder.localName && /[:：]$/.test(textIn(page, next)))) next = nextElement(next);
  limit = (next && page.spans.get(next)?.start) ?? limit;
  const [value] = spansOf([first]);
  const gap = value ? page.text.slice(start, value.start) : 'none';
  if (value && first !== next && !gap.trim() && (gap + page.text.slice(value.start, value.end)).includes('\n'))
    return [value];
  const opening = page.text.slice(start, limit).search(/\S/);
  return opening < 0 ? [] : [linesAfter(page, start + opening, limit)];
}

/**
 * Finds headings by the label before them, in a table, a definition list, a sibling element or the same line.
 * Gives the labels that led to a name.
 */
export function findLabelled(collector: Collector, readLabel: LabelReader): string[] {
  const { page, knowledge } = collector;
  const seen: string[] = [];
  for (const run of page.runs) {
    const [whole = '', , label = '', colon] = LABEL.exec(page.text.slice(run.start, run.end)) ?? [];
    if (label.length < 2) continue;
    const late = colon ? '' : (/^ ?[:：]/.exec(page.text.substr(run.end, 2))?.[0] ?? '');
    const hasColon = !!(colon || late);
    const kind = hasColon && pattern(knowledge.conventions.by).test(label) ? 'name' : readLabel(label);
    if (!kind || !collector.isFree(run.start)) continue;
    // A label within a sentence is running text.
    const before = page.text.slice(lineAt(page, run.start).start, run.start);
    if (before.trim() && page.spans.get(run.element)?.start !== run.start) continue;
    const count = collector.headings.length;
    const start = run.start + whole.length + late.length;
    for (const value of valuesFor(page, run.element, label.replace(/\s+/g, ' '), start, hasColon)) {
      collector.addValue(value, { use: kind === 'work' ? undefined : kind, foundBy: 'label' });
    }
    if (collector.headings.length > count && kind === 'name') seen.push(label);
  }
  return seen;
}
