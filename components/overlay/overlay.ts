import { type CataloguePage, OWN_TAG } from '../../lib/catalogues/page.ts';
import { readInSteps } from '../../lib/catalogues/read-page.ts';
import type { Answer, SetUp, Urgency } from '../../lib/messages.ts';
import type { Ask } from '../../lib/references/entry.ts';
import type { CardSource } from '../popover/card-stack.tsx';
import type { TargetActions } from '../popover/parts.tsx';
import { Answers, askFor, LONG_PAGE, type LookUp } from './answers.ts';
import { dressMarks } from './dress-marks.ts';
import { whileInView } from './heartbeat.ts';
import { createMarker } from './marker.ts';
import { controlAround, markerPlace, popoverPlace } from './marker-place.ts';
import { type Mark, Marks } from './marks.ts';
import { type PageEvents, PageWatcher } from './page-watcher.ts';
import type { Placement } from './popover.tsx';
import { type Opening, PopoverControl } from './popover-control.ts';
import { QueryBanner } from './query-banner.tsx';
import { SplitTexts } from './split-texts.ts';

/** A record's first headings go to a live source unasked. The rest wait for the pointer, as a result list's do. */
const UNASKED_LOOK_UPS = 10;

/** After reading for so long, we let the page draw and take input. */
const SLICE_MS = 15;

/** Something that is not a heading on the page: the query, or selected text. */
interface Aside extends Placement {
  ask: Ask;
  opener?: HTMLElement;
}

/** All that See Also does on one page, under one set-up, until the signal ends it. */
export class Overlay {
  readonly #setUp: SetUp;
  readonly #source: CardSource;
  readonly #signal: AbortSignal;
  readonly #answers: Answers;
  readonly #marks = new Marks();
  readonly #texts = new SplitTexts();
  readonly #banner = new QueryBanner();
  readonly #watcher: PageWatcher | undefined;
  readonly #popover: PopoverControl<Mark | Aside>;
  #page: CataloguePage | undefined;

  constructor(setUp: SetUp, lookUp: LookUp, source: CardSource, signal: AbortSignal) {
    this.#setUp = setUp;
    this.#source = source;
    this.#signal = signal;
    this.#answers = new Answers(lookUp);
    const events: PageEvents = { changing: (changes) => this.#texts.mend(changes), changed: () => this.read() };
    this.#watcher = setUp.scope === 'off' ? undefined : new PageWatcher(events, signal);
    this.#popover = new PopoverControl<Mark | Aside>(
      {
        subjectAt: (event) => this.#markAt(event, event),
        opening: (subject) => this.#opening(subject),
        quietly: (write) => this.#quietly(write),
      },
      signal,
    );
    addEventListener('focusin', (event) => this.#askLive(this.#markAt(event)?.ask, 'now'), { signal });
    // A finger cannot hover. Held on a link it opens the browser's menu, and so leaves the page where it is.
    addEventListener('contextmenu', (event) => this.#askLive(this.#markAt(event, event)?.ask, 'now'), { signal });
    // A stopped background takes several times as long over the next page. An empty look-up keeps it running.
    whileInView(document, () => this.#page && lookUp([]).catch(() => {}), signal);
    signal.addEventListener('abort', () => {
      this.#banner.remove();
      for (const { marker } of this.#marks.all) marker?.remove();
      this.#texts.mend();
    });
  }

  #quietly<Result>(write: () => Result): Result {
    return this.#watcher ? this.#watcher.quietly(write) : write();
  }

  #markAt({ target }: Event, point?: { x: number; y: number }): Mark | undefined {
    const mark = target instanceof Element ? this.#marks.at(target, point) : undefined;
    const answer = mark && this.#answers.get(mark.ask);
    return mark?.marker || answer?.pending || answer?.storeFault ? mark : undefined;
  }

  get #query(): Ask | undefined {
    return this.#page?.query && askFor({ ...this.#page.query, typed: true });
  }

  get #search(): TargetActions['search'] {
    const page = this.#page;
    return page && (({ text, use }) => page.search(text, use));
  }

  async #readPage(draw: () => void): Promise<CataloguePage> {
    const steps = readInSteps(document, this.#setUp.knowledge);
    for (let since = performance.now(); ; ) {
      const { done, value } = steps.next();
      if (done) return value;
      // The background can start on a long page now. Headings that turn out to have identifiers are asked again.
      if (value && value.length > LONG_PAGE) this.#answers.learn(value.map(askFor), draw).catch(() => {});
      if (performance.now() - since < SLICE_MS) continue;
      await globalThis.scheduler?.yield?.();
      since = performance.now();
    }
  }

  /** Reads the page, asks about what is new, and brings the markers up to date. */
  async read(): Promise<void> {
    if (!this.#watcher) return;
    const started = performance.now();
    const draw = (): boolean => this.#draw();
    const page = await this.#readPage(draw);
    if (this.#signal.aborted) return;
    const readingMs = performance.now() - started;
    this.#page = this.#setUp.scope === 'site' || page.isCatalogue ? page : undefined;
    const gone = this.#marks.update(this.#page?.headings ?? []);
    if (gone.includes(this.#popover.hover.shown as Mark)) this.#popover.hover.dismiss();
    this.#quietly(() => {
      for (const { marker } of gone) marker?.remove();
    });

    const asks = [...(this.#query ? [this.#query] : []), ...this.#marks.all.map(({ ask }) => ask)];
    const unknown = asks.filter((ask) => !this.#answers.get(ask));
    await this.#answers.learn(unknown, draw);
    const hasPut = draw();
    this.#watcher.pace(readingMs, !this.#page ? 'no catalogue' : hasPut && unknown.length === 0 ? 'undone' : 'useful');
    if (this.#page?.kind === 'record')
      for (const { ask } of this.#marks.all.slice(0, UNASKED_LOOK_UPS)) this.#askLive(ask, 'soon');
  }

  #askLive(ask: Ask | undefined, urgency: Urgency): void {
    if (!ask || !this.#answers.get(ask)?.pending) return;
    if (urgency === 'now' || !this.#answers.isWaiting(ask)) void this.#waitFor(ask, urgency);
  }

  async #waitFor(ask: Ask, urgency: Urgency = 'now'): Promise<Answer> {
    const answer = this.#answers.askLive(ask, urgency);
    this.#draw();
    return answer.finally(() => this.#draw());
  }

  #create(mark: Mark): HTMLElement {
    const link = controlAround(mark.range);
    if (link) this.#watcher?.follow(link);
    return createMarker(mark.ask.text, () => this.#popover.hover.press(mark));
  }

  /** Returns whether a marker had to be put into the page. */
  #draw(): boolean {
    if (this.#signal.aborted) return false;
    return this.#quietly(() => {
      const isDone = dressMarks(this.#marks.all, this.#answers, this.#setUp.locale, (mark) => this.#create(mark));
      if (!isDone) setTimeout(() => this.#draw());
      this.#drawQuery();
      const own = new Set<Node | undefined>([
        ...this.#marks.all.map(({ marker }) => marker),
        this.#banner.host,
        this.#popover.host,
      ]);
      // A page that copies its own markup copies ours too, without its shadow root.
      for (const element of document.querySelectorAll(OWN_TAG)) if (!own.has(element)) element.remove();
      if (this.#popover.host?.isConnected === false) this.#popover.hover.dismiss();
      return this.#marks.place((node) => own.has(node), this.#texts);
    });
  }

  #drawQuery(): void {
    const ask = this.#query;
    const answer = ask && this.#answers.get(ask);
    const canAsk = ask && (answer?.pending || answer?.unavailable?.length) && !this.#answers.isWaiting(ask);
    this.#banner.show(this.#page?.query, answer, this.#setUp.locale, {
      search: this.#search,
      offer: canAsk ? { names: this.#setUp.sources.join(', '), ask: () => this.#waitFor(ask) } : undefined,
      details: (opener) =>
        ask &&
        this.#banner.host &&
        this.#popover.hover.press({ ask, opener, beside: opener, after: this.#banner.host }),
    });
  }

  #opening(subject: Mark | Aside): Opening | undefined {
    const { ask } = subject;
    const known = this.#answers.get(ask);
    const source: CardSource = {
      ...this.#source,
      lookUp: (asked, live) => (live && asked === ask && known ? this.#waitFor(ask) : this.#source.lookUp(asked, live)),
    };
    // Opening it again tries a source that failed. Opening the query's card does not send the query.
    const pending = 'range' in subject && (known?.pending || Boolean(known?.unavailable?.length));
    const answer = known && { ...known, pending, unavailable: pending ? undefined : known.unavailable };
    const common = {
      locale: this.#setUp.locale,
      card: { ask, answer, source, staff: this.#setUp.staff, search: this.#search },
    };
    if (!('range' in subject)) return { ...subject, ...common };
    const after = subject.marker ?? markerPlace(subject.range);
    return after && { ...common, after: popoverPlace(after), beside: subject.range, opener: subject.marker };
  }

  /** Looks up text that the user selected. */
  showSelection(text: string): void {
    const selection = getSelection();
    const active = document.activeElement ?? document.body;
    // Text selected in a form field has no range of its own.
    const range = selection && !selection.isCollapsed ? selection.getRangeAt(0).cloneRange() : undefined;
    const modal = [...document.querySelectorAll('dialog:modal')].at(-1);
    const after = (modal ?? document.documentElement).lastChild;
    const opener = active instanceof HTMLElement && active !== document.body ? active : undefined;
    if (after)
      this.#popover.hover.press({ ask: askFor({ text, typed: true }), beside: range ?? active, after, opener });
  }
}
