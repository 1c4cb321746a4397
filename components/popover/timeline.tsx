import type { JSX } from 'preact';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { TimelineItem } from '../../lib/wording/display.ts';
import { useText } from '../text.ts';
import { Fold, isolated, Marked, OpenButton, SearchLink, type TargetActions } from './parts.tsx';

const STEPS_SHOWN = 5;

function Name({ item, actions }: { item: TimelineItem; actions: TargetActions }): JSX.Element {
  const t = useText<PhraseKey>();
  const { heading, dates, isPresent, change, after, resumedAfter } = item;
  const lineage = [
    ...after.map((name) => t('popover.after', { heading: isolated(name) })),
    ...resumedAfter.map((name) => t('popover.resumed', { heading: isolated(name) })),
  ];
  return (
    <div class="sa-name" aria-current={isPresent || undefined}>
      <span>
        {isPresent ? <Marked {...heading} /> : <SearchLink target={heading} actions={actions} />}{' '}
        {dates && (
          <bdi class="sa-soft sa-dates" dir="ltr">
            {dates}
          </bdi>
        )}{' '}
        {change !== 'rename' && <span class="sa-tag">{t(`popover.${change}`)}</span>}{' '}
        {isPresent && <span class="sa-tag sa-here">{t('popover.here')}</span>}
        {lineage.length > 0 && <span class="sa-soft sa-lineage">{lineage.join(' · ')}</span>}
      </span>
      {!isPresent && <OpenButton target={heading} actions={actions} />}
    </div>
  );
}

/** The name history, earliest first. Names that stood side by side share a step. */
export function Timeline({ steps, actions }: { steps: TimelineItem[][]; actions: TargetActions }): JSX.Element {
  const present = steps.findIndex((step) => step.some(({ isPresent }) => isPresent));
  return (
    <Fold items={steps} limit={STEPS_SHOWN} around={present}>
      {(shown, start) => (
        <ol class={`sa-timeline${start > 0 ? ' sa-from' : ''}${start + shown.length < steps.length ? ' sa-on' : ''}`}>
          {shown.map((step) => (
            <li key={step[0]?.heading.text} class={step.length > 1 ? 'sa-beside' : undefined}>
              {step.map((item) => (
                <Name key={item.heading.text} item={item} actions={actions} />
              ))}
            </li>
          ))}
        </ol>
      )}
    </Fold>
  );
}
