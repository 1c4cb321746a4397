import type { ComponentChildren, JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { changeSettings, type EffectiveSettings, readSettings } from '../../../lib/store/settings.ts';
import { ENGLISH } from '../../../lib/wording/catalogues.ts';
import type { Phrases } from '../../../lib/wording/fill.ts';
import { directionOf, type Language } from '../../../lib/wording/languages.ts';
import { phrasesFor } from '../../../lib/wording/wording.ts';
import { phraseFault } from '../../../lib/wording/wording-file.ts';
import { useWorkbenchText } from '../text.ts';

/** Each save makes every open catalogue page ask again, so it waits for a pause in the typing. */
const SAVE_DELAY_MS = 250;
const CHARACTERS_PER_ROW = 60;

function storePhrase(language: Language, key: string, text: string | undefined): Promise<void> {
  return changeSettings(({ phrases }) => {
    const { [key]: _, ...others } = phrases[language] ?? {};
    return { phrases: { ...phrases, [language]: text === undefined ? others : { ...others, [key]: text } } };
  });
}

interface PhraseFieldProps {
  settings: EffectiveSettings;
  language: Language;
  phraseKey: string;
  onFocus?(): void;
  /** The label. */
  children: ComponentChildren;
}

/** One phrase in one language, saved as it is typed. */
export function PhraseField({ settings, language, phraseKey: key, onFocus, children }: PhraseFieldProps): JSX.Element {
  const t = useWorkbenchText();
  const id = useId();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState<string>();
  const own = settings.phrases[language]?.[key];
  // The user's wording of a relation stands for its other forms too, until those are changed.
  const general = settings.phrases[language]?.[/^(see\w*\.\w+)\./.exec(key)?.[1] ?? ''];
  const original = general ?? phrasesFor({ language })[key] ?? '';
  const isSaved = draft?.trim() === (own ?? original);
  const isLocked = settings.locked.includes('phrases');

  const save = (text: string): void => {
    clearTimeout(timer.current);
    const cause = phraseFault(key, text);
    setFault(cause && t('workbench.phrases.notSaved', { cause }));
    if (cause) return;
    storePhrase(language, key, text.trim() === original ? undefined : text.trim()).catch(({ message }: Error) =>
      setFault(message),
    );
  };
  const type = (text: string): void => {
    setDraft(text);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => save(text), SAVE_DELAY_MS);
  };
  const reset = async (): Promise<void> => {
    clearTimeout(timer.current);
    setDraft(undefined);
    document.getElementById(id)?.focus();
    await storePhrase(language, key, undefined);
    setFault((await readSettings()).phrases[language]?.[key] && t('workbench.preset'));
  };
  // Once the setting has caught up, it rules again, so that an import or another tab shows here.
  if (isSaved && document.activeElement?.id !== id) setDraft(undefined);

  const rows = Math.ceil(((ENGLISH as Phrases)[key]?.length ?? 0) / CHARACTERS_PER_ROW);
  const field = {
    id,
    lang: language,
    dir: directionOf(language),
    value: draft ?? own ?? original,
    placeholder: original,
    readOnly: isLocked,
    autocomplete: 'off',
    'aria-invalid': fault !== undefined,
    onFocus,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }): void =>
      type(currentTarget.value.replaceAll('\n', ' ')),
    onBlur(): void {
      if (isSaved) setDraft(undefined);
      else if (draft !== undefined) save(draft);
    },
  };
  return (
    <div class={own === undefined ? 'wb-phrase' : 'wb-phrase wb-changed'} data-phrase={key}>
      <label for={id}>{children}</label>
      {rows > 1 ? <textarea {...field} rows={rows} /> : <input {...field} />}
      {!isLocked && (own !== undefined || fault) && (
        <button
          type="button"
          class="quiet"
          title={original}
          aria-label={t('workbench.phrases.resetOne', { key })}
          onClick={() => reset().catch(({ message }: Error) => setFault(message))}
        >
          {t('workbench.phrases.reset')}
        </button>
      )}
      {fault && (
        <p class="hint danger" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}
