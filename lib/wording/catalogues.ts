import ar from '../../assets/phrases/ar.json' with { type: 'json' };
import bg from '../../assets/phrases/bg.json' with { type: 'json' };
import de from '../../assets/phrases/de.json' with { type: 'json' };
import en from '../../assets/phrases/en.json' with { type: 'json' };
import es from '../../assets/phrases/es.json' with { type: 'json' };
import fr from '../../assets/phrases/fr.json' with { type: 'json' };
import he from '../../assets/phrases/he.json' with { type: 'json' };
import it from '../../assets/phrases/it.json' with { type: 'json' };
import ja from '../../assets/phrases/ja.json' with { type: 'json' };
import ko from '../../assets/phrases/ko.json' with { type: 'json' };
import pt from '../../assets/phrases/pt.json' with { type: 'json' };
import ru from '../../assets/phrases/ru.json' with { type: 'json' };
import sl from '../../assets/phrases/sl.json' with { type: 'json' };
import sr from '../../assets/phrases/sr.json' with { type: 'json' };
import sv from '../../assets/phrases/sv.json' with { type: 'json' };
import zhHans from '../../assets/phrases/zh-Hans.json' with { type: 'json' };
import zhHant from '../../assets/phrases/zh-Hant.json' with { type: 'json' };
import type { Phrases } from './fill.ts';
import type { Language } from './languages.ts';

/** Everything that a patron sees. Every language has all of these. */
export type PhraseKey = keyof typeof en;

export const ENGLISH: Readonly<Record<PhraseKey, string>> = en;

export const CATALOGUES: Readonly<Record<Language, Phrases>> = {
  en,
  fr,
  de,
  es,
  it,
  pt,
  ru,
  sl,
  sr,
  bg,
  sv,
  'zh-Hans': zhHans,
  'zh-Hant': zhHant,
  ja,
  ko,
  ar,
  he,
};
