import type { FoundHeading } from '../../lib/catalogues/page.ts';
import type { Ask } from '../../lib/references/entry.ts';
import { askFor, keyOf } from './answers.ts';
import { controlAround, elementOf, goesInsideLink, markerPlace } from './marker-place.ts';
import type { SplitTexts } from './split-texts.ts';

/** A heading on the page, with its marker if it has one. */
export interface Mark {
  ask: Ask;
  range: Range;
  marker?: HTMLElement;
  /** Whether the marker is inside the heading's link. Once there it stays, since a link that was hidden may be so again. */
  isInside?: boolean;
}

/** The page's headings from one reading to the next. A heading that is still there keeps its mark, and so its marker and popover. */
export class Marks {
  all: Mark[] = [];
  #byElement = new Map<Element | null, Mark[]>();

  /** Returns the marks that have gone. */
  update(headings: FoundHeading[]): Mark[] {
    const left = new Set(this.all);
    const before = this.#byElement;
    this.#byElement = new Map();
    this.all = headings.map((heading) => {
      const { range } = heading;
      const ask = askFor(heading);
      const common = elementOf(range.commonAncestorContainer);
      const element = common?.closest('a') ?? common;
      const kept = before.get(element)?.find((old) => left.has(old) && keyOf(old.ask) === keyOf(ask));
      if (kept) left.delete(kept);
      const mark = Object.assign(kept ?? { ask }, { range, isInside: kept?.isInside || undefined });
      this.#byElement.set(element, [...(this.#byElement.get(element) ?? []), mark]);
      return mark;
    });
    return [...left];
  }

  /** The heading that an event happened on. Without a point, as for the focus, any in the same link. */
  at(target: Element, point?: { x: number; y: number }): Mark | undefined {
    const marked = target.hasAttribute('data-see-also') && this.all.find(({ marker }) => marker === target);
    if (marked) return marked;
    for (let element: Element | null = target; element; element = element.parentElement) {
      const marks = this.#byElement.get(element) ?? [];
      const found = marks.find(({ range }) => {
        if (!point) return range.intersectsNode(target);
        if (marks.length === 1 && controlAround(range) === element) return true;
        return [...range.getClientRects()].some(
          ({ left, right, top, bottom }) => point.x >= left && point.x <= right && point.y >= top && point.y <= bottom,
        );
      });
      if (found) return found;
    }
    return undefined;
  }

  /** Puts markers after their headings, moving none that is in place. Returns whether any was put. */
  place(isOwn: (node: Node) => boolean, texts: SplitTexts): boolean {
    for (const mark of this.all) if (mark.marker) mark.isInside ??= goesInsideLink(mark.range);
    let changed = false;
    let previous: { place: ChildNode; marker: HTMLElement } | undefined;
    for (const { marker, range, isInside } of this.all) {
      const place = marker && markerPlace(range, isInside, (text, offset) => texts.split(text, offset));
      if (!marker || !place) continue;
      // One link can hold a chain of headings.
      const last = previous?.place === place ? previous.marker : place;
      let next = last.nextSibling;
      while (next && next !== marker && isOwn(next)) next = next.nextSibling;
      if (next !== marker) {
        last.after(marker);
        changed = true;
      }
      previous = { place, marker };
    }
    return changed;
  }
}
