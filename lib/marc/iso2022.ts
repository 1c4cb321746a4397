// What MARC-8 and ISO 5426 share: a lower and an upper character set, changed by escape sequences,
// and accents that come before their letter.

/** Characters with consecutive codes, each run after its first code. */
export type Runs = [number, string][];
export type CharacterSet = Map<number, string>;

export const ESCAPE = 0x1b;
export const UNREADABLE = '\ufffd';

const ASCII = characterSet([[0x21, String.fromCharCode(...Array.from({ length: 94 }, (_, at) => 0x21 + at))]]);
const UNKNOWN = characterSet([]);
const EAST_ASIAN = '1';
/** The non-sorting marks, the joiner and the non-joiner. */
const CONTROLS: Record<number, string> = { 136: '\u0098', 137: '\u009c', 141: '\u200d', 142: '\u200c' };
/** The marks that come before their letter: all but Arabic's superscript alef. */
const MARK = /(?!\u0670)\p{M}/u;
const REFERENCE = /^&#x([\da-f]{2,6});/i;

// Byte for character, for the ASCII stretches. Exact below 0x80 only.
const ascii = new TextDecoder();

export function characterSet(runs: Runs): CharacterSet {
  return new Map(runs.flatMap(([first, run]) => [...run].map((character, at) => [first + at, character] as const)));
}

/** The character that a `&#x...;` at that place stands for, and the reference's length. */
function referenceAt(bytes: Uint8Array, at: number): [string, number] | undefined {
  const match = bytes[at + 1] === 0x23 && REFERENCE.exec(String.fromCharCode(...bytes.subarray(at, at + 10)));
  if (!match) return undefined;
  const code = Number.parseInt(match[1] ?? '', 16);
  return code >= 0x20 && code <= 0x10ffff ? [String.fromCodePoint(code), match[0].length] : undefined;
}

function plainEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  for (let byte = bytes[at] ?? 0x80; byte < 0x7f && byte !== ESCAPE && byte !== 0x26; byte = bytes[at] ?? 0x80) at++;
  return at;
}

/** Each subfield, field and line starts afresh, with ASCII below and `initial` above. A byte with no meaning gives U+FFFD. */
export function decodeIso2022(bytes: Uint8Array, initial: CharacterSet, sets: Map<string, CharacterSet>): string {
  const wide = sets.get(EAST_ASIAN);
  let lower = ASCII;
  let upper = initial;
  let text = '';
  let marks = '';
  const add = (character: string): void => {
    text += character + marks;
    marks = '';
  };

  for (let at = 0; at < bytes.length; ) {
    const end = lower === ASCII && upper === initial && !marks ? plainEnd(bytes, at) : at;
    if (end > at + 16) {
      text += ascii.decode(bytes.subarray(at, end));
      at = end;
      continue;
    }
    const byte = bytes[at] ?? 0;
    const set = byte < 0x80 ? lower : upper;
    const reference = byte === 0x26 && lower === ASCII ? referenceAt(bytes, at) : undefined;
    at += reference?.[1] ?? 1;
    if (reference) add(reference[0]);
    else if (byte === ESCAPE) {
      let isUpper = false;
      for (let next = bytes[at] ?? 0; next > 0x20 && next < 0x30; next = bytes[++at] ?? 0) {
        isUpper ||= next === 0x29 || next === 0x2d;
      }
      const id = (bytes[at] ?? 0) < 0x30 ? '' : String.fromCharCode(bytes[at++] ?? 0);
      const chosen = id === 's' || id === 'B' ? ASCII : (sets.get(id) ?? UNKNOWN);
      if (isUpper) upper = chosen;
      else lower = chosen;
    } else if (byte < 0x20) {
      add('');
      text += String.fromCharCode(byte);
      lower = ASCII;
      upper = initial;
    } else if (byte === 0x20) add(' ');
    else if (byte >= 0x80 && byte <= 0xa0) text += CONTROLS[byte] ?? UNREADABLE;
    else {
      let code = byte & 0x7f;
      if (set === wide) {
        code = (code << 16) | (((bytes[at] ?? 0) & 0x7f) << 8) | ((bytes[at + 1] ?? 0) & 0x7f);
        // An unknown character may be one cut short, and must not take a delimiter with it.
        if (set.has(code)) at += 2;
      }
      const character = set.get(code) ?? UNREADABLE;
      if (set !== ASCII && (!character || MARK.test(character))) marks += character;
      else add(character);
    }
  }
  return text + marks;
}
