/** Letters that no Unicode form takes apart, as NACO spells them. */
export const LETTER_EQUIVALENTS: Readonly<Record<string, string>> = {
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ı: 'i',
  ß: 'ss',
};
const EQUIVALENTS: Readonly<Record<string, string>> = { ...LETTER_EQUIVALENTS, ħ: 'h', ς: 'σ', ى: 'ي', ی: 'ي', ک: 'ك' };
const SPELT_OTHERWISE = new RegExp(`[${Object.keys(EQUIVALENTS).join('')}]`, 'g');

// Accents, ligature halves, Hebrew points and Arabic vowels go. Kana voicing and Indic vowel signs
// make other names, so they stay, as does the breve of й.
const ACCENTS =
  /(?<!и)\u0306|[\u0300-\u0305\u0307-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe00-\ufe0f\ufe20-\ufe2f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670]/g;
const SILENT = /['`‘’\u02b0-\u02ff\u05f3\u05f4\u0640\u0080-\u009f\p{Cf}]|(?<=[א-ת])"(?=[א-ת])/gu;
// "C++" and "C#" are not "C".
const SEPARATORS = /(?:[^\p{L}\p{N}\p{M}+#♭♯]|(?<![\p{L}+])[+#])+/gu;
const CJK = '[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{scx=Hangul}]';
const SPACE_IN_CJK = new RegExp(`(?<=${CJK}) (?=${CJK})`, 'gu');

/** Arabic-Indic and full-width digits as 0 to 9. All three runs start at a multiple of 16. */
export function asciiDigits(text: string): string {
  return text.replace(/[\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

function foldByRules(text: string): string {
  return asciiDigits(text.replaceAll('´', '').normalize('NFKD').toLowerCase())
    .replace(ACCENTS, '')
    .replace(SILENT, '')
    .replace(SPELT_OTHERWISE, (letter) => EQUIVALENTS[letter] ?? letter)
    .replace(SEPARATORS, ' ')
    .normalize('NFC')
    .replace(SPACE_IN_CJK, '')
    .trim();
}

// An import folds millions of headings. What the rules make of most characters does not depend on their neighbours,
// so it is worked out once for each: Latin, Greek, Cyrillic and Arabic letters, accents and common punctuation.
const CONTEXT_FREE = /(?![+#])[\0-\u0482\u048a-\u052f\u060c\u0621-\u0655\u1e00-\u1eff\u200b-\u202e]|[\ufe20-\ufe2f]/;
export const DROPPED = 1;
export const BY_RULES = 2;
export const SPACE = 0x20;
const CYRILLIC_I = 0x438;
const foldedUnits = new Uint16Array(0x10000);
/** Beyond any heading, and well within the number of arguments that a call may have. */
const LONGEST_BY_TABLE = 1000;

function foldUnit(unit: number): number {
  const character = String.fromCharCode(unit);
  const folded = foldByRules(`0${character}0`).slice(1, -1);
  const outcome = !CONTEXT_FREE.test(character) || folded.length > 1 ? BY_RULES : folded.charCodeAt(0) || DROPPED;
  foldedUnits[unit] = outcome;
  return outcome;
}

/** What one UTF-16 unit folds to wherever it stands, or else `DROPPED` or `BY_RULES`. */
export const foldedUnit = (unit: number): number => foldedUnits[unit] || foldUnit(unit);

/** Whether a breve stays after и or й depends on the other accents there. */
export const mayKeepBreve = (folded: number): boolean => (folded & ~1) === CYRILLIC_I;

/** Lower-case words with one space between them: what is left when everything that matching ignores is gone. */
export function fold(text: string): string {
  const { length } = text;
  if (length > LONGEST_BY_TABLE) return foldByRules(text);
  const units: number[] = [];
  let last = SPACE;
  for (let at = 0; at < length; at++) {
    // Looking the method up on the string itself is slow where strings of many inner forms pass.
    const unit = foldedUnit(String.prototype.charCodeAt.call(text, at));
    if (unit === BY_RULES || (unit === DROPPED && mayKeepBreve(last))) return foldByRules(text);
    if (unit === DROPPED || (unit === SPACE && last === SPACE)) continue;
    units.push(unit);
    last = unit;
  }
  if (last === SPACE) units.pop();
  return String.fromCharCode(...units);
}
