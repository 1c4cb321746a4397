import { FlateErrorCode, Gunzip } from 'fflate';
import { type ByteSource, byteText, concat, NO_BYTES } from './bytes.ts';
import { crc32, damagedArchive, INVALID, inflateError, STEP, type Unpacking, WRONG_SUM } from './inflate.ts';

/** Unpacks with fflate, since DecompressionStream stops with an error at the second member of joined files. */
export async function* gunzip(source: ByteSource, unpacking: Unpacking, depth: number): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  let recent = [NO_BYTES, NO_BYTES];
  let crc = 0;
  // fflate does not hand over a member's trailer, but it is among the bytes just pushed.
  const hasRightSum = (): boolean =>
    byteText(concat(recent)).includes(
      String.fromCharCode(crc & 255, (crc >>> 8) & 255, (crc >>> 16) & 255, crc >>> 24),
    );

  const stream = new Gunzip((bytes) => {
    crc = crc32(bytes, crc);
    output.push(bytes);
  });
  stream.onmember = (): void => {
    if (!hasRightSum()) throw damagedArchive(WRONG_SUM);
    crc = 0;
  };

  for (;;) {
    const step = await source.take(STEP);
    if (step.length) recent = [...recent.slice(-1), step];
    const error = inflateError(() => stream.push(step, !step.length));
    const bytes = concat(output.splice(0));
    unpacking.count(step.length, bytes.length, depth);
    yield bytes;
    if (error === FlateErrorCode.UnexpectedEOF) unpacking.isCutOff = true;
    // Tape and some servers pad the file with zeros.
    else if (error === FlateErrorCode.InvalidHeader && crc && hasRightSum() && !step.at(-1)) return;
    else if (error !== undefined) throw damagedArchive(INVALID);
    else if (step.length) continue;
    else if (!hasRightSum()) throw damagedArchive(WRONG_SUM);
    return;
  }
}
