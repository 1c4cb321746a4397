import type { JSX } from 'preact';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { PhraseGroup } from '../../lib/wording/display.ts';
import { Icon } from '../icon.tsx';
import { useText } from '../text.ts';
import { Fold, Marked, OpenButton, SearchLink, type TargetActions } from './parts.tsx';

const TARGETS_SHOWN = 5;

/** References under their instruction phrase. */
function Group({ group, actions }: { group: PhraseGroup; actions: TargetActions }): JSX.Element {
  const t = useText<PhraseKey>();
  const { symbol, phrase, aside, follows, isNote, suppressed, targets } = group;
  // A note always leads. The generated phrase that translates it keeps its language's place.
  const asideFollows = isNote && t('layout.phrasePosition') === 'after';
  const second = aside && (
    <span class="sa-aside">
      <Marked {...aside} /> {!isNote && <span class="sa-tag">{aside.lang.replace(/-.*/, '')}</span>}
    </span>
  );
  const words = (phrase || suppressed) && (
    <p class={isNote ? 'sa-phrase sa-prose' : 'sa-phrase'}>
      {phrase && <Marked {...phrase} />}
      {!asideFollows && second}
      {suppressed && <span class="sa-tag sa-flag">{t('popover.suppressed')}</span>}
    </p>
  );
  const closing = follows ? words : asideFollows && second && <p class="sa-phrase">{second}</p>;
  return (
    <div
      class={['sa-group', symbol === '>' && 'sa-see', suppressed && 'sa-suppressed', closing && 'sa-follows']
        .filter(Boolean)
        .join(' ')}
    >
      {!follows && words}
      <Fold items={targets} limit={TARGETS_SHOWN}>
        {(shown) => (
          <ul>
            {shown.map((target) => (
              <li key={target.text} class="sa-target">
                {/* With no phrase, the symbol is all that says which kind of reference this is. */}
                {phrase ? <Icon name={symbol === '>' ? 'see' : 'related'} /> : <b class="sa-symbol">{symbol}</b>}
                <span>
                  <SearchLink target={target} actions={actions} />{' '}
                  {target.remark && <bdi class="sa-soft">{target.remark}</bdi>}
                </span>
                <OpenButton target={target} actions={actions} />
              </li>
            ))}
          </ul>
        )}
      </Fold>
      {closing}
    </div>
  );
}

export function PhraseGroups({
  groups,
  limit,
  actions,
}: {
  groups: PhraseGroup[];
  limit: number;
  actions: TargetActions;
}): JSX.Element {
  return (
    <Fold items={groups} limit={limit}>
      {(shown) => shown.map((group) => <Group key={group.targets[0]?.text} group={group} actions={actions} />)}
    </Fold>
  );
}
