import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Answer } from '../../lib/messages.ts';
import type { Ask } from '../../lib/references/entry.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { Details } from '../../lib/wording/details.ts';
import { LocaleContext, useText } from '../text.ts';
import { type DetailsTab, DetailsView } from './details-view.tsx';
import { EntryView } from './entry-view.tsx';
import { IconButton, isolated, Marked, SearchLink, type TargetActions, useFocusOnChange } from './parts.tsx';
import { SourceLine } from './source-line.tsx';

/** Each is optional: the card offers what it is given. */
export interface CardActions extends TargetActions {
  details?(): Promise<Details[]>;
  back?(): void;
  close?(): void;
}

export interface CardProps {
  ask: Ask;
  /** While it is `pending`, the card says that it is waiting. */
  answer: Answer;
  actions?: CardActions;
  /** Offers the explanation. */
  staff?: boolean;
}

/** Beyond this many candidates, each is a line that opens. */
const CANDIDATES_OPEN = 3;

const KEYS: Record<string, DetailsTab> = { R: 'fullRecord', M: 'marc' };
const SCROLL_KEY = /^(Arrow|Page)(Up|Down)$|^(Home|End)$/;

/** Why an answer may be incomplete. None of these may read as "no references". */
export function AnswerStatus({ answer }: { answer: Answer }): JSX.Element {
  const t = useText<PhraseKey>();
  const { pending, unavailable = [], storeFault } = answer;
  return (
    <div class="sa-status" role="status">
      {storeFault && (
        <p class="sa-caution">{t(storeFault === 'evicted' ? 'popover.evicted' : 'popover.storeUnavailable')}</p>
      )}
      {unavailable.map((name) => (
        <p key={name} class="sa-caution">
          {t('popover.unavailable', { name: isolated(name) })}
        </p>
      ))}
      {pending && <p class="sa-waiting">{t('popover.waiting')}</p>}
    </div>
  );
}

function Entries({ ask, answer, actions = {} }: CardProps): JSX.Element {
  const t = useText<PhraseKey>();
  const { displays, pending, unavailable, storeFault } = answer;
  const [first] = displays;
  const heading = isolated(ask.text);
  const isChoice = displays.length > 1;
  return (
    <>
      {(isChoice || first?.match === 'partial') && (
        <p class="sa-caution">{t(isChoice ? 'popover.candidates' : 'popover.partial', { heading })}</p>
      )}
      {!first && !pending && !storeFault && !unavailable?.length && <p class="sa-soft">{t('popover.nothing')}</p>}
      {displays.map((display, at) =>
        isChoice ? (
          <details key={`${at} ${display.heading.text}`} class="sa-candidate" open={displays.length <= CANDIDATES_OPEN}>
            <summary>
              <Marked {...display.heading} />
            </summary>
            <EntryView display={display} actions={actions} />
          </details>
        ) : (
          <EntryView key={display.heading.text} display={display} actions={actions} />
        ),
      )}
      {displays.some(({ truncated }) => truncated) && <p class="sa-soft">{t('popover.truncated')}</p>}
      <AnswerStatus answer={answer} />
    </>
  );
}

/** What the popover says of one heading. The toolbar popup and the workbench show the same card. */
export function Card(props: CardProps): JSX.Element {
  const { ask, answer, actions = {}, staff } = props;
  const t = useText<PhraseKey>();
  const { language, dir } = useContext(LocaleContext);
  const [behind, setBehind] = useState<{ tab: DetailsTab; details: Details[] }>();
  const [hasFailed, setHasFailed] = useState(false);
  const card = useFocusOnChange(behind === undefined);
  const { displays } = answer;
  const only = displays.length === 1 ? displays[0] : undefined;
  const tabs: DetailsTab[] = [
    'fullRecord',
    ...(behind ? ['marc' as const] : []),
    ...(staff ? ['explain' as const] : []),
  ];
  const hasDetails = actions.details !== undefined && displays.length > 0;
  const back = behind ? (): void => setBehind(undefined) : actions.back;

  const show = async (tab: DetailsTab): Promise<void> => {
    const details = behind?.details ?? (await actions.details?.().catch((): Details[] => []));
    // An entry that is on show has details, so none means that its record has gone since.
    if (details?.length) setBehind({ tab, details });
    setHasFailed(!details?.length);
  };
  const onKeyDown = ({ key, code, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
    if (ctrlKey || metaKey || altKey) return;
    const body = card.current?.querySelector<HTMLElement>('.sa-body');
    const scrolls = SCROLL_KEY.test(key) || (key === ' ' && target === card.current);
    // The browser scrolls what has the focus.
    if (scrolls && body && body.scrollHeight > body.clientHeight && !body.matches(':focus-within'))
      body.focus({ preventScroll: true });
    // A keyboard of another script has no R or M, so there the key's place counts.
    const tab = KEYS[/^[^ -ÿ]$/.test(key) ? code.replace('Key', '') : key.toUpperCase()];
    if (tab && hasDetails) void show(tab);
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys are shortcuts for buttons inside it
    <div class="see-also sa-card" lang={language} dir={dir} tabIndex={-1} ref={card} onKeyDown={onKeyDown}>
      <div class="sa-head">
        {back && <IconButton icon="back" label={t('popover.back')} onClick={back} />}
        <h2>
          {/* On the page the heading is its own link. One that was reached in here has none yet. */}
          {only?.isAuthorised && actions.back && actions.search ? (
            <SearchLink target={only.heading} actions={actions} />
          ) : only ? (
            <Marked {...only.heading} />
          ) : (
            <bdi>{ask.text}</bdi>
          )}
        </h2>
        {actions.close && <IconButton icon="close" label={t('popover.close')} onClick={actions.close} />}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus */}
      <div class="sa-body" tabIndex={0} key={behind?.tab}>
        {behind ? <DetailsView {...behind} /> : <Entries {...props} />}
      </div>
      {hasFailed && (
        <p class="sa-caution sa-failure" role="alert">
          {t('popover.noRecord')}
        </p>
      )}
      {displays.length > 0 && (
        <div class="sa-foot">
          <SourceLine displays={displays} />
          {hasDetails &&
            tabs.map((tab) => (
              <button
                key={tab}
                type="button"
                class="sa-more"
                aria-pressed={behind && behind.tab === tab}
                onClick={() => show(tab)}
              >
                {t(`popover.${tab}`)}
              </button>
            ))}
        </div>
      )}
    </div>
  );
}
