import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Answer } from '../../lib/messages.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { LocaleContext, useText } from '../text.ts';
import { AnswerStatus } from './card.tsx';
import { Fold, IconButton, isolated, Marked, SearchLink, type TargetActions } from './parts.tsx';
import { PhraseGroups } from './phrase-groups.tsx';
import { SourceLine } from './source-line.tsx';

export interface QueryLineProps extends Pick<TargetActions, 'search'> {
  query: string;
  noResults: boolean;
  answer: Answer;
  /** A live source that has not been asked. The user's own words go there only on their click. */
  offer?: { names: string; ask(): void };
  /** Opens the whole card beside a button. */
  details(button: HTMLElement): void;
  dismiss(): void;
}

/** The references from the user's search, above its results. */
export function QueryLine({ query, noResults, answer, offer, search, details, dismiss }: QueryLineProps): JSX.Element {
  const t = useText<PhraseKey>();
  const { language, dir } = useContext(LocaleContext);
  const { displays } = answer;
  return (
    <section
      class={`see-also sa-query${noResults ? ' sa-prominent' : ''}`}
      lang={language}
      dir={dir}
      aria-label={t('query.label')}
    >
      <div class="sa-query-body">
        {noResults && displays.length > 0 && <h2>{t('query.noResults')}</h2>}
        <Fold items={displays} limit={2}>
          {(shown) =>
            shown.map(({ heading, groups, notes, isAuthorised }) => (
              <div key={`${heading.text} ${isAuthorised} ${groups[0]?.targets[0]?.text}`} class="sa-query-entry">
                <p class="sa-query-heading">
                  {isAuthorised ? <SearchLink target={heading} actions={{ search }} /> : <Marked {...heading} />}
                </p>
                {groups.length === 0 && !isAuthorised && notes[0] && <Marked {...notes[0]} />}
                <PhraseGroups groups={groups} limit={2} actions={{ search }} />
              </div>
            ))
          }
        </Fold>
        <AnswerStatus answer={{ ...answer, pending: answer.pending && !offer }} />
        <div class="sa-query-foot">
          {offer && (
            <button type="button" class="sa-more" onClick={offer.ask}>
              {t('query.ask', { query: isolated(query), name: offer.names })}
            </button>
          )}
          {displays.length > 0 && (
            <button
              type="button"
              class="sa-more"
              aria-haspopup="dialog"
              onClick={(event) => details(event.currentTarget)}
            >
              {t('query.details')}
            </button>
          )}
          {displays.length === 0 && !answer.pending && !answer.storeFault && !answer.unavailable?.length && (
            <p class="sa-soft">{t('popover.nothing')}</p>
          )}
          <SourceLine displays={displays} />
        </div>
      </div>
      <IconButton icon="close" label={t('query.dismiss')} onClick={dismiss} />
    </section>
  );
}
