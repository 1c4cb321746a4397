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

const NOT_ASCII = /[^ -~]/;
// Accents, ligature halves, Hebrew points and Arabic vowels go. Kana voicing and Indic vowel signs
// make other names, so they stay, as does the breve of й.
const ACCENTS =
  /(?<!и)\u0306|[\u0300-\u0305\u0307-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe00-\ufe0f\ufe20-\ufe2f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670]/g;
const SILENT = /['`‘’\u02b0-\u02ff\u05f3\u05f4\u0640\u0080-\u009f\p{Cf}]|(?<=[א-ת])"(?=[א-ת])/gu;
// "C++" and "C#" are not "C".
const SEPARATORS = /(?:[^\p{L}\p{N}\p{M}+#♭♯]|(?<![\p{L}+])[+#])+/gu;
const ASCII_SEPARATORS = /(?:[^a-z0-9+#]|(?<![a-z+])[+#])+/g;
const CJK = '[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{scx=Hangul}]';
const SPACE_IN_CJK = new RegExp(`(?<=${CJK}) (?=${CJK})`, 'gu');

/** Arabic-Indic and full-width digits as 0 to 9. All three runs start at a multiple of 16. */
export function asciiDigits(text: string): string {
  return text.replace(/[\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

/** Lower-case words with one space between them: what is left when everything that matching ignores is gone. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().replace(/['`]/g, '').replace(ASCII_SEPARATORS, ' ').trim();
  return asciiDigits(text.replaceAll('´', '').normalize('NFKD').toLowerCase())
    .replace(ACCENTS, '')
    .replace(SILENT, '')
    .replace(SPELT_OTHERWISE, (letter) => EQUIVALENTS[letter] ?? letter)
    .replace(SEPARATORS, ' ')
    .normalize('NFC')
    .replace(SPACE_IN_CJK, '')
    .trim();
}
