/** Long enough that a pointer passing over a heading opens nothing. */
const OPEN_DELAY_MS = 500;
/** Long enough to cross the gap between a heading and its popover. */
const CLOSE_DELAY_MS = 300;

export interface HoverEffects<Subject> {
  /** `pressed`: by click, tap or key, so the popover takes the focus. */
  open(subject: Subject, pressed: boolean): void;
  close(): void;
}

/** When the popover opens and closes. It knows nothing of the DOM. */
export class Hover<Subject> {
  readonly #effects: HoverEffects<Subject>;
  #over: Subject | 'popover' | undefined;
  #shown: Subject | undefined;
  /** A popover that was pressed open, or used, stays until it is dismissed. */
  #pinned = false;
  #opening: ReturnType<typeof setTimeout> | undefined;
  #closing: ReturnType<typeof setTimeout> | undefined;

  constructor(effects: HoverEffects<Subject>) {
    this.#effects = effects;
  }

  get shown(): Subject | undefined {
    return this.#shown;
  }

  #show(subject: Subject, pressed: boolean): void {
    this.#stopTimers();
    this.#shown = subject;
    this.#pinned = pressed;
    this.#effects.open(subject, pressed);
  }

  #stopTimers(): void {
    clearTimeout(this.#opening);
    clearTimeout(this.#closing);
    this.#closing = undefined;
  }

  #hide(): void {
    const wasShown = this.#shown !== undefined;
    this.#shown = undefined;
    this.#pinned = false;
    this.#closing = undefined;
    if (wasShown) this.#effects.close();
  }

  /** Where the pointer is now. */
  point(over: Subject | 'popover' | undefined): void {
    if (over === this.#over) return;
    this.#over = over;
    if (this.#pinned) return;
    if (over === 'popover' || (over !== undefined && over === this.#shown)) {
      this.#stopTimers();
      return;
    }
    clearTimeout(this.#opening);
    if (this.#shown !== undefined) this.#closing ??= setTimeout(() => this.#hide(), CLOSE_DELAY_MS);
    if (over !== undefined) this.#opening = setTimeout(() => this.#show(over, false), OPEN_DELAY_MS);
  }

  /** A second press closes. */
  press(subject: Subject): void {
    if (this.#pinned && this.#shown === subject) this.dismiss();
    else this.#show(subject, true);
  }

  pin(): void {
    this.#stopTimers();
    this.#pinned = this.#shown !== undefined;
  }

  /** It does not open again until the pointer has left and come back. */
  dismiss(): void {
    this.#stopTimers();
    this.#hide();
  }
}
