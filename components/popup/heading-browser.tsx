import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MarkedText } from '../../lib/headings/script.ts';
import { type Answer, send } from '../../lib/messages.ts';
import type { BrowseCursor } from '../../lib/references/browse.ts';
import type { Ask } from '../../lib/references/entry.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { Display, HeadingList } from '../../lib/wording/display.ts';
import { Icon } from '../icon.tsx';
import { AnswerStatus } from '../popover/card.tsx';
import type { CardSource } from '../popover/card-stack.tsx';
import { isolated, Marked } from '../popover/parts.tsx';
import { useText } from '../text.ts';

interface Props {
  text: string;
  /** It keeps its page while a card covers it. */
  hidden: boolean;
  source: CardSource;
  choose(ask: Ask): void;
}

type Line = HeadingList['lines'][number];

interface Shown {
  list: HeadingList;
  /** What the words mean in any order, which the alphabet cannot find. */
  answer?: Answer;
}

const UNREADABLE: HeadingList = { lines: [], isSample: false, sources: [], storeFault: 'unavailable' };

function lineOf({ heading, groups }: Display): Line {
  const see = groups
    .filter(({ symbol, suppressed }) => symbol === '>' && !suppressed)
    .flatMap(({ targets }) => targets);
  return { heading, see, matches: true };
}

function Lines({ lines, choose }: { lines: Line[]; choose: Props['choose'] }): JSX.Element {
  const t = useText<PhraseKey>();
  const button = (heading: MarkedText, isTarget = false): JSX.Element => (
    <button
      key={heading.text}
      type="button"
      class={isTarget ? 'see' : undefined}
      onClick={() => choose({ text: heading.text })}
    >
      {isTarget && <span class="visually-hidden">{t('see.related')} </span>}
      {isTarget && <Icon name="see" />}
      <Marked {...heading} />
    </button>
  );
  return (
    <>
      {lines.map(({ heading, see, matches }) => (
        <li key={heading.text} class={`${matches ? 'matches' : ''}${see.length > 0 ? ' variant' : ''}`}>
          {button(heading)}
          {see.map((target) => button(target, true))}
        </li>
      ))}
    </>
  );
}

/** The headings in filing order from what was typed, each variant with its see reference in place. */
export function HeadingBrowser({ text, hidden, source, choose }: Props): JSX.Element | null {
  const t = useText<PhraseKey>();
  const [turned, setTurned] = useState<{ text: string; cursor: BrowseCursor }>();
  const cursor = turned?.text === text ? turned.cursor : undefined;
  const [shown, setShown] = useState<Shown>();

  useEffect(() => {
    let isLatest = true;
    const show = (next: Shown): unknown => isLatest && setShown(next);
    // The list does not wait for the look-up, which is the slower of the two.
    void send({ type: 'browse', text, cursor })
      .catch(() => UNREADABLE)
      .then(async (list) => {
        show({ list });
        if (isLatest && !cursor) show({ list, answer: await source.lookUp({ text, typed: true }, false) });
      });
    return () => {
      isLatest = false;
    };
  }, [text, cursor]);

  const scroller = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => void scroller.current?.scrollTo(0, 0), [shown?.list]);

  if (!shown) return null;
  const { list, answer } = shown;
  const isListed = ({ heading }: Display): boolean =>
    list.lines.some((line) => line.matches && line.heading.text === heading.text);
  const meant = (answer?.displays ?? []).filter((display) => !isListed(display)).map(lineOf);
  const isNearest = answer && meant.length === 0 && !list.lines.some(({ matches }) => matches);
  const turn = (key: 'previous' | 'next'): JSX.Element => (
    <button
      type="button"
      class="quiet"
      aria-disabled={!list[key]}
      onClick={() => list[key] && setTurned({ text, cursor: list[key] })}
    >
      {t(`popup.${key}`)}
    </button>
  );
  return (
    <div class="see-also browser" hidden={hidden}>
      <div role="status">
        {isNearest && !list.storeFault && !answer.pending && (
          <p class="hint">{t(list.lines.length > 0 || list.previous ? 'popup.noMatch' : 'popup.empty')}</p>
        )}
      </div>
      {list.storeFault && <AnswerStatus answer={{ displays: [], storeFault: list.storeFault }} />}
      {answer?.pending && (
        <button type="button" class="sa-more" onClick={() => choose({ text, typed: true })}>
          {t('query.ask', { query: isolated(text), name: list.sources.join(', ') })}
        </button>
      )}
      <ul class="headings" aria-label={t('popup.headings')} ref={scroller}>
        <Lines
          lines={[
            ...meant,
            ...list.lines.filter((line) => !meant.some(({ heading }) => heading.text === line.heading.text)),
          ]}
          choose={choose}
        />
      </ul>
      <div class="row spread">
        {turn('previous')}
        {list.isSample && <span class="sa-soft">{t('popover.sample')}</span>}
        {turn('next')}
      </div>
    </div>
  );
}
