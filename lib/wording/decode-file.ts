import { utf16Order } from '../marc/utf16.ts';
import { type OwnPhrases, parseWordingFile, WordingFileError } from './wording-file.ts';

/** Every phrase of every language, at full length, comes to less. */
const MAX_BYTES = 5_000_000;

/** Reads a wording file as an editor saved it. Throws `WordingFileError`, and never guesses a code page. */
export async function decodeWordingFile(file: Blob): Promise<OwnPhrases> {
  if (file.size > MAX_BYTES) throw new WordingFileError(1, 'this file is far too large to be a wording file.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes).replace(/\r\n?/g, '\n');
  const garbled = text.split('\n').findIndex((line) => line.includes('\ufffd'));
  if (garbled >= 0) throw new WordingFileError(garbled + 1, 'this is not UTF-8. Save the file as UTF-8.');
  return parseWordingFile(text);
}
