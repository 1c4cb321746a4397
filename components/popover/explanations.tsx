import type { JSX } from 'preact';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { Explanation } from '../../lib/wording/explain.ts';
import { useText } from '../text.ts';

/** The field, code and rule behind each reference. */
export function Explanations({ explanations }: { explanations: Explanation[] }): JSX.Element {
  const t = useText<PhraseKey>();
  if (explanations.length === 0) return <p class="sa-soft">{t('popover.nothing')}</p>;
  return (
    <ul class="sa-explanations" lang="en" dir="ltr">
      {explanations.map(({ symbol, target, suppressed, reasons, fields }) => (
        <li key={target}>
          <p>
            <b class="sa-symbol">{symbol} </b>
            <b>
              <bdi>{target}</bdi>
            </b>{' '}
            {suppressed && <span class="sa-tag sa-flag">{t('popover.suppressed')}</span>}
          </p>
          {fields.map(({ record, number, origin, line, reasons }) => (
            <div key={record + line} class="sa-field">
              <p class="sa-soft">
                <bdi>{record}</bdi> · <bdi>{[origin, number].filter(Boolean).join(' · ')}</bdi>
              </p>
              <pre>{line}</pre>
              <p>{reasons.join(' ')}</p>
            </div>
          ))}
          <p>{reasons.join(' ')}</p>
        </li>
      ))}
    </ul>
  );
}
