import css from '../../assets/styles/marker.css?inline';
import type { Locale, MarkerKind } from '../../lib/wording/display.ts';
import { fill } from '../../lib/wording/fill.ts';
import { shadowRoot } from './shadow.ts';

export type MarkerState = MarkerKind | 'waiting' | 'failed';

/** Plain DOM, since a page can have hundreds. */
export function createMarker(heading: string, press: () => void): HTMLElement {
  const host = shadowRoot(css).host as HTMLElement;
  host.dataset.seeAlso = heading;
  Object.assign(host, { role: 'button', tabIndex: 0, ariaHasPopup: 'dialog', ariaExpanded: 'false' });
  const act = (event: Event): void => {
    event.preventDefault();
    press();
  };
  host.addEventListener('click', act);
  host.addEventListener('keydown', (event) => (event.key === 'Enter' || event.key === ' ') && act(event));
  return host;
}

export function dressMarker(marker: HTMLElement, kind: MarkerState, { phrases, language }: Locale): void {
  const label = fill(phrases[kind === 'failed' ? 'popover.label' : `marker.${kind}`] ?? '', {
    heading: marker.dataset.seeAlso ?? '',
  });
  if (marker.ariaLabel === label && marker.dataset.kind === kind) return;
  marker.dataset.kind = kind;
  marker.ariaLabel = label;
  marker.lang = language;
}

/** The link or button that a heading ends in. A marker inside it would change what it does. */
export function controlAround({ endContainer }: Range): Element | undefined {
  return (
    (endContainer instanceof Element ? endContainer : endContainer.parentElement)?.closest('a, button') ?? undefined
  );
}

/** The node after which a heading's marker goes. With `split`, a text that goes on is divided there. */
export function markerPlace(range: Range, split = false): ChildNode | undefined {
  const { endContainer: end, endOffset } = range;
  const control = controlAround(range);
  if (control) return control;
  if (!(end instanceof Text)) return end.childNodes[endOffset - 1];
  if (split && /[\p{L}\p{N}]/u.test(end.data.slice(endOffset))) end.splitText(endOffset);
  return end;
}
