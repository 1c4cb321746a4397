import type { ComponentChildren, JSX } from 'preact';
import {
  LANGUAGE_NAMES,
  LANGUAGES,
  type Language,
  WORDING_SETS,
  type WordingSet,
} from '../../lib/wording/languages.ts';
import { localeOf, type Wording } from '../../lib/wording/wording.ts';
import type { OwnPhrases } from '../../lib/wording/wording-file.ts';
import { LocaleContext } from '../text.ts';
import { Select } from './controls.tsx';
import { PSEUDO_PHRASES } from './pseudo.ts';
import { useWorkbenchText } from './text.ts';

/** For whom a preview is worded. Choosing one changes no setting. */
export interface Reader {
  language: Language | 'pseudo';
  set: WordingSet;
}

export const LANGUAGE_OPTIONS = LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value], lang: value }));

export function wordingOf({ language, set }: Reader, phrases: OwnPhrases): Wording {
  return language === 'pseudo'
    ? { language: 'en', set, own: PSEUDO_PHRASES }
    : { language, set, own: phrases[language] };
}

function WordingSetChoice(props: { set: WordingSet; onChange(set: WordingSet): void }): JSX.Element {
  const t = useWorkbenchText();
  const options = WORDING_SETS.map((value) => ({ value, label: t(`workbench.set.${value}`) }));
  return <Select name="set" label={t('workbench.set')} value={props.set} options={options} onChange={props.onChange} />;
}

export interface ReaderProps {
  reader: Reader;
  setReader(reader: Reader): void;
}

export function ReaderChoice({ reader, setReader }: ReaderProps): JSX.Element {
  const t = useWorkbenchText();
  return (
    <>
      <Select<Reader['language']>
        name="language"
        label={t('workbench.language')}
        value={reader.language}
        options={[...LANGUAGE_OPTIONS, { value: 'pseudo', label: t('workbench.pseudo') }]}
        onChange={(language) => setReader({ ...reader, language })}
      />
      <WordingSetChoice set={reader.set} onChange={(set) => setReader({ ...reader, set })} />
    </>
  );
}

/** Shows the popover's components to a reader other than the page's. */
export function InWording({ wording, children }: { wording: Wording; children: ComponentChildren }): JSX.Element {
  return <LocaleContext.Provider value={localeOf(wording)}>{children}</LocaleContext.Provider>;
}
