import type { Decode } from './iso2709.ts';

/** The Library of Congress's MARCMaker names for MARC-8 bytes, in rows of consecutive codes. "-" is a gap. */
const ROWS: [number, string][] = [
  [0x1b, 'esc'],
  [0x24, 'dollar'],
  [0x24, 'curren'],
  [0x5c, 'bsol'],
  [0x7b, 'lcub - rcub'],
  [0x8d, 'joiner nonjoin'],
  [0xa1, 'Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring'],
  [0xb0, 'mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth - ohorn uhorn'],
  [0xc0, 'deg scriptl phono copy sharp iquest iexcl szlig euro'],
  [0xe0, 'hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra'],
  [0xf0, 'cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil - - commaa'],
  [0xa2, 'Oslash'],
  [0xae, 'alif - ayn - oslash'],
  [0xe8, 'diaer'],
];
const CODES = new Map(
  ROWS.flatMap(([first, names]) => names.split(' ').map((name, at) => [name, first + at] as const)),
);
const FIRST_ACCENT = 0xe0;

const MNEMONIC = /\{([A-Za-z\d]{2,10}|U\+[\dA-Fa-f]{4,6})\}/;

function ascii(text: string): number[] {
  return [...text].map((character) => character.charCodeAt(0));
}

function bytesOf(name: string): number[] | undefined {
  const code = CODES.get(name);
  if (code) return [code];
  if (name.startsWith('U+')) return ascii(`&#x${name.slice(2)};`);
  if (/^[2-9A-F][\dA-F]$|^1B$/.test(name)) return [Number.parseInt(name, 16)];
  // A letter and its accent in one, as in {eacute}
  const accent = CODES.get(name.slice(1)) ?? 0;
  return accent >= FIRST_ACCENT ? [accent, name.charCodeAt(0)] : undefined;
}

/** Whether the text has more than {dollar}, which alone needs no tables. True of a name cut short, too. */
export function needsMarc8(text: string): boolean {
  return /\{(?!dollar\})/.test(text);
}

/** Mnemonics stand for MARC-8 bytes, so the value is put back into MARC-8 and decoded. Unknown names stay as written. */
export function expandMnemonics(value: string, decodeMarc8: Decode | undefined): string {
  if (!decodeMarc8 || !needsMarc8(value)) return value.replaceAll('{dollar}', '$');
  const bytes = value.split(MNEMONIC).flatMap((part, at) => {
    if (at % 2) return bytesOf(part) ?? ascii(`{${part}}`);
    return ascii(part.replace(/[^\0-~]/gu, (character) => `&#x${character.codePointAt(0)?.toString(16)};`));
  });
  return decodeMarc8(Uint8Array.from(bytes));
}
