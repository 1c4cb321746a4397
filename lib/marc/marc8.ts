import { type CharacterSet, characterSet, decodeIso2022, type Runs } from './iso2022.ts';
import type { Decode } from './iso2709.ts';

export const MARC8_VERSION = 1;

/** The content of public/marc8.json. Each set is listed under the last character of its escape sequence. */
export interface Marc8Tables {
  version: number;
  source: string;
  sets: Record<string, Runs>;
}

// The second half of a ligature or double tilde. Unicode has one mark for both halves.
const SECOND_HALVES = [0x6c, 0x7b];

const decoders = new WeakMap<Marc8Tables, Decode>();

export function marc8Decoder(tables: Marc8Tables): Decode {
  const known = decoders.get(tables);
  if (known) return known;
  if (tables.version !== MARC8_VERSION) {
    throw new Error(`The MARC-8 tables have version ${tables.version}, and this reader needs ${MARC8_VERSION}.`);
  }
  const sets = new Map<string, CharacterSet>(Object.entries(tables.sets).map(([id, runs]) => [id, characterSet(runs)]));
  const ansel = sets.get('E') ?? characterSet([]);
  for (const code of SECOND_HALVES) ansel.set(code, '');
  const decode: Decode = (bytes) => decodeIso2022(bytes, ansel, sets);
  decoders.set(tables, decode);
  return decode;
}
