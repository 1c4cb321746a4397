// Text in the wrong encoding gives words that no language has. These patterns find them.

const WORD = /(?<![A-Za-z])[A-Za-z]*[^\0-\x7f][^\0-@[-`{-\x7f]*/g;
const SIGNS =
  '\\u0098\\u009c\\u00a0\\u200c-\\u200f\\u202a-\\u202e«»„“”‘’‚–—…·¡¿°©®℗£€§♭♯№\\u3000-\\u303f\\uff01-\\uff5e،؛؟־׳״';
const SEPARATOR = new RegExp(`[${SIGNS}]`);
/** The marks that romanisation puts on letters for which Unicode has no composed form. */
const LATIN = /^(?:[\p{sc=Latin}ʹʺʻʼʾʿ₀-₉]|\u0304|\u0307|\u0310|\u0323|\u0325|\u0360|\u0361)+$/u;
const OTHER_SCRIPTS = ['Cyrillic', 'Greek', 'Hebrew', 'Arabic', 'Thai'].map((script) => `[\\p{scx=${script}}\\p{M}]+`);
const EAST_ASIAN = '[\\p{sc=Han}\\u3041-\\u30ff\\uac00-\\ud7a3]+';
const ONE_SCRIPT = new RegExp(`^(?:${[...OTHER_SCRIPTS, EAST_ASIAN].join('|')})$`, 'u');
/** A capital inside a word, a mark on nothing, a row of accented letters, or a letter that MARC-8 makes of Latin-1. */
const ODD =
  /\p{Ll}[^\P{Lu}A-Z]|[^\P{Ll}a-z]\p{Lu}|^\p{Lu}[^\P{Lu}A-Z]\p{Ll}|^[^\P{Lu}A-Z]\p{Lu}\p{Ll}|^\p{M}|[À-ɏ]{4}|[ǹẁǫȧªº]/u;

const SIGN_IN_WORD = /\p{L}[¡¿°©®℗£€§♭♯„‚]\p{L}/u;

function isPlausible(word: string): boolean {
  if (SIGN_IN_WORD.test(word)) return false;
  return word
    .split(SEPARATOR)
    .every((part) => !part || ((LATIN.test(part) || ONE_SCRIPT.test(part)) && !ODD.test(part)));
}

/** The share of the words beyond ASCII that could be real, from 0 to 1. */
export function plausibility(text: string): number {
  const words = text.match(WORD) ?? [];
  return words.length ? words.filter((word) => isPlausible(word.normalize())).length / words.length : 1;
}
