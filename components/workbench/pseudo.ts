import { ENGLISH } from '../../lib/wording/catalogues.ts';
import type { Phrases } from '../../lib/wording/fill.ts';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED = 'àƀçďéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÅƁÇĎÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ';

/** Accents show what is not translated, brackets what is clipped, and doubled vowels what a longer language does. */
function pseudo(phrase: string): string {
  const lengthened = phrase.replace(/\{\w+\}|[a-z]/gi, (part) =>
    part.length > 1 ? part : ACCENTED.charAt(PLAIN.indexOf(part)).repeat(/[aeiou]/.test(part) ? 2 : 1),
  );
  return `[${lengthened}]`;
}

export const PSEUDO_PHRASES: Phrases = Object.fromEntries(
  Object.entries(ENGLISH).map(([key, phrase]) => [key, key.startsWith('layout.') ? phrase : pseudo(phrase)]),
);
