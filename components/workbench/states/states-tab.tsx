import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Search } from '../../../lib/catalogues/page.ts';
import { lookUp } from '../../../lib/references/look-up.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { Card } from '../../popover/card.tsx';
import { indexSource } from '../../popover/index-source.ts';
import { QueryLine } from '../../popover/query-line.tsx';
import { Marker } from '../marker.tsx';
import { InWording, ReaderChoice, wordingOf } from '../reader.tsx';
import { galleryRecords } from '../records/gallery.ts';
import type { TabProps } from '../records/records-tab.tsx';
import { useWorkbenchText } from '../text.ts';
import { useAsync } from '../use-async.ts';
import { answerIn, CARD_STATES, QUERY_STATES, SERVICE, type State } from './states.ts';

const STATES = Object.entries({ ...CARD_STATES, ...QUERY_STATES }) as [
  keyof typeof CARD_STATES | keyof typeof QUERY_STATES,
  State,
][];
const MARKERS = ['see', 'related', 'forms', 'waiting', 'failed'] as const;

/** There is no catalogue behind these, so what would act on one does nothing. */
const idle = (): void => {};

export function StatesTab({ settings, reader, setReader }: TabProps): JSX.Element {
  const t = useWorkbenchText();
  const wording = wordingOf(reader, settings.phrases);
  const index = useMemo(() => memoryIndex(galleryRecords()), []);
  const { value: found } = useAsync(
    () =>
      lookUp(
        index,
        STATES.map(([, { ask }]) => ask),
      ),
    [],
  );

  const figure = ([name, state]: (typeof STATES)[number], at: number): JSX.Element => {
    const { ask, staff = false, copies, isFollowed, noResults = false, offers } = state;
    const source = indexSource(index, wording, staff);
    const answer = answerIn(state, source.answer(ask, found?.[at] ?? []));
    const search = (): Search => (copies ? { kind: 'copy' } : { kind: 'form', submit: idle });
    const actions = { search, open: idle, close: idle, details: () => source.details(ask) };
    return (
      <figure key={`${name} ${reader.language} ${reader.set}`} data-state={name}>
        <figcaption>{t(`workbench.state.${name}`)}</figcaption>
        <InWording wording={wording}>
          {name in CARD_STATES ? (
            <div class="wb-popover">
              <Card
                ask={ask}
                answer={answer}
                staff={staff}
                actions={isFollowed ? { ...actions, back: idle } : actions}
              />
            </div>
          ) : (
            <QueryLine
              query={ask.text}
              noResults={noResults}
              answer={answer}
              offer={offers ? { names: SERVICE, ask: idle } : undefined}
              search={search}
              details={idle}
              dismiss={idle}
            />
          )}
        </InWording>
      </figure>
    );
  };
  const figures = found ? STATES.map(figure) : [];
  const cardCount = Object.keys(CARD_STATES).length;
  return (
    <>
      <div class="wb-controls">
        <ReaderChoice reader={reader} setReader={setReader} />
      </div>
      <h2>{t('workbench.states.markers')}</h2>
      <p class="wb-legend">
        {MARKERS.map((kind) => (
          <span key={kind}>
            <span aria-hidden="true">
              <Marker kind={kind} />
            </span>{' '}
            {t(`workbench.marker.${kind}`)}
          </span>
        ))}
      </p>
      <h2>{t('workbench.states.popover')}</h2>
      <div class="wb-states">{figures.slice(0, cardCount)}</div>
      <h2>{t('workbench.states.queryLine')}</h2>
      <div class="wb-query-states">{figures.slice(cardCount)}</div>
    </>
  );
}
