import lc from '../../assets/phrases/sets/lc.json' with { type: 'json' };
import { CHANGES, type Relation } from '../authority/relations.ts';
import { type HeadingKind, isAgent } from '../headings/heading.ts';
import { CATALOGUES, ENGLISH } from './catalogues.ts';
import type { Locale } from './display.ts';
import type { Phrases } from './fill.ts';
import { chooseLanguage, directionOf, type Language, type WordingSet } from './languages.ts';

/** How to word references for one reader. */
export interface Wording {
  language: Language;
  set: WordingSet;
  /** The user's own phrases for this language, by key. */
  own?: Phrases;
}

export interface GeneratedPhrase {
  text: string;
  key: string;
  /** `fallback`: the language's catalogue lacks it, and it is in English. */
  from: 'own' | 'catalogue' | 'lc' | 'fallback';
}

/** Every phrase for a reader: their own over their language's, over English. */
export function phrasesFor({ language, own }: Pick<Wording, 'language' | 'own'>): Phrases {
  return { ...ENGLISH, ...CATALOGUES[language], ...own };
}

export function wordingFrom(
  settings: { language: Language | 'auto'; wording: WordingSet; phrases: Partial<Record<Language, Phrases>> },
  browserLanguages: readonly string[],
): Wording {
  const language = chooseLanguage(settings.language, browserLanguages);
  return { language, set: settings.wording, own: settings.phrases[language] };
}

export function localeOf(wording: Wording): Locale {
  return { language: wording.language, dir: directionOf(wording.language), phrases: phrasesFor(wording) };
}

function lcPhrase(prefix: string, relation: Relation): GeneratedPhrase {
  // LC words a merger or a split as it does any other change of name.
  const sides = CHANGES[relation]?.sides ?? [];
  const specific = `${prefix}.${sides.length === 1 ? sides[0] : relation}`;
  const key = (specific in lc ? specific : `${prefix}.related`) as keyof typeof lc;
  return { text: lc[key], key, from: 'lc' };
}

/**
 * The instruction phrase for a relation. A key may have a `.heading` form, for what is not a name,
 * and a `.many` form, for several targets; a relation with no phrase of its own takes the plain one.
 */
export function generatedPhrase(
  wording: Wording,
  symbol: '>' | '>>',
  relation: Relation,
  { kind = 'body', many = false }: { kind?: HeadingKind; many?: boolean } = {},
): GeneratedPhrase {
  const prefix = symbol === '>' ? 'see' : 'seeAlso';
  if (wording.set === 'lc') return lcPhrase(prefix, relation);
  const base = `${prefix}.${relation}` in ENGLISH ? `${prefix}.${relation}` : `${prefix}.related`;
  const isName = isAgent(kind) || kind === 'place' || kind === 'unknown';
  const keys = [...(isName ? [] : [`${base}.heading`]), ...(many ? [`${base}.many`] : []), base];
  const layers = [
    ['own', wording.own],
    ['catalogue', CATALOGUES[wording.language]],
    ['fallback', ENGLISH as Phrases],
  ] as const;
  for (const [from, phrases] of layers) {
    for (const key of keys) {
      const text = phrases?.[key];
      if (text) return { text, key, from };
    }
  }
  return { text: '', key: base, from: 'fallback' };
}
