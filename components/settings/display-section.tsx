import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import english from '../../assets/phrases/staff/settings.json' with { type: 'json' };
import { changeSettings, type EffectiveSettings, type Settings } from '../../lib/store/settings.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { LANGUAGE_NAMES, LANGUAGES, WORDING_SETS } from '../../lib/wording/languages.ts';
import { useStaffMarks, useText } from '../text.ts';

interface ChoiceProps<Key extends 'language' | 'wording'> {
  settings: EffectiveSettings;
  name: Key;
  options: { value: Settings[Key]; label: string; lang?: string }[];
}

function useChange(): [(change: Partial<Settings>) => void, JSX.Element | null] {
  const [fault, setFault] = useState<string>();
  const change = (wanted: Partial<Settings>): void => {
    changeSettings(wanted).then(
      () => setFault(undefined),
      (error: Error) => setFault(error.message),
    );
  };
  return [
    change,
    fault ? (
      <p class="notice error" role="alert" lang="en">
        {fault}
      </p>
    ) : null,
  ];
}

function Choice<Key extends 'language' | 'wording'>({ settings, name, options }: ChoiceProps<Key>): JSX.Element {
  const t = useText<PhraseKey>();
  const [change, fault] = useChange();
  const isLocked = settings.locked.includes(name);
  return (
    <div class="field">
      <label class="field">
        <span>{t(`settings.${name}`)}</span>
        <select
          name={name}
          value={settings[name]}
          disabled={isLocked}
          onChange={(event) => change({ [name]: event.currentTarget.value })}
        >
          {options.map(({ value, label, lang }) => (
            <option key={value} value={value} lang={lang}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {isLocked && <p class="hint">{t('settings.locked')}</p>}
      {fault}
    </div>
  );
}

export function LanguageChoice({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useText<PhraseKey>();
  const languages = LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value], lang: value }));
  return (
    <Choice
      settings={settings}
      name="language"
      options={[{ value: 'auto', label: t('settings.browserLanguage') }, ...languages]}
    />
  );
}

export function DisplaySection({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useText<PhraseKey>();
  const staff = useText(english);
  const marks = useStaffMarks('display.staffMode');
  const [change, fault] = useChange();
  const isLocked = settings.locked.includes('staffMode');
  return (
    <section class="card" id="display" aria-labelledby="display-title">
      <h2 id="display-title">{t('settings.display')}</h2>
      <div class="fields">
        <LanguageChoice settings={settings} />
        <Choice
          settings={settings}
          name="wording"
          options={WORDING_SETS.map((value) => ({ value, label: t(`settings.wording.${value}`) }))}
        />
      </div>
      <label class="choice">
        <input
          type="checkbox"
          name="staffMode"
          checked={settings.staffMode}
          disabled={isLocked}
          onChange={(event) => change({ staffMode: event.currentTarget.checked })}
        />
        <span>
          <bdi {...marks}>
            <b>{staff('display.staffMode')}</b> <span class="hint">{staff('display.staffHint')}</span>
          </bdi>{' '}
          {isLocked && <span class="hint">{t('settings.locked')}</span>}
        </span>
      </label>
      {fault}
    </section>
  );
}
