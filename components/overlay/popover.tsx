import { computePosition, flip, offset, shift, size } from '@floating-ui/dom';
import { render } from 'preact';
import css from '../../assets/styles/overlay.css?inline';
import type { Locale } from '../../lib/wording/display.ts';
import { fill } from '../../lib/wording/fill.ts';
import { CardStack, type CardStackProps } from '../popover/card-stack.tsx';
import { LocaleContext } from '../text.ts';
import { shadowHost } from './shadow.ts';

const MARGIN = 8;
const MAX_HEIGHT = 560;
/** With less room than this on either side, as at high zoom, a popover that was pressed open covers its heading instead. */
const MIN_HEIGHT = 220;

/** With less than this, one that a resting pointer would open shows too little to be worth it. */
const SLIVER = 60;

export interface Placement {
  /** What the popover is set beside. */
  beside: Element | Range;
  /** It goes into the document after this, so that it is next in the tab order and inside any modal dialog. */
  after: ChildNode;
}

export interface Popover {
  host: HTMLElement;
  focus(): void;
  remove(): void;
}

/**
 * Calls back at once, and whenever the dialog or its heading may have moved. What shifts a heading also resizes
 * something around it. Floating UI's `autoUpdate` does more, for a fortieth of the content script's budget.
 */
function whenMoved(dialog: Element, host: Element, moved: () => void): () => void {
  const observer = new ResizeObserver(moved);
  observer.observe(dialog);
  for (let around = host.parentElement; around; around = around.parentElement) observer.observe(around);
  const types = ['scroll', 'resize'];
  for (const type of types) addEventListener(type, moved, true);
  moved();
  return () => {
    observer.disconnect();
    for (const type of types) removeEventListener(type, moved, true);
  };
}

/**
 * Shows a card in the top layer, where nothing on the page can clip or cover it. One that a resting pointer opened never
 * covers its heading, which the user may be about to click.
 */
export function showPopover(
  { beside, after }: Placement,
  pressed: boolean,
  locale: Locale,
  card: CardStackProps,
): Popover {
  const { host, content } = shadowHost(css);
  const dialog = content.appendChild(document.createElement('div'));
  Object.assign(dialog, { role: 'dialog', popover: 'manual', dir: locale.dir, lang: locale.language });
  dialog.ariaLabel = fill(locale.phrases['popover.label'] ?? '', { heading: card.ask.text });
  render(
    <LocaleContext.Provider value={locale}>
      <CardStack {...card} />
    </LocaleContext.Provider>,
    dialog,
  );
  after.after(host);
  dialog.showPopover();

  const reference = {
    getBoundingClientRect: () => beside.getBoundingClientRect(),
    contextElement: host.parentElement ?? undefined,
  };
  const bounds = { padding: MARGIN, boundary: [] };
  // The side is chosen once: a card that grows or shrinks must not jump from under the pointer.
  let side: 'top-start' | 'bottom-start' | undefined;
  let wasInView = false;
  const place = async (): Promise<void> => {
    const { top, bottom } = beside.getBoundingClientRect();
    const isInView = bottom > 0 && top < innerHeight;
    if (wasInView && !isInView) return card.close?.();
    wasInView = isInView;
    const { x, y, placement } = await computePosition(reference, dialog, {
      strategy: 'fixed',
      placement: side ?? 'bottom-start',
      middleware: [
        offset(6),
        !side && flip({ ...bounds, crossAxis: false, flipAlignment: false }),
        size({
          ...bounds,
          apply({ availableHeight }) {
            if (!pressed && availableHeight < SLIVER) card.close?.();
            const room = pressed && availableHeight < MIN_HEIGHT ? innerHeight - 2 * MARGIN : availableHeight;
            dialog.style.maxHeight = `${Math.min(MAX_HEIGHT, room)}px`;
          },
        }),
        shift({ ...bounds, crossAxis: pressed }),
      ],
    });
    side = placement === 'top-start' ? placement : 'bottom-start';
    Object.assign(dialog.style, { left: `${x}px`, top: `${y}px` });
  };
  dialog.style.maxHeight = `${MAX_HEIGHT}px`;
  const stop = whenMoved(dialog, host, place);
  return {
    host,
    focus: () => dialog.querySelector<HTMLElement>('.sa-card')?.focus({ preventScroll: true }),
    remove() {
      stop();
      render(null, dialog);
      host.remove();
    },
  };
}
