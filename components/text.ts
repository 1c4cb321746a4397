import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Locale } from '../lib/wording/display.ts';
import { fill, type Values } from '../lib/wording/fill.ts';

export const LocaleContext = createContext<Locale>({ language: 'en', dir: 'ltr', phrases: {} });

export type Text<Key extends string> = (key: Key, values?: Values) => string;

/** Phrases in the reader's language. A staff view passes its English catalogue, to fall back on. */
export function useText<Key extends string>(english?: Readonly<Record<Key, string>>): Text<Key> {
  const { language, phrases } = useContext(LocaleContext);
  return (key, values) => fill(phrases[key] ?? english?.[key] ?? key, values, phrases[key] ? language : 'en');
}

/** The language and direction of a staff view, which is in English until the reader's language has this key. */
export function useStaffMarks(key: string): { lang: string; dir: 'ltr' | 'rtl' } {
  const { language, dir, phrases } = useContext(LocaleContext);
  return phrases[key] ? { lang: language, dir } : { lang: 'en', dir: 'ltr' };
}
