import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { askKey } from '../../../lib/references/audit/involved.ts';
import type { EffectiveSettings } from '../../../lib/store/settings.ts';
import { Check, Empty, Paged } from '../controls.tsx';
import { ReaderChoice, type ReaderProps, wordingOf } from '../reader.tsx';
import { useWorkbenchText } from '../text.ts';
import { Editor } from './editor.tsx';
import { GalleryPicker, RecordPicker, UseChoice } from './pickers.tsx';
import { Explained, GarrDisplays, HeadingLine, PreviewCard } from './preview.tsx';
import type { Bench } from './use-bench.ts';

export interface TabProps extends ReaderProps {
  settings: EffectiveSettings;
  bench: Bench;
}

/** Few enough to draw again at every key stroke. */
export const HEADINGS_SHOWN = 12;

export function RecordsTab({ settings, bench, reader, setReader }: TabProps): JSX.Element {
  const t = useWorkbenchText();
  const [staff, setStaff] = useState(false);
  const view = { wording: wordingOf(reader, settings.phrases), staff };
  return (
    <div class="wb-records">
      <div class="card wb-input">
        <div class="wb-pickers">
          <GalleryPicker bench={bench} />
          <RecordPicker bench={bench} />
        </div>
        {bench.restore && (
          <button type="button" class="wb-link" onClick={bench.restore}>
            {t('workbench.records.restore')}
          </button>
        )}
        <Editor bench={bench} />
      </div>
      <div class="stack">
        <div class="wb-controls">
          <ReaderChoice reader={reader} setReader={setReader} />
          <UseChoice bench={bench} />
          <Check name="staff" label={t('workbench.staff')} checked={staff} onChange={setStaff} />
        </div>
        {bench.read?.involved.length === 0 && (
          <Empty title={t('workbench.records.empty')}>
            <p>{t('workbench.records.emptyHint')}</p>
          </Empty>
        )}
        <Paged items={bench.read?.involved ?? []} step={HEADINGS_SHOWN}>
          {(shown) =>
            shown.map((heading) => (
              <section key={askKey(heading.ask)} class="wb-entry" data-heading={heading.ask.text}>
                <HeadingLine heading={heading} {...view} />
                <div class="wb-pair">
                  <PreviewCard heading={heading} {...view} />
                  <GarrDisplays heading={heading} {...view} />
                </div>
                <Explained heading={heading} reader={reader} settings={settings} />
              </section>
            ))
          }
        </Paged>
      </div>
    </div>
  );
}
