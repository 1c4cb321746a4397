import { execFileSync } from 'node:child_process';
import { appendFileSync, closeSync, fsyncSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseIso2709, RECORD_END } from '../../lib/marc/iso2709.ts';
import { isDataField } from '../../lib/marc/record.ts';
import { inventedFile } from '../support/authority-records.ts';
import { hasShared, shared } from '../support/shared.ts';

export const RECORDS_USED = hasShared ? 'copies of 5,000 LC name records' : 'invented records';

export function makeFile(folder: string, count: number): string {
  const path = join(folder, `${count}.mrc`);
  if (statSync(path, { throwIfNoEntry: false })) return path;
  if (hasShared) {
    const source = shared('data/authorities/marc21/naco-5000.mrc');
    execFileSync(process.execPath, [shared('tools/scale-marc.mjs'), source, String(count), path]);
  } else {
    for (let done = 0; done < count; done += 10_000)
      appendFileSync(path, inventedFile(Math.min(10_000, count - done), done));
  }
  // Otherwise the system would be writing this file out during the measurement.
  const file = openSync(path, 'r+');
  fsyncSync(file);
  closeSync(file);
  return path;
}

/** Headings from all over the file, the same ones in every run. */
export function* headingsIn(path: string): Generator<string, never> {
  const buffer = Buffer.alloc(200_000);
  const { size } = statSync(path);
  for (let step = 1; ; step++) {
    const file = openSync(path, 'r');
    // Multiples of the golden ratio spread evenly and never repeat.
    const bytes = buffer.subarray(
      0,
      readSync(file, buffer, { position: Math.floor(((step * 0.6180339887498949) % 1) * size) }),
    );
    closeSync(file);
    const start = bytes.indexOf(RECORD_END) + 1;
    const end = bytes.indexOf(RECORD_END, start) + 1;
    if (start === 0 || end === 0) continue;
    const { leader, fields } = parseIso2709(bytes.subarray(start, end), (tag) => tag.startsWith('1'));
    const [field] = fields;
    if (field && isDataField(field) && 'acn'.includes(leader.charAt(5)))
      yield field.subfields.map(({ value }) => value).join(' ');
  }
}
