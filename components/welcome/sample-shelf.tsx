import type { JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import type { Ask } from '../../lib/references/entry.ts';
import { sampleIndex } from '../../lib/store/sample.ts';
import type { Settings } from '../../lib/store/settings.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { type Locale, markerKind } from '../../lib/wording/display.ts';
import { wordingFrom } from '../../lib/wording/wording.ts';
import { createMarker, dressMarker } from '../overlay/marker.ts';
import { type Opening, PopoverControl } from '../overlay/popover-control.ts';
import type { CardSource } from '../popover/card-stack.tsx';
import { indexSource } from '../popover/index-source.ts';
import { LocaleContext, useText } from '../text.ts';

/** One of each marker, from the starter file. */
const BOOKS = [
  { title: 'The cuckoo’s calling', year: 2013, heading: 'Galbraith, Robert' },
  { title: 'United Nations handbook', year: 1990, heading: 'New Zealand. Ministry of External Relations and Trade' },
  { title: 'Nineteen eighty-four', year: 1949, heading: 'Blair, Eric Arthur, 1903-1950' },
  { title: 'Snow country', year: 1956, heading: 'Kawabata, Yasunari, 1899-1972' },
];

/** Gives each heading the marker and the popover that it would have in a catalogue. */
async function markHeadings(
  headings: Element[],
  source: CardSource,
  locale: Locale,
  signal: AbortSignal,
): Promise<void> {
  const openings = new Map<Element, Opening>();
  const { hover } = new PopoverControl<Element>(
    {
      subjectAt: ({ target }) =>
        [...openings].find(([heading, { opener }]) => target === heading || target === opener)?.[0],
      opening: (heading) => openings.get(heading),
      quietly: (write) => write(),
    },
    signal,
  );
  for (const heading of headings) {
    const ask: Ask = { text: heading.textContent, use: 'name' };
    const answer = await source.lookUp(ask, false);
    const kind = markerKind(answer.displays);
    if (!kind || signal.aborted) continue;
    const marker = createMarker(ask.text, () => hover.press(heading));
    dressMarker(marker, kind, locale);
    heading.after(marker);
    signal.addEventListener('abort', () => marker.remove());
    openings.set(heading, { beside: heading, after: marker, opener: marker, locale, card: { ask, answer, source } });
  }
}

export function SampleShelf({ settings }: { settings: Settings }): JSX.Element {
  const t = useText<PhraseKey>();
  const locale = useContext(LocaleContext);
  const shelf = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const shown = new AbortController();
    const source = indexSource(sampleIndex(), wordingFrom(settings, navigator.languages));
    void markHeadings([...(shelf.current?.querySelectorAll('.shelf-heading') ?? [])], source, locale, shown.signal);
    return () => shown.abort();
  }, [locale]);
  return (
    <section class="card" id="sample" aria-labelledby="sample-title">
      <div class="row spread">
        <h2 id="sample-title">{t('welcome.try')}</h2>
        <span class="badge">{t('popover.sample')}</span>
      </div>
      <p class="hint">{t('welcome.tryHint')}</p>
      <ul class="shelf" lang="en" dir="ltr" ref={shelf}>
        {BOOKS.map(({ title, year, heading }) => (
          <li key={title}>
            <p>
              <cite>{title}</cite> <span class="hint">{year}</span>
            </p>
            <div>
              <span class="shelf-heading">{heading}</span>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
