import { byteText, concat } from './bytes.ts';
import { decoderFor, ENCODINGS, type ReadOptions } from './encodings.ts';
import { type EncodingCandidate, MarcFileError } from './errors.ts';
import { ESCAPE } from './iso2022.ts';
import { plausibility } from './plausibility.ts';

/** Enough bytes of telling text to judge by, and few enough to try every encoding on at once. */
const EVIDENCE_SIZE = 16_000;
const CONTEXT = 200;
const MAX_CANDIDATES = 6;
/** Real MARC-8 has a few odd words in a hundred. Latin-1 read as MARC-8 has more than half. */
const CONVINCING = 0.9;

/** An acute or macron before a vowel, a cedilla before c, or a ligature: everyday MARC-8, and rare in code pages. */
const MARC8_HABIT = /[\xe2\xe5][aeiouAEIOU]|\xf0c|\xeb[a-zA-Z]\xec[a-zA-Z]/;
const MARC8_ESCAPE = new RegExp(`${String.fromCharCode(ESCAPE)}(?:\\$[,)-]?1|[(,)-][234NQS]|[bgp])`);

interface Reading extends EncodingCandidate {
  text: string;
  score: number;
}

/** The subfields or lines that hold more than ASCII. */
function evidenceIn(parts: Uint8Array[]): Uint8Array {
  const found: Uint8Array[] = [];
  let size = 0;
  for (const bytes of parts) {
    let start = 0;
    let first = -1;
    for (let at = 0; at <= bytes.length && size < EVIDENCE_SIZE; at++) {
      const byte = bytes[at] ?? 0;
      if (first < 0 && (byte > 0x7f || byte === ESCAPE)) first = at;
      if (byte === ESCAPE || (byte >= 0x20 && (first < 0 || at < first + CONTEXT || byte !== 0x20))) continue;
      if (first >= 0) {
        const piece = bytes.subarray(Math.max(start, first - CONTEXT), Math.min(at, first + 2 * CONTEXT));
        found.push(piece, Uint8Array.of(0x0a));
        size += piece.length;
      }
      first = -1;
      start = at + (byte === 0x1f ? 2 : 1);
    }
  }
  return concat(found);
}

function sampleOf(text: string): string {
  const phrases = text
    .split(/\n|\$\$?[a-z\d]|[<>"]/)
    .map((phrase) => /(?:(?<!\S).{0,24})?[^\0-\x7f].{0,24}\S{0,12}/u.exec(phrase)?.[0].replace(/^\s+|[\s,]+$/g, ''))
    .filter((phrase) => phrase !== undefined);
  return [...new Set(phrases)].slice(0, 3).join(' · ').normalize();
}

async function readings(evidence: Uint8Array, options: ReadOptions): Promise<Reading[]> {
  const all: Reading[] = [];
  for (const { encoding, label } of ENCODINGS) {
    const text = (await decoderFor(encoding, options))(evidence);
    all.push({ encoding, label, text, sample: sampleOf(text), score: plausibility(text) });
  }
  return all.sort((a, b) => b.score - a.score);
}

function question(all: Reading[]): MarcFileError {
  const candidates = all
    .filter(({ text, score }, at) => (score > 0 || at < 2) && all.findIndex((other) => other.text === text) === at)
    .slice(0, MAX_CANDIDATES)
    .map(({ encoding, label, sample }) => ({ encoding, label, sample }));
  const examples = candidates.slice(0, 2).map(({ encoding, sample }) => `as ${encoding} it reads “${sample}”`);
  return new MarcFileError(
    'ambiguous-encoding',
    `The file is not UTF-8, and its encoding cannot be told for certain: ${examples.join('; ')}. Choose the encoding, or save the file as UTF-8.`,
    candidates,
  );
}

/**
 * The encoding of bytes that are not UTF-8, or the question to put to the user. Only MARC-8 and ISO 5426 have enough
 * structure to be recognised. One code page is never preferred to another unasked: both would give real-looking words.
 */
export async function guessEncoding(
  parts: Uint8Array[],
  declared: string | undefined,
  options: ReadOptions,
): Promise<string | MarcFileError> {
  const evidence = evidenceIn(parts);
  const bytes = byteText(evidence);
  if (MARC8_ESCAPE.test(bytes) && declared !== 'iso-5426') return 'marc-8';
  if (declared === 'marc-8' || declared === 'iso-5426') {
    if (plausibility((await decoderFor(declared, options))(evidence)) >= CONVINCING) return declared;
  }
  const all = await readings(evidence, options);
  const [best, second] = all;
  const marc8 = all.find(({ encoding }) => encoding === 'marc-8');
  if (marc8 && marc8.score >= CONVINCING && MARC8_HABIT.test(bytes)) return 'marc-8';
  const isClear = best && second && best.score >= CONVINCING && second.score < CONVINCING / 2;
  return isClear && best.encoding === 'iso-5426' ? best.encoding : question(all);
}
