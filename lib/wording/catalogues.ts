import en from '../../assets/phrases/en.json' with { type: 'json' };
import type { Phrases } from './fill.ts';
import type { Language } from './languages.ts';

/** Everything that a patron sees. Every language has all of these. */
export type PhraseKey = keyof typeof en;

export const ENGLISH: Readonly<Record<PhraseKey, string>> = en;

export const CATALOGUES: Readonly<Partial<Record<Language, Phrases>>> = { en };
