import ar from '../../assets/phrases/ar.json' with { type: 'json' };
import de from '../../assets/phrases/de.json' with { type: 'json' };
import en from '../../assets/phrases/en.json' with { type: 'json' };
import fr from '../../assets/phrases/fr.json' with { type: 'json' };
import ja from '../../assets/phrases/ja.json' with { type: 'json' };
import ru from '../../assets/phrases/ru.json' with { type: 'json' };
import sl from '../../assets/phrases/sl.json' with { type: 'json' };
import type { Phrases } from './fill.ts';
import type { Language } from './languages.ts';

/** Everything that a patron sees. Every language has all of these. */
export type PhraseKey = keyof typeof en;

export const ENGLISH: Readonly<Record<PhraseKey, string>> = en;

export const CATALOGUES: Readonly<Partial<Record<Language, Phrases>>> = { en, fr, de, ru, sl, ja, ar };
