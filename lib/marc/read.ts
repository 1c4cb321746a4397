import { MarcFileError, notMarc } from './errors.ts';
import { isSound, parseIso2709, RECORD_END } from './iso2709.ts';
import type { ReadItem } from './items.ts';
import { LinesReader } from './lines.ts';
import type { Marc8Tables } from './marc8.ts';
import { XmlReader } from './xml.ts';

export { describeWhere, type ReadItem, type RecordItem, type Where } from './items.ts';
export type { Marc8Tables };

export interface ReadOptions {
  encoding?: string;
  loadMarc8(): Promise<Marc8Tables>;
}

export async function* readRecords(
  stream: ReadableStream<Uint8Array>,
  _options: ReadOptions,
): AsyncGenerator<ReadItem[]> {
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  if (!bytes.length) throw new MarcFileError('empty', 'The file is empty.');
  if (!bytes.subarray(0, 100_000).includes(RECORD_END)) {
    const text = new TextDecoder().decode(bytes);
    const reader = /^\s*</.test(text) ? new XmlReader() : new LinesReader();
    const items = [...reader.push(text), ...reader.end()];
    if (reader instanceof LinesReader && !items.some(({ kind }) => kind === 'record')) throw notMarc('plain text');
    yield items;
    return;
  }
  const items: ReadItem[] = [];
  for (let byte = 0, record = 1; byte < bytes.length; record++) {
    const iso = bytes.subarray(byte, bytes.indexOf(RECORD_END, byte) + 1 || bytes.length);
    const where = { record, byte };
    if (isSound(iso, 0, iso.length))
      items.push({ kind: 'record', where, iso, parse: (keep) => parseIso2709(iso, keep) });
    else items.push({ kind: 'damaged', where, reason: 'The directory does not match the fields.' });
    byte += iso.length;
    if (items.length === 1000) yield items.splice(0);
  }
  yield items;
}
