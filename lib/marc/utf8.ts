import { ESCAPE, UNREADABLE } from './iso2022.ts';
import { decodeUtf8 } from './iso2709.ts';

/**
 * 'escaped' is ASCII with escape characters, which is how MARC-8 writes other scripts.
 * 'doubled' is valid, but was once taken for Latin-1 and encoded again.
 */
export type Utf8Verdict = 'ascii' | 'escaped' | 'utf-8' | 'doubled' | 'invalid';

export const DOUBLED =
  'Some text was converted to UTF-8 twice before it got here, so that “é” reads “Ã©”. It was left as it is.';

/** Ã, Ä, Å, Ì, Ð and Ñ: the first bytes of Latin letters, accents and Cyrillic, read as Latin-1 and encoded again. */
const DOUBLED_LEADS = new Set([0xc383, 0xc384, 0xc385, 0xc38c, 0xc390, 0xc391]);

/** The length of the well-formed sequence that begins at a byte above 0x7F, or 0. */
function sequenceLength(view: DataView, at: number, end: number): number {
  const lead = view.getUint8(at);
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (!length || at + length > end) return 0;
  const second = view.getUint8(at + 1);
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  for (let next = 2; next < length; next++) if ((view.getUint8(at + next) & 0xc0) !== 0x80) return 0;
  return length;
}

/** Validates without making a string, four bytes at a time: every byte of an import passes through here. */
export function checkUtf8(view: DataView, start: number, end: number): Utf8Verdict {
  let verdict: Utf8Verdict = 'ascii';
  let at = start;
  while (at < end) {
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      // A top bit is set by a byte above 0x7F, or by the borrow from a byte that equals ESCAPE.
      if ((word | ((word ^ 0x1b1b1b1b) - 0x01010101)) & 0x80808080) break;
    }
    for (const stop = Math.min(at + 4, end); at < stop; ) {
      const byte = view.getUint8(at);
      const length = byte < 0x80 ? 1 : sequenceLength(view, at, end);
      if (!length) return 'invalid';
      if (byte === 0xc2 && at >= start + 2 && DOUBLED_LEADS.has(view.getUint16(at - 2))) verdict = 'doubled';
      else if (length > 1 && verdict !== 'doubled') verdict = 'utf-8';
      else if (byte === ESCAPE && verdict === 'ascii') verdict = 'escaped';
      at += length;
    }
  }
  return verdict;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether invalid bytes are UTF-8 with a flaw, and not another encoding, in which few sequences are valid by chance. */
export function isFlawedUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = decodeUtf8(bytes).replace(/[\0-\x7f]+/g, '');
  const flaws = beyondAscii.split(UNREADABLE).length - 1;
  return beyondAscii.length - flaws >= 2 * flaws;
}
