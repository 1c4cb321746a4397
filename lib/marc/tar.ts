import { type ByteSource, byteText } from './bytes.ts';
import { damagedArchive, INVALID, type Unpacking } from './inflate.ts';
import { decodeUtf8 } from './iso2709.ts';
import { CLUTTER, type Member } from './zip.ts';

const BLOCK = 512;
const PIECE = 128 * BLOCK;
const FILE_TYPES = '0\0';
/** GNU's and POSIX's ways to give the next member a name, or a size, that its header cannot hold. */
const LONG_NAME = 'L';
const EXTENDED = 'x';

const textIn = (bytes: Uint8Array): string => decodeUtf8(bytes).replace(/\0.*/s, '');

/** Octal digits, or from 8 GB up a binary number marked by its top bit. */
function sizeIn(header: Uint8Array): number {
  if (header[124] === 0x80) return header.subarray(125, 136).reduce((size, byte) => size * 256 + byte, 0);
  const digits = textIn(header.subarray(124, 136)).trim();
  if (!/^[0-7]+$/.test(digits)) throw damagedArchive(INVALID);
  return Number.parseInt(digits, 8);
}

async function* dataOf(
  source: ByteSource,
  size: number,
  unpacking: Unpacking,
  depth: number,
): AsyncGenerator<Uint8Array> {
  for (let left = size; left > 0; ) {
    const piece = await source.take(Math.min(left, PIECE));
    if (!piece.length) return;
    left -= piece.length;
    // The limit on expansion goes by the size of the outermost file.
    if (depth === 0) unpacking.count(piece.length, piece.length, depth);
    yield piece;
  }
  await source.take((BLOCK - (size % BLOCK)) % BLOCK);
}

export function isTar(head: Uint8Array): boolean {
  return /^ustar[\0 ]/.test(byteText(head.subarray(257, 263))) && head.subarray(0, 257).includes(0);
}

/** Walks a tar file, one member at a time. */
export async function* tarMembers(source: ByteSource, unpacking: Unpacking, depth: number): AsyncGenerator<Member> {
  let coming: { name?: string; size?: string } = {};
  let isClosed = false;
  for (let header = await source.take(BLOCK); header.length; header = await source.take(BLOCK)) {
    // Reading on through the closing zeros brings a gzip file around this one to its checksum.
    isClosed = header.every((byte) => byte === 0);
    if (isClosed || header.length < BLOCK) continue;
    if (!isTar(header)) throw damagedArchive(INVALID);
    const type = byteText(header.subarray(156, 157));
    const name = coming.name ?? textIn(header.subarray(0, 100));
    const size = coming.size ? Number(coming.size) : sizeIn(header);
    const text = type === LONG_NAME || type === EXTENDED ? textIn(await source.peek(Math.min(size, PIECE))) : '';
    coming =
      type === LONG_NAME
        ? { name: text }
        : { name: /^\d+ path=(.*)$/m.exec(text)?.[1], size: /^\d+ size=(\d+)$/m.exec(text)?.[1] };
    const chunks = dataOf(source, size, unpacking, depth);
    if (FILE_TYPES.includes(type) && !CLUTTER.test(name)) yield { name, chunks };
    // Whatever of the member was not wanted
    while (!(await chunks.next()).done);
  }
  if (!isClosed) unpacking.isCutOff = true;
}
