const BLOCKS = 'div, p, li, dd, td, h2, h3, h4, h5, h6';

export function elementOf(node: Node): Element | null {
  return node instanceof Element ? node : node.parentElement;
}

/** The link or button that a heading ends in. */
export function controlAround({ endContainer }: Range): Element | undefined {
  return elementOf(endContainer)?.closest('a, button') ?? undefined;
}

function touches(link: Element, other: Element | null, between: Node | null): other is Element {
  return other?.localName === link.localName && (between === other || !between?.nodeValue?.trim());
}

const hasContent = (element: Element): boolean =>
  ['::before', '::after'].some((part) => /["']/.test(getComputedStyle(element, part).content));

/**
 * Whether a marker after the heading's link would be out of place: the link is or holds a block, is a cell of a grid or
 * hidden, or is one of a row whose separators the style sheet draws. This reads styles, so ask before writing to the page.
 */
export function goesInsideLink(range: Range): boolean {
  const link = controlAround(range);
  if (link?.localName !== 'a') return false;
  if (elementOf(range.endContainer)?.closest(`a, ${BLOCKS}`) !== link) return true;
  if (!getComputedStyle(link).display.startsWith('inline')) return true;
  const { previousElementSibling: before, nextElementSibling: after } = link;
  const row = [
    ...(touches(link, before, link.previousSibling) ? [before] : []),
    ...(touches(link, after, link.nextSibling) ? [after] : []),
  ];
  return row.length > 0 && [link, ...row].some(hasContent);
}

/** The node after which a heading's marker goes. A text that goes on is given to `split`. */
export function markerPlace(
  range: Range,
  isInside?: boolean,
  split?: (text: Text, offset: number) => void,
): ChildNode | undefined {
  const { endContainer: end, endOffset } = range;
  // Text that a link shows only to the eye has a twin for screen readers, who must not lose the marker.
  const around = isInside ? elementOf(end)?.closest('a [aria-hidden=true]') : controlAround(range);
  if (around) return around;
  if (!(end instanceof Text)) return end.childNodes[endOffset - 1];
  if (/[\p{L}\p{N}]/u.test(end.data.slice(endOffset))) split?.(end, endOffset);
  return end;
}

/** The node after which a marker's popover goes: outside anything that a click in the popover would work. */
export function popoverPlace(marker: ChildNode): ChildNode {
  const control = marker.parentElement?.closest('a, button, label, summary');
  return control ? popoverPlace((control.localName === 'summary' && control.parentElement) || control) : marker;
}
