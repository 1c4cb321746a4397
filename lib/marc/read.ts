import { AlephReader } from './aleph.ts';
import { ByteSource, type Chunks, chunksOf, MIN_PIECE } from './bytes.ts';
import { archiveKind, declaredInXml, detectFormat, type Format, refuseBySignature } from './detect.ts';
import { type ReadOptions, requireEncoding } from './encodings.ts';
import { MarcFileError, notMarc } from './errors.ts';
import { gunzip } from './gzip.ts';
import { damagedArchive, Unpacking } from './inflate.ts';
import { readIso2709 } from './iso2709-read.ts';
import type { ReadItem, TextReader, Where } from './items.ts';
import { JsonReader } from './json.ts';
import { MAX_ARCHIVE_DEPTH } from './limits.ts';
import { LinesReader } from './lines.ts';
import { MrkReader } from './mrk.ts';
import { tarMembers } from './tar.ts';
import { readText } from './text-read.ts';
import { utf16Order, utf16ToUtf8 } from './utf16.ts';
import { XmlReader } from './xml.ts';
import { type Member, zipMembers } from './zip.ts';

export type { ReadOptions } from './encodings.ts';
export { describeWhere, type ReadItem, type Where } from './items.ts';
export type { Marc8Tables } from './marc8.ts';

type Batches = AsyncGenerator<ReadItem[]>;

const TEXT_READERS: Record<Exclude<Format, 'iso2709'>, (options: ReadOptions) => TextReader> = {
  xml: () => new XmlReader(),
  json: () => new JsonReader(),
  mrk: (options) => new MrkReader(options),
  aleph: () => new AlephReader(),
  lines: () => new LinesReader(),
};

async function* readPlain(bytes: ByteSource, givenOptions: ReadOptions): Batches {
  const order = utf16Order(await bytes.peek(MIN_PIECE));
  const source = order ? new ByteSource(utf16ToUtf8(bytes, order)) : bytes;
  const head = await source.peek(MIN_PIECE);
  const options = order ? { ...givenOptions, encoding: 'utf-8' } : givenOptions;
  const format = detectFormat(head);
  if (format === 'iso2709') yield* readIso2709(source, options);
  else yield* readText(source, TEXT_READERS[format](options), declaredInXml(head), options);
}

/** A member that is not MARC, such as a read-me, is passed over with a notice, so long as another one is MARC. */
async function* readMembers(
  members: AsyncIterable<Member>,
  options: ReadOptions,
  unpacking: Unpacking,
  depth: number,
): Batches {
  let refusal: MarcFileError | undefined;
  let hasMarc = false;
  for await (const { name, chunks } of members) {
    try {
      for await (const items of readAny(chunks, options, unpacking, depth + 1)) {
        for (const { where } of items) where.member = name;
        yield items;
      }
      hasMarc = true;
    } catch (error) {
      if (!(error instanceof MarcFileError)) throw error;
      const named = new MarcFileError(error.code, `${name}: ${error.message}`, error.candidates);
      if (error.code !== 'not-marc' && error.code !== 'html' && error.code !== 'empty') throw named;
      refusal ??= named;
      yield [{ kind: 'notice', where: { member: name, record: 1 }, message: `Skipped. ${error.message}` }];
    }
  }
  if (!hasMarc) throw refusal ?? notMarc('an archive with no files in it');
}

async function* readAny(chunks: Chunks, options: ReadOptions, unpacking: Unpacking, depth: number): Batches {
  const source = new ByteSource(chunks);
  const head = await source.peek(MIN_PIECE);
  refuseBySignature(head);
  const archive = archiveKind(head);
  if (archive && depth === MAX_ARCHIVE_DEPTH) {
    throw new MarcFileError('limit', `The file is packed more than ${depth} times over. Unpack it first.`);
  }
  if (archive === 'gzip') yield* readAny(gunzip(source, unpacking, depth), options, unpacking, depth + 1);
  else if (archive === 'zip') yield* readMembers(zipMembers(source, unpacking, depth), options, unpacking, depth);
  else if (archive === 'tar') yield* readMembers(tarMembers(source, unpacking, depth), options, unpacking, depth);
  else yield* readPlain(source, options);
}

/**
 * Reads MARC records in any format, encoding and packing, all told by content. Gives a batch for each piece of the file.
 * Throws `MarcFileError` if the file as a whole is unusable. Cancels the stream when left early.
 */
export async function* readRecords(stream: ReadableStream<Uint8Array>, options: ReadOptions): Batches {
  const encoding = options.encoding ? requireEncoding(options.encoding) : undefined;
  const chunks = chunksOf(stream);
  const unpacking = new Unpacking();
  let tables: ReturnType<ReadOptions['loadMarc8']> | undefined;
  const loadMarc8: ReadOptions['loadMarc8'] = () => (tables ??= options.loadMarc8());
  let where: Where = { record: 1 };
  try {
    for await (const items of readAny(chunks, { encoding, loadMarc8 }, unpacking, 0)) {
      where = items.at(-1)?.where ?? where;
      if (items.length) yield items;
    }
  } catch (error) {
    throw unpacking.isCutOff && error instanceof MarcFileError && error.code !== 'ambiguous-encoding'
      ? damagedArchive('it is cut off')
      : error;
  } finally {
    await chunks.return(undefined);
  }
  const message = 'The compressed file is cut off here, and any later records are missing.';
  if (unpacking.isCutOff) yield [{ kind: 'notice', where, message, isCutOff: true }];
}
