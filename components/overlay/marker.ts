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
    event.stopPropagation();
    press();
  };
  host.addEventListener('click', act);
  // Inside a link, a middle click would open that.
  host.addEventListener('auxclick', (event) => event.preventDefault());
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
