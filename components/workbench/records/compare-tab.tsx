import type { JSX } from 'preact';
import { askKey } from '../../../lib/references/audit/involved.ts';
import type { EffectiveSettings } from '../../../lib/store/settings.ts';
import { LANGUAGES } from '../../../lib/wording/languages.ts';
import { Icon } from '../../icon.tsx';
import { Empty, Paged } from '../controls.tsx';
import { type Reader, ReaderChoice, wordingOf } from '../reader.tsx';
import { useWorkbenchText } from '../text.ts';
import { GalleryPicker, UseChoice } from './pickers.tsx';
import { Explained, HeadingLine, PreviewCard } from './preview.tsx';
import { HEADINGS_SHOWN } from './records-tab.tsx';
import type { Bench } from './use-bench.ts';

/** At this many, each is as narrow as a popover on a small telephone. */
const MAX_COLUMNS = 4;

/** Beside the tester's own language, those that differ most: a phrase after its heading, and right to left. */
export function firstColumns(reader: Reader): Reader[] {
  const others = (['ja', 'ar', 'en'] as const).filter((language) => language !== reader.language);
  return [reader, ...others.slice(0, 2).map((language): Reader => ({ language, set: 'default' }))];
}

interface CompareProps {
  settings: EffectiveSettings;
  bench: Bench;
  columns: Reader[];
  setColumns(columns: Reader[]): void;
}

export function CompareTab({ settings, bench, columns, setColumns }: CompareProps): JSX.Element {
  const t = useWorkbenchText();
  const unused = LANGUAGES.find((language) => !columns.some((column) => column.language === language)) ?? 'pseudo';
  return (
    <>
      <div class="wb-controls">
        <GalleryPicker bench={bench} />
        <UseChoice bench={bench} />
        <a class="button" href="#records">
          {t('workbench.compare.edit')}
        </a>
        <button
          type="button"
          disabled={columns.length >= MAX_COLUMNS}
          onClick={() => setColumns([...columns, { language: unused, set: 'default' }])}
        >
          {t('workbench.compare.add')}
        </button>
      </div>
      <div class="wb-columns wb-column-heads">
        {columns.map((reader, at) => (
          <fieldset key={at} class="wb-controls" aria-label={t('workbench.compare.column', { number: at + 1 })}>
            <ReaderChoice reader={reader} setReader={(next) => setColumns(columns.with(at, next))} />
            <button
              type="button"
              class="quiet wb-icon"
              aria-label={t('workbench.compare.remove', { number: at + 1 })}
              disabled={columns.length === 1}
              onClick={() => setColumns(columns.toSpliced(at, 1))}
            >
              <Icon name="close" />
            </button>
          </fieldset>
        ))}
      </div>
      {bench.read?.involved.length === 0 && (
        <Empty title={t('workbench.records.empty')}>
          <p>{t('workbench.compare.emptyHint')}</p>
        </Empty>
      )}
      <Paged items={bench.read?.involved ?? []} step={HEADINGS_SHOWN}>
        {(shown) =>
          shown.map((heading) => (
            <section key={askKey(heading.ask)} class="wb-entry" data-heading={heading.ask.text}>
              <HeadingLine heading={heading} wording={{ language: 'en', set: 'symbols' }} />
              <div class="wb-columns">
                {columns.map((reader, at) => (
                  <div key={at} class="wb-column">
                    <PreviewCard heading={heading} wording={wordingOf(reader, settings.phrases)} />
                    <Explained heading={heading} reader={reader} settings={settings} />
                  </div>
                ))}
              </div>
            </section>
          ))
        }
      </Paged>
    </>
  );
}
