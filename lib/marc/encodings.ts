import { MarcFileError } from './errors.ts';
import type { Decode } from './iso2709.ts';
import { decodeIso5426 } from './iso5426.ts';
import { type Marc8Tables, marc8Decoder } from './marc8.ts';

export interface ReadOptions {
  /** How to read whatever is not UTF-8: one of `ENCODINGS`, or another name from the WHATWG Encoding Standard. */
  encoding?: string;
  /** Gives the content of public/marc8.json. Called only when a file needs it. */
  loadMarc8(): Promise<Marc8Tables>;
}

/** The encodings a user may choose. Where two read a file equally well, the earlier is offered first. */
export const ENCODINGS: readonly { encoding: string; label: string }[] = [
  { encoding: 'utf-8', label: 'Unicode (UTF-8)' },
  { encoding: 'windows-1252', label: 'Western European (Windows-1252, ISO 8859-1)' },
  { encoding: 'marc-8', label: 'MARC-8 (ANSEL)' },
  { encoding: 'iso-5426', label: 'UNIMARC Latin (ISO 5426)' },
  { encoding: 'windows-1250', label: 'Central European (Windows-1250)' },
  { encoding: 'iso-8859-2', label: 'Central European (ISO 8859-2)' },
  { encoding: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { encoding: 'koi8-r', label: 'Cyrillic (KOI8-R)' },
  { encoding: 'ibm866', label: 'Cyrillic (DOS 866)' },
  { encoding: 'iso-8859-5', label: 'Cyrillic (ISO 8859-5)' },
  { encoding: 'iso-8859-15', label: 'Western European (ISO 8859-15)' },
  { encoding: 'macintosh', label: 'Western European (Mac OS Roman)' },
  { encoding: 'windows-1253', label: 'Greek (Windows-1253)' },
  { encoding: 'windows-1254', label: 'Turkish (Windows-1254)' },
  { encoding: 'windows-1255', label: 'Hebrew (Windows-1255)' },
  { encoding: 'windows-1256', label: 'Arabic (Windows-1256)' },
  { encoding: 'windows-1257', label: 'Baltic (Windows-1257)' },
  { encoding: 'windows-1258', label: 'Vietnamese (Windows-1258)' },
  { encoding: 'gb18030', label: 'Simplified Chinese (GB 18030, GBK)' },
  { encoding: 'big5', label: 'Traditional Chinese (Big5)' },
  { encoding: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { encoding: 'euc-jp', label: 'Japanese (EUC-JP)' },
  { encoding: 'euc-kr', label: 'Korean (EUC-KR)' },
  { encoding: 'windows-874', label: 'Thai (Windows-874)' },
];

/** "Latin1" gives 'windows-1252', "MARC8" gives 'marc-8'. */
export function encodingNamed(name: string): string | undefined {
  if (/^(?:marc-?8|ansel)$/i.test(name)) return 'marc-8';
  if (/^iso[-_ ]?5426$/i.test(name)) return 'iso-5426';
  try {
    return new TextDecoder(name.replace(/^latin-/i, 'latin')).encoding;
  } catch {
    return undefined;
  }
}

export function requireEncoding(name: string): string {
  const encoding = encodingNamed(name);
  if (encoding) return encoding;
  const known = ENCODINGS.map((entry) => entry.encoding).join(', ');
  throw new MarcFileError('unknown-encoding', `“${name}” is not a known encoding. Choose one of: ${known}.`);
}

export function labelOf(encoding: string): string {
  return ENCODINGS.find((entry) => entry.encoding === encoding)?.label ?? encoding;
}

export function unreadableIn(encoding: string): string {
  return `The record has bytes that mean nothing in ${labelOf(encoding)}.`;
}

export async function decoderFor(encoding: string, options: ReadOptions): Promise<Decode> {
  if (encoding === 'marc-8') return marc8Decoder(await options.loadMarc8());
  if (encoding === 'iso-5426') return decodeIso5426;
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes);
}
