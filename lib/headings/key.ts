import { type Filing, filingOf } from './parse.ts';

/*
 * A heading's key is  words END role year.  END sorts before a space, so keys file word by word.
 * The role puts authorised headings before the tracings that mention them, however many those are,
 * and the first year lets a look-up pass over a thousand other John Smiths without reading them.
 * A number's key is  NUMBER number END role.  Links to a number are filed apart, under LINK: most files have
 * few, so looking for them costs no block of its own.
 */
export const END = '\x01';
const NUMBER = '\x02';
const LINK = '\x03';
/** Long enough to tell real headings apart; matches are confirmed against the record. */
export const MAX_WORDS_LENGTH = 160;

export const KEY_ROLES = { own: 'a', variant: 'b', related: 'c' } as const;
export type KeyRole = keyof typeof KEY_ROLES;

export function keyWords(words: string): string {
  return words.length > MAX_WORDS_LENGTH ? words.slice(0, MAX_WORDS_LENGTH).toWellFormed() : words;
}

export function keyYear({ spans }: Pick<Filing, 'spans'>): string {
  return String(spans[0]?.start ?? '');
}

/** A heading is filed with its qualifiers and, where it has some, without. */
export function headingKeys(form: string, role: KeyRole): string[] {
  const parsed = filingOf(form);
  if (!parsed.words) return [];
  const tail = END + KEY_ROLES[role] + keyYear(parsed);
  const full = keyWords(parsed.words) + tail;
  return parsed.core === parsed.words ? [full] : [full, keyWords(parsed.core) + tail];
}

/** Without a role, the prefix of a record's own numbers. */
export function numberKey(number: string, role?: KeyRole): string {
  return (role === 'related' ? LINK : NUMBER) + keyWords(number) + END + (role ? KEY_ROLES[role] : '');
}

/** Heading keys start here; numbers sort before. */
export const FIRST_HEADING_KEY = ' ';

export function splitKey(key: string): { words: string; role: string; year: string } {
  const end = key.indexOf(END);
  return { words: key.slice(0, end), role: key.charAt(end + 1), year: key.slice(end + 2) };
}
