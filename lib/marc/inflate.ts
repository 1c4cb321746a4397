import { MarcFileError } from './errors.ts';
import { EXPANSION_ALLOWANCE, MAX_EXPANSION } from './limits.ts';
import { viewOf } from './utf8.ts';

/** Compressed bytes are inflated this many at a time, which bounds what one step can give to 16 MB. */
export const STEP = 16 * 1024;

/** Deflate gives something for every block, and a block is at most 64 kB. */
const MAX_IDLE = 1_000_000;

/** Shared by all the archives inside one file, so that nesting cannot multiply the limit. */
export class Unpacking {
  isCutOff = false;
  private packed = 0;
  private unpacked = 0;
  private idle = 0;

  count(packed: number, unpacked: number, depth: number): void {
    if (depth === 0) this.packed += packed;
    this.unpacked += unpacked;
    this.idle = unpacked ? 0 : this.idle + packed;
    if (this.idle > MAX_IDLE) throw damagedArchive('it holds data that unpacks to nothing');
    if (this.unpacked > Math.max(EXPANSION_ALLOWANCE, this.packed * MAX_EXPANSION)) {
      throw new MarcFileError(
        'limit',
        `The file unpacks to more than ${MAX_EXPANSION} times its size, which no real authority file does. If you trust it, unpack it first.`,
      );
    }
  }
}

export const INVALID = 'its data is not valid';
export const WRONG_SUM = 'its checksum is wrong';

export function damagedArchive(cause: string): MarcFileError {
  return new MarcFileError('bad-archive', `The compressed file is damaged (${cause}). Download or pack it again.`);
}

/** Runs one step of an fflate stream, and gives the code of its complaint about the data, if any. */
export function inflateError(step: () => void): number | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof Error && 'code' in error && typeof error.code === 'number') return error.code;
    throw error instanceof MarcFileError ? error : damagedArchive(INVALID);
  }
}

// Four tables of 256 entries, to take four bytes a step.
const CRC_TABLE = new Int32Array(1024);
for (let at = 0; at < 1024; at++) {
  let value = at < 256 ? at : (CRC_TABLE[at - 256] ?? 0);
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  CRC_TABLE[at] = value;
}

/** fflate does not check sums, and a flipped bit in deflated data gives wrong letters more often than an error. */
export function crc32(bytes: Uint8Array, previous: number): number {
  const view = viewOf(bytes);
  let crc = ~previous;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      (CRC_TABLE[768 + (crc & 0xff)] ?? 0) ^
      (CRC_TABLE[512 + ((crc >>> 8) & 0xff)] ?? 0) ^
      (CRC_TABLE[256 + ((crc >>> 16) & 0xff)] ?? 0) ^
      (CRC_TABLE[crc >>> 24] ?? 0);
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ view.getUint8(at)) & 0xff] ?? 0);
  return ~crc >>> 0;
}
