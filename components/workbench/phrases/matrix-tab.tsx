import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { EffectiveSettings } from '../../../lib/store/settings.ts';
import { directionOf, LANGUAGE_NAMES, LANGUAGES } from '../../../lib/wording/languages.ts';
import { Select } from '../controls.tsx';
import { type Reader, wordingOf } from '../reader.tsx';
import { useWorkbenchText } from '../text.ts';
import { cellOf, FORMS, KINDS, type MatrixView, relationsOf } from './matrix.ts';
import { PhraseField } from './phrase-field.tsx';

const COLUMNS: Reader['language'][] = [...LANGUAGES, 'pseudo'];
const MARKS = ['plain', 'general', 'english', 'own'] as const;
/** The symbols wording has no phrases to show. */
const SETS = ['default', 'lc'] as const;

function EveryLanguage(props: { settings: EffectiveSettings; phraseKey: string; close(): void }): JSX.Element {
  const { settings, phraseKey, close } = props;
  const t = useWorkbenchText();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="wb-dialog" aria-labelledby="wb-dialog-title" onClose={close}>
      <form method="dialog" class="row">
        <h2 id="wb-dialog-title" class="wb-grow">
          {t('workbench.matrix.everyLanguage', { key: phraseKey })}
        </h2>
        <button type="submit">{t('workbench.close')}</button>
      </form>
      {settings.locked.includes('phrases') && <p class="notice warning">{t('workbench.phrases.locked')}</p>}
      <div class="wb-fields">
        {LANGUAGES.map((language) => (
          <PhraseField key={language} settings={settings} language={language} phraseKey={phraseKey}>
            <span lang={language}>{LANGUAGE_NAMES[language]}</span>
          </PhraseField>
        ))}
      </div>
    </dialog>
  );
}

export function MatrixTab({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useWorkbenchText();
  const [view, setView] = useState<MatrixView>({ kind: 'seeAlso', form: 'one' });
  const [set, setSet] = useState<(typeof SETS)[number]>('default');
  const [edited, setEdited] = useState<string>();
  const wordings = COLUMNS.map((language) => ({ column: language, ...wordingOf({ language, set }, settings.phrases) }));
  return (
    <>
      <div class="wb-controls">
        <Select
          name="kind"
          label={t('workbench.matrix.kind')}
          value={view.kind}
          options={KINDS.map((value) => ({ value, label: t(`workbench.matrix.kind.${value}`) }))}
          onChange={(kind) => setView({ ...view, kind })}
        />
        <Select
          name="form"
          label={t('workbench.matrix.form')}
          value={view.form}
          options={FORMS.map((value) => ({ value, label: t(`workbench.matrix.form.${value}`) }))}
          onChange={(form) => setView({ ...view, form })}
        />
        <Select
          name="set"
          label={t('workbench.set')}
          value={set}
          options={SETS.map((value) => ({ value, label: t(`workbench.set.${value}`) }))}
          onChange={(next) => setSet(next)}
        />
      </div>
      <p class="wb-legend hint">
        {MARKS.map((mark) => (
          <span key={mark}>
            <span class={`badge wb-${mark}`}>{t(`workbench.matrix.${mark}`)}</span>{' '}
            {t(`workbench.matrix.${mark}.means`)}
          </span>
        ))}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <section class="wb-matrix" aria-label={t('workbench.tab.matrix')} tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">{t('workbench.matrix.relation')}</th>
              {COLUMNS.map((language) => (
                <th
                  key={language}
                  scope="col"
                  {...(language !== 'pseudo' && { lang: language, dir: directionOf(language) })}
                >
                  {language === 'pseudo' ? t('workbench.pseudo') : LANGUAGE_NAMES[language]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {relationsOf(view).map((relation) => (
              <tr key={relation} data-relation={relation}>
                <th scope="row">
                  {set === 'lc' ? (
                    relation
                  ) : (
                    <button
                      type="button"
                      class="wb-link"
                      onClick={() => setEdited(cellOf(relation, { language: 'en', set }, view).key)}
                    >
                      {relation}
                    </button>
                  )}
                </th>
                {wordings.map(({ column, ...wording }) => {
                  const cell = cellOf(relation, wording, view);
                  const { mark } = cell;
                  const language = mark === 'english' ? 'en' : wording.language;
                  return (
                    <td key={column} dir={directionOf(language)} title={cell.key}>
                      <span lang={language}>{cell.text}</span>{' '}
                      {mark && <span class={`badge wb-${mark}`}>{t(`workbench.matrix.${mark}`)}</span>}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {edited && <EveryLanguage settings={settings} phraseKey={edited} close={() => setEdited(undefined)} />}
    </>
  );
}
