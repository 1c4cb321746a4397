import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES, type Language } from '../lib/wording/languages.ts';
import { ROOT } from './paths.ts';

/** Where the browsers' and stores' locale names differ from our languages. */
const LOCALES: Partial<Record<Language, string[]>> = {
  'zh-Hans': ['zh_CN'],
  'zh-Hant': ['zh_TW'],
  pt: ['pt_BR', 'pt_PT'],
};

/** The Chrome Web Store's limits, in characters. */
const LIMITS = { name: 75, description: 132 };

/** A `messages.json` from a phrase catalogue, or nothing when the catalogue does not name the extension. */
export function messagesOf(language: Language, phrases: Record<string, string>): string | undefined {
  const messages: Record<string, { message: string }> = {};
  for (const [key, limit] of Object.entries(LIMITS)) {
    const text = phrases[`extension.${key}`];
    if (!text) return undefined;
    if (text.length > limit) {
      throw new Error(
        `extension.${key} in assets/phrases/${language}.json is longer than the stores' ${limit} characters.`,
      );
    }
    // A single dollar sign would start a placeholder.
    messages[key] = { message: text.split('$').join('$$') };
  }
  return JSON.stringify(messages);
}

/** The files under `_locales` that give the extension's name and description in the browser's language. */
export function localeFiles(): { relativeDest: string; contents: string }[] {
  return LANGUAGES.flatMap((language) => {
    const path = join(ROOT, 'assets/phrases', `${language}.json`);
    const contents = messagesOf(language, JSON.parse(readFileSync(path, 'utf8')));
    const locales = LOCALES[language] ?? [language];
    return contents ? locales.map((locale) => ({ relativeDest: `_locales/${locale}/messages.json`, contents })) : [];
  });
}
