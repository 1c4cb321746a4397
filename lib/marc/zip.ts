import { Inflate } from 'fflate';
import { type ByteSource, byteText, concat, NO_BYTES } from './bytes.ts';
import { MarcFileError, notMarc } from './errors.ts';
import { crc32, damagedArchive, INVALID, inflateError, STEP, type Unpacking, WRONG_SUM } from './inflate.ts';
import { decodeUtf8 } from './iso2709.ts';
import { viewOf } from './utf8.ts';

const HEADER_SIZE = 30;
const LOCAL_HEADER = 'PK\x03\x04';
const DIRECTORY = /^PK[\cA\cE\cF]/;
const DESCRIPTOR = 0x08074b50;
const LONGEST_DESCRIPTOR = 24;
const ENCRYPTED = 1;
const SIZES_FOLLOW = 8;
const STORED = 0;
const DEFLATED = 8;
const ZIP64 = 1;

/** Folders, and what macOS and Windows leave in them */
export const CLUTTER = /[/\\]$|(?:^|[/\\])(?:__MACOSX[/\\]|\._|\.DS_Store$|Thumbs\.db$)/;
const OFFICE_PART = /^(?:\[Content_Types\]\.xml|mimetype|(?:xl|word|docProps|_rels)\/.*\.(?:xml|rels))$/;

interface Entry {
  name: string;
  flags: number;
  method: number;
  crc: number;
  /** Compressed. Unknown where the zip was written as a stream. */
  size: number | undefined;
}

export interface Member {
  name: string;
  chunks: AsyncGenerator<Uint8Array>;
}

function zip64Size(extra: Uint8Array): number {
  const view = viewOf(extra);
  for (let at = 0; at + 20 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === ZIP64) return Number(view.getBigUint64(at + 12, true));
  }
  throw damagedArchive(INVALID);
}

async function readEntry(source: ByteSource, header: DataView): Promise<Entry> {
  const name = decodeUtf8(await source.take(header.getUint16(26, true)));
  const extra = await source.take(header.getUint16(28, true));
  const flags = header.getUint16(6, true);
  const written = header.getUint32(18, true);
  const size = flags & SIZES_FOLLOW ? undefined : written === 0xffffffff ? zip64Size(extra) : written;
  return { name, flags, method: header.getUint16(8, true), crc: header.getUint32(14, true), size };
}

/** The place of a descriptor that states its own distance from the member's start, which data does not do by chance. */
function descriptorAt(bytes: Uint8Array, taken: number): number {
  const view = viewOf(bytes);
  for (let at = bytes.indexOf(0x50); at >= 0 && at + 16 <= bytes.length; at = bytes.indexOf(0x50, at + 1)) {
    if (view.getUint32(at, true) === DESCRIPTOR && view.getUint32(at + 8, true) === (taken + at) % 2 ** 32) return at;
  }
  return -1;
}

/** The member's bytes as they lie in the file. Fills in the entry's checksum where that follows them. */
async function* packedData(source: ByteSource, entry: Entry, unpacking: Unpacking): AsyncGenerator<Uint8Array> {
  for (let taken = 0; taken !== entry.size; ) {
    const ahead = entry.size === undefined ? await source.peek(STEP + LONGEST_DESCRIPTOR) : NO_BYTES;
    const end = descriptorAt(ahead, taken);
    const step = await source.take(end >= 0 ? end : Math.min(STEP, (entry.size ?? Infinity) - taken));
    taken += step.length;
    yield step;
    if (end >= 0) {
      entry.crc = viewOf(await source.take(16)).getUint32(4, true);
      // Zip64 has sizes of eight bytes.
      if (byteText(await source.peek(2)) !== 'PK') await source.take(8);
      return;
    }
    if (!step.length) {
      unpacking.isCutOff = true;
      return;
    }
  }
}

async function* unpackedData(
  source: ByteSource,
  entry: Entry,
  unpacking: Unpacking,
  depth: number,
): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const stream = new Inflate((bytes) => output.push(bytes));
  let crc = 0;
  for await (const step of packedData(source, entry, unpacking)) {
    if (entry.method === STORED) output.push(step);
    else if (inflateError(() => stream.push(step)) !== undefined) throw damagedArchive(INVALID);
    const bytes = concat(output.splice(0));
    unpacking.count(step.length, bytes.length, depth);
    crc = crc32(bytes, crc);
    yield bytes;
  }
  if (crc !== entry.crc && !unpacking.isCutOff) throw damagedArchive(WRONG_SUM);
}

function refuseUnreadable({ name, flags, method }: Entry): void {
  if (OFFICE_PART.test(name)) throw notMarc('a spreadsheet or word-processor document');
  if (flags & ENCRYPTED) throw new MarcFileError('bad-archive', 'The zip file has a password. Unpack it first.');
  if (method !== STORED && method !== DEFLATED) {
    throw new MarcFileError('bad-archive', `${name} is compressed by a method other than Deflate. Unpack it first.`);
  }
}

/**
 * Walks a zip file from its start, one member at a time. fflate's Unzip pushes whole members at its own pace,
 * gives no checksums, and takes any "PK" signature in the data for a member's end.
 */
export async function* zipMembers(source: ByteSource, unpacking: Unpacking, depth: number): AsyncGenerator<Member> {
  for (;;) {
    const header = await source.take(HEADER_SIZE);
    const signature = byteText(header.subarray(0, 4));
    if (DIRECTORY.test(signature)) return;
    if (header.length < HEADER_SIZE) {
      unpacking.isCutOff = true;
      return;
    }
    if (signature !== LOCAL_HEADER) throw damagedArchive(INVALID);
    const entry = await readEntry(source, viewOf(header));
    refuseUnreadable(entry);
    const chunks = unpackedData(source, entry, unpacking, depth);
    if (!CLUTTER.test(entry.name)) yield { name: entry.name, chunks };
    // Whatever of the member was not wanted
    while (!(await chunks.next()).done);
  }
}
