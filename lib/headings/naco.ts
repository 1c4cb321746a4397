import { asciiDigits, LETTER_EQUIVALENTS } from './fold.ts';

/**
 * One subfield under the NACO normalisation rules (2009), in lower case. They find conflicts between
 * records; they are stricter than `fold` about commas and looser about non-Latin marks.
 */
export function nacoNormalise(text: string, keepFirstComma = false): string {
  const filing = text.replace(/\u0098[^\u009c]*\u009c/g, '').trim();
  const kept = asciiDigits(filing.normalize('NFKD').toLowerCase())
    .replace(/[^ -~]/g, (letter) => LETTER_EQUIVALENTS[letter] ?? letter)
    .replace(/['[\]\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Lm}\p{M}]/gu, '')
    .replace(/[^\p{L}\p{N}\p{Sc}#&@+♭♯,]/gu, ' ')
    .replace(/[\s,]+$/, '');
  const comma = keepFirstComma ? kept.indexOf(',') : -1;
  const normal = kept.replace(/,/g, (mark, at: number) => (at === comma ? mark : ' '));
  return normal.replace(/ +/g, ' ').trim() || filing.toLowerCase();
}
