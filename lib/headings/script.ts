/** ISO 15924 codes, each with the language to assume where the script has only one. */
const SCRIPTS: [script: string, letters: RegExp, language?: string][] = [
  ['Jpan', /[\p{sc=Hiragana}\p{sc=Katakana}]/u, 'ja'],
  ['Kore', /\p{sc=Hangul}/u, 'ko'],
  ['Hani', /\p{sc=Han}/u],
  ['Hebr', /\p{sc=Hebrew}/u],
  ['Arab', /\p{sc=Arabic}/u],
  ['Cyrl', /\p{sc=Cyrillic}/u],
  ['Grek', /\p{sc=Greek}{2}/u, 'el'],
  ['Thai', /\p{sc=Thai}/u, 'th'],
  ['Armn', /\p{sc=Armenian}/u, 'hy'],
  ['Geor', /\p{sc=Georgian}/u, 'ka'],
  ['Taml', /\p{sc=Tamil}/u, 'ta'],
  ['Deva', /\p{sc=Devanagari}/u],
  ['Beng', /\p{sc=Bengali}/u],
  ['Ethi', /\p{sc=Ethiopic}/u],
  ['Latn', /\p{sc=Latin}|^\P{L}*$/u],
];

const LANGUAGE_OF = new Map(SCRIPTS.map(([script, , language]) => [script, language]));
/** Most headings have nothing but Latin letters, accents and punctuation. */
const BEYOND_LATIN = /[^ -\u036f\u1e00-\u1eff\u2010-\u2027]/;

/** Text with what HTML needs to know to show and speak it. */
export interface MarkedText {
  text: string;
  lang: string;
  dir: 'ltr' | 'rtl';
}

/** The script of a heading's name. A qualifier is often in the cataloguer's script, so it does not count. */
export function scriptOf(text: string): string {
  if (!BEYOND_LATIN.test(text)) return 'Latn';
  const name = /^[^(]*\p{L}[^(]*/u.exec(text)?.[0] ?? text;
  return SCRIPTS.find(([, letters]) => letters.test(name))?.[0] ?? 'Zyyy';
}

const locales = new Map<string, Pick<Intl.Locale, 'language' | 'script'>>();

/** Remembered, since making an `Intl.Locale` costs more than wording a heading does. */
function localeFor(code: string): Pick<Intl.Locale, 'language' | 'script'> {
  let known = locales.get(code);
  if (!known) {
    const locale = new Intl.Locale(code);
    known = { language: locale.language, script: locale.maximize().script };
    locales.set(code, known);
  }
  return known;
}

/** A MARC language code, such as `fre`, as a BCP 47 subtag. */
export function languageTag(code: string | undefined): string | undefined {
  if (!code || !/^[a-z]{2,3}$/.test(code) || ['und', 'mul', 'zxx', 'mis'].includes(code)) return undefined;
  return localeFor(code).language;
}

export function isScriptOf(script: string, language: string): boolean {
  const usual = localeFor(language).script ?? '';
  return script === usual || (script === 'Hani' && ['Hans', 'Hant', 'Jpan', 'Kore'].includes(usual));
}

function marked(text: string, script: string, language: string | undefined): MarkedText {
  const known = language ?? LANGUAGE_OF.get(script);
  const lang = known && isScriptOf(script, known) ? known : `${known ?? 'und'}-${script}`;
  return { text, lang, dir: script === 'Hebr' || script === 'Arab' ? 'rtl' : 'ltr' };
}

export function markHeading(text: string, languageCode?: string): MarkedText {
  return marked(text, scriptOf(text), languageTag(languageCode));
}

/** Prose quotes other scripts, so its first word decides; the language of cataloguing counts if it is written so. */
export function markProse(text: string, languageCode?: string): MarkedText {
  const script = scriptOf(/\p{L}+/u.exec(text)?.[0] ?? '');
  const language = languageTag(languageCode);
  return marked(text, script, language && (language === 'sr' || isScriptOf(script, language)) ? language : undefined);
}
