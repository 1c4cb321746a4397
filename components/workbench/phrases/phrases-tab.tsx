import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { fold } from '../../../lib/headings/fold.ts';
import { ENGLISH } from '../../../lib/wording/catalogues.ts';
import { phrasesFor } from '../../../lib/wording/wording.ts';
import { Check, Empty, Select } from '../controls.tsx';
import { LANGUAGE_OPTIONS, wordingOf } from '../reader.tsx';
import type { TabProps } from '../records/records-tab.tsx';
import { useWorkbenchText } from '../text.ts';
import { PhraseField } from './phrase-field.tsx';
import { PhrasePreview } from './phrase-preview.tsx';
import { WordingFileBar } from './wording-file-bar.tsx';

const GROUPS = ['see', 'seeAlso', 'popover', 'marker', 'query', 'layout'] as const;

/** The browser takes the extension's description from the package, so no change here would show. */
const EDITABLE = Object.entries(ENGLISH).filter(([key]) => key !== 'extension.description');

const groupOf = (key: string): (typeof GROUPS)[number] | 'other' =>
  GROUPS.find((group) => key.startsWith(`${group}.`)) ?? 'other';

export function PhrasesTab({ settings, bench, reader, setReader }: TabProps): JSX.Element {
  const t = useWorkbenchText();
  const [filter, setFilter] = useState('');
  const [changedOnly, setChangedOnly] = useState(false);
  const [edited, setEdited] = useState<string>();
  const language = reader.language === 'pseudo' ? 'en' : reader.language;
  const wording = wordingOf({ language, set: 'default' }, settings.phrases);
  // Not worked out again as a phrase is typed, or its field could vanish under the cursor.
  const groups = useMemo(() => {
    const phrases = phrasesFor(wording);
    const found = EDITABLE.filter(
      ([key, english]) =>
        (!changedOnly || wording.own?.[key]) &&
        [key, english, phrases[key] ?? ''].some((text) => fold(text).includes(fold(filter))),
    );
    return Map.groupBy(found, ([key]) => groupOf(key));
  }, [language, filter, changedOnly, changedOnly && Object.keys(wording.own ?? {}).length]);

  return (
    <div class="wb-split">
      <div class="stack">
        <div class="wb-controls">
          <Select
            name="language"
            label={t('workbench.language')}
            value={language}
            options={LANGUAGE_OPTIONS}
            onChange={(next) => setReader({ ...reader, language: next })}
          />
          <label class="field wb-grow">
            <span>{t('workbench.phrases.filter')}</span>
            <input
              type="search"
              name="filter"
              value={filter}
              onInput={(event) => setFilter(event.currentTarget.value)}
            />
          </label>
          <Check
            name="changed"
            label={t('workbench.phrases.changedOnly')}
            checked={changedOnly}
            onChange={setChangedOnly}
          />
        </div>
        {settings.locked.includes('phrases') && <p class="notice warning">{t('workbench.phrases.locked')}</p>}
        {settings.wording !== 'default' && (
          <p class="notice warning">
            {t('workbench.phrases.otherSet', { set: t(`workbench.set.${settings.wording}`) })}{' '}
            <a href="/options.html#display">{t('workbench.settings')}</a>
          </p>
        )}
        {groups.size === 0 && (
          <Empty title={t('workbench.phrases.none')}>
            <p>{t('workbench.phrases.noneHint')}</p>
          </Empty>
        )}
        {[...GROUPS, 'other' as const]
          .filter((group) => groups.has(group))
          .map((group) => (
            <section key={group} class="card wb-fields">
              <h2>{t(`workbench.phrases.group.${group}`)}</h2>
              {groups.get(group)?.map(([key, english]) => (
                <PhraseField
                  key={`${language} ${key}`}
                  settings={settings}
                  language={language}
                  phraseKey={key}
                  onFocus={() => setEdited(key)}
                >
                  <code>{key}</code> {language !== 'en' && <span lang="en">{english}</span>}
                </PhraseField>
              ))}
            </section>
          ))}
      </div>
      <div class="stack wb-side">
        <WordingFileBar settings={settings} />
        <PhrasePreview typed={bench.read?.involved ?? []} phraseKey={edited} wording={wording} />
      </div>
    </div>
  );
}
