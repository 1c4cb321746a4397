/** Each language under its own name. */
export const LANGUAGE_NAMES = {
  en: 'English',
  fr: 'Français',
  de: 'Deutsch',
  es: 'Español',
  it: 'Italiano',
  pt: 'Português',
  ru: 'Русский',
  sl: 'Slovenščina',
  sr: 'Српски',
  bg: 'Български',
  sv: 'Svenska',
  'zh-Hans': '简体中文',
  'zh-Hant': '繁體中文',
  ja: '日本語',
  ko: '한국어',
  ar: 'العربية',
  he: 'עברית',
} as const;

export type Language = keyof typeof LANGUAGE_NAMES;
export const LANGUAGES = Object.keys(LANGUAGE_NAMES) as Language[];

export const WORDING_SETS = ['default', 'lc', 'symbols'] as const;
export type WordingSet = (typeof WORDING_SETS)[number];

export function directionOf(language: Language): 'ltr' | 'rtl' {
  return language === 'ar' || language === 'he' ? 'rtl' : 'ltr';
}

/** Our language for a BCP 47 tag such as `pt-BR` or `zh_TW`. */
export function matchLanguage(tag: string): Language | undefined {
  const [primary = '', ...rest] = tag.toLowerCase().split(/[-_]/);
  if (primary === 'zh') {
    const traditional = !rest.includes('hans') && rest.some((part) => ['hant', 'tw', 'hk', 'mo'].includes(part));
    return traditional ? 'zh-Hant' : 'zh-Hans';
  }
  return primary === 'iw' ? 'he' : LANGUAGES.find((language) => language === primary);
}

/** The language to show: the setting, or for `auto` the first of the browser's that we have. */
export function chooseLanguage(setting: Language | 'auto', browserLanguages: readonly string[]): Language {
  return setting === 'auto' ? (browserLanguages.map(matchLanguage).find(Boolean) ?? 'en') : setting;
}
