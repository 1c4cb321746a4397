import { render } from 'preact';
import css from '../../assets/styles/overlay.css?inline';
import type { UserQuery } from '../../lib/catalogues/page.ts';
import type { Answer } from '../../lib/messages.ts';
import type { Display, Locale } from '../../lib/wording/display.ts';
import { QueryLine, type QueryLineProps } from '../popover/query-line.tsx';
import { LocaleContext } from '../text.ts';
import { shadowHost } from './shadow.ts';

/** A search that found things needs only references. One that found nothing is also helped by the heading's right form, or an explanation. */
function helps({ groups, isAuthorised, notes, heading }: Display, { noResults, text }: UserQuery): boolean {
  return (
    groups.length > 0 || (!isAuthorised && notes.length > 0) || (noResults && isAuthorised && heading.text !== text)
  );
}

/** The line above the results. */
export class QueryBanner {
  host: HTMLElement | undefined;
  #content: HTMLElement | undefined;
  #dismissed: string | undefined;
  #askedFor: string | undefined;

  show(
    query: UserQuery | undefined,
    found: Answer | undefined,
    locale: Locale,
    props: Pick<QueryLineProps, 'search' | 'details' | 'offer'>,
  ): void {
    const displays = (found?.displays ?? [])
      .map((display) => ({ ...display, groups: display.groups.filter(({ suppressed }) => !suppressed) }))
      .filter((display) => query && helps(display, query));
    const hasNews =
      displays.length > 0 || props.offer || (query?.noResults && found?.storeFault) || this.#askedFor === query?.text;
    if (!query || !found || !hasNews || this.#dismissed === query.text) {
      this.remove();
      return;
    }
    if (!this.host || !this.#content) ({ host: this.host, content: this.#content } = shadowHost(css));
    const offer = props.offer && {
      ...props.offer,
      ask: (): void => {
        this.#askedFor = query.text;
        props.offer?.ask();
      },
    };
    const dismiss = (): void => {
      this.#dismissed = query.text;
      this.remove();
    };
    this.host.dataset.seeAlsoQuery = query.text;
    render(
      <LocaleContext.Provider value={locale}>
        <QueryLine
          {...props}
          offer={offer}
          query={query.text}
          noResults={query.noResults}
          answer={{ ...found, displays }}
          dismiss={dismiss}
        />
      </LocaleContext.Provider>,
      this.#content,
    );
    if (this.host.parentNode !== query.before.parentNode) query.before.before(this.host);
  }

  remove(): void {
    if (this.#content) render(null, this.#content);
    this.host?.remove();
    this.host = undefined;
    this.#content = undefined;
  }
}
