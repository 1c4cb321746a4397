import type { Locale } from '../../lib/wording/display.ts';
import type { CardStackProps } from '../popover/card-stack.tsx';
import { Hover } from './hover.ts';
import { type Placement, type Popover, showPopover } from './popover.tsx';

export interface Opening extends Placement {
  locale: Locale;
  card: Omit<CardStackProps, 'close'>;
  /** The control that stands for the popover, and takes the focus back. */
  opener?: HTMLElement;
}

export interface PopoverHooks<Subject> {
  /** The subject under the pointer. */
  subjectAt(event: PointerEvent): Subject | undefined;
  /** Undefined where there is nothing to show after all. */
  opening(subject: Subject): Opening | undefined;
  quietly(write: () => void): void;
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Opens and closes the one popover of a page, by pointer, keyboard and touch. */
export class PopoverControl<Subject> {
  readonly hover: Hover<Subject>;
  #open: { popover: Popover; opener?: HTMLElement } | undefined;

  constructor(hooks: PopoverHooks<Subject>, signal: AbortSignal) {
    const close = (): void => hooks.quietly(() => this.#close());
    const hover = new Hover<Subject>({
      close,
      open: (subject, pressed) => {
        close();
        const opening = hooks.opening(subject);
        if (opening?.after.isConnected) hooks.quietly(() => this.#show(opening, pressed));
        else hover.dismiss();
      },
    });
    this.hover = hover;

    const isIn = (event: Event, element: HTMLElement | undefined): boolean =>
      element !== undefined && event.composedPath().includes(element);
    const options = { capture: true, signal };
    addEventListener(
      'pointermove',
      (event) => {
        if (event.pointerType !== 'touch' && event.buttons === 0)
          hover.point(isIn(event, this.host) ? 'popover' : hooks.subjectAt(event));
      },
      options,
    );
    addEventListener('pointerout', (event) => event.relatedTarget || hover.point(undefined), options);
    for (const type of ['pointerdown', 'focusin']) {
      addEventListener(
        type,
        (event) => {
          if (isIn(event, this.host)) hover.pin();
          else if (!isIn(event, this.#open?.opener)) hover.dismiss();
        },
        options,
      );
    }
    addEventListener(
      'keydown',
      (event) => {
        if (event.key !== 'Escape' || !this.#open) return;
        // The page's own dialog stays open: one Escape closes one thing.
        swallow(event);
        addEventListener('keyup', swallow, { ...options, once: true });
        hover.dismiss();
      },
      options,
    );
    signal.addEventListener('abort', () => hover.dismiss());
  }

  get host(): HTMLElement | undefined {
    return this.#open?.popover.host;
  }

  #show({ locale, card, opener, ...placement }: Opening, pressed: boolean): void {
    const popover = showPopover(placement, pressed, locale, { ...card, close: () => this.hover.dismiss() });
    this.#open = { popover, opener };
    opener?.setAttribute('aria-expanded', 'true');
    if (pressed) popover.focus();
  }

  #close(): void {
    if (!this.#open) return;
    const { popover, opener } = this.#open;
    if (popover.host.shadowRoot?.activeElement) opener?.focus({ preventScroll: true });
    this.#open = undefined;
    opener?.setAttribute('aria-expanded', 'false');
    popover.remove();
  }
}
