import { characterSet, decodeIso2022 } from './iso2022.ts';
import type { Decode } from './iso2709.ts';

const EXTENDED_LATIN = characterSet([
  [0x21, '¡„£$¥†§′‘“«♭©℗®ʻʼ‚'],
  [0x36, '‡·″’”»♯ʹʺ¿'],
  [0x40, '\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c'],
  [0x50, '\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d'],
  [0x5d, '\u0360'],
  [0x61, 'ÆĐ'],
  [0x66, 'Ĳ'],
  [0x68, 'ŁØŒ'],
  [0x6c, 'Þ'],
  [0x71, 'æđð'],
  [0x75, 'ıĳ'],
  [0x78, 'łøœßþ'],
])
  // The second halves of the double marks
  .set(0x5e, '')
  .set(0x5f, '');

const SETS = new Map([['P', EXTENDED_LATIN]]);

/** UNIMARC's Latin character set before Unicode. */
export const decodeIso5426: Decode = (bytes) => decodeIso2022(bytes, EXTENDED_LATIN, SETS);
