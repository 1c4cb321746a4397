import { isUtf8 } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { MarcFileError } from '../../../lib/marc/errors.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { checkUtf8, viewOf } from '../../../lib/marc/utf8.ts';
import { toLines } from '../../../lib/marc/write-lines.ts';
import { toXml } from '../../support/marcxml.ts';
import { fieldsOf, fixture, LEADER, MARC8_LEADER, person, read, samples, toIso, toMij } from './support.ts';

fc.configureGlobal({ seed: 2709, numRuns: 150 });

const pieces = [
  'a',
  'Z',
  '1',
  '25.00',
  ' ',
  '$',
  '|',
  '‡',
  '#',
  '\\',
  '{dollar}',
  '{U+',
  '<',
  '&',
  '"',
  'é',
  '魯',
  '𠮷',
  '-',
];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join('').trimEnd());
const indicator = fc.constantFrom(' ', '0', '1');
const subfield = fc.record({ code: fc.constantFrom(...'abw0359'), value: text });
const field = fc.oneof(
  fc.record({ tag: fc.constantFrom('001', '003', '008'), value: text }),
  fc.record({
    tag: fc.constantFrom('001', '100', '400', '670', 'CAT'),
    ind1: indicator,
    ind2: indicator,
    subfields: fc.array(subfield, { minLength: 1, maxLength: 4 }),
  }),
);
const record = fc.record({ leader: fc.constant(LEADER), fields: fc.array(field, { minLength: 1, maxLength: 5 }) });

const WRITERS = [
  ['ISO 2709', (records) => toIso(records)],
  ['XML', toXml],
  ['XML off the plain path', (records) => toXml(records).replaceAll('<leader>', '<leader >')],
  ['JSON', (records) => records.map((one) => JSON.stringify(toMij(one))).join('\n')],
  ['lines', (records) => records.map(toLines).join('\n\n')],
];

test.each(WRITERS)('%s: what is written is read back', (_, write) =>
  fc.assert(
    fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 3 }), async (records) => {
      expect(fieldsOf((await read(write(records))).records)).toEqual(fieldsOf(records));
    }),
  ),
);

test.each(WRITERS)('%s: it does not matter where the chunks end', (_, write) => {
  const records = Array(400).fill(samples).flat();
  const file = write(records);
  return fc.assert(
    fc.asyncProperty(fc.integer({ min: 500, max: 90_000 }), async (size) => {
      const result = await read(file, { size });
      expect(JSON.stringify(fieldsOf(result.records))).toBe(JSON.stringify(fieldsOf(records)));
      expect(result.items).toHaveLength(records.length);
    }),
    { numRuns: 6 },
  );
});

test('line ends and controls in a value survive the line format', () => {
  const odd = person(' a\n100 1# $a b\t\u0098c\u2028d');
  expect(parseLines(toLines(odd))).toEqual([odd]);
});

const edit = fc.record({ at: fc.nat(), cut: fc.nat(12), bytes: fc.uint8Array({ maxLength: 4 }) });
const edited = (file, { at, cut, bytes }, from = 0, to = file.length) => {
  const start = from + (at % (to - from));
  return Buffer.concat([file.subarray(0, start), bytes, file.subarray(Math.min(to, start + cut))]);
};

test.each(WRITERS)('%s: damage to one record leaves the others whole', (_, write) => {
  const file = Buffer.from(write([samples[0], person('Victim'), samples[2]]));
  const from = file.indexOf('x1');
  const to = file.indexOf('Victim') + 6;
  return fc.assert(
    fc.asyncProperty(edit, async (change) => {
      const fields = fieldsOf((await read(edited(file, change, from, to))).records);
      expect([fields[0], fields.at(-1)]).toEqual(fieldsOf([samples[0], samples[2]]));
    }),
  );
});

const FILES = [
  ...WRITERS.map(([, write]) => Buffer.from(write(samples))),
  ...['samples.mrk', 'samples.alephseq', 'oai.xml'].map(fixture),
  toIso([person('Jos\xe2e \x1b$1!0!\x1b(B &#x41;', MARC8_LEADER)], 'latin1'),
  Buffer.from(toXml(samples), 'utf16le'),
  gzipSync(toIso(samples)),
  Buffer.from(zipSync({ a: toIso(samples) }, { mtime: '2020-01-01' })),
];

test('any bytes give records, reports or a refusal, never another error', () => {
  const mutated = fc
    .tuple(fc.constantFrom(...FILES), fc.array(edit, { maxLength: 6 }), fc.nat(3000))
    .map(([file, edits, size]) => edits.reduce((bytes, change) => edited(bytes, change), file).subarray(0, size));
  return fc.assert(
    fc.asyncProperty(
      fc.oneof({ arbitrary: mutated, weight: 9 }, { arbitrary: fc.uint8Array(), weight: 1 }),
      async (bytes) => {
        const result = await read(bytes).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(MarcFileError);
        else for (const { leader } of result.records) expect([0, 24]).toContain(leader.length);
      },
    ),
    { numRuns: 1500 },
  );
});

// A reader that took quadratic time over these would run into the time limit.
test.each([
  ['150 ## $a A\n', ['\r', ' ', '$', '$1', 'a\n', '{', '001 a\n']],
  ['=150  \\\\$aA\n=450', [' ', '$', '{a', '\na']],
  ['<collection><record><leader>', ['<', '<record ', '<!--', '&', ' ', '<record>']],
  ['{"leader":"00000",', ['"', '"fields":[', '\\', ' ']],
  [toIso([person('A')]).toString(), ['0', '\x1e', ' ', '99999\x1d']],
])('repetition after %j does not hang the reader', async (start, units) => {
  for (const unit of units) {
    const result = await read(start + unit.repeat(3e5 / unit.length)).catch((error) => error);
    expect(result instanceof MarcFileError || result.items.length > 0).toBe(true);
  }
});

test('the UTF-8 check agrees with Node’s', async () => {
  const byte = fc.constantFrom(
    0x1b,
    0x1c,
    0x41,
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xf0,
    0xf4,
  );
  await fc.assert(
    fc.property(fc.nat(8), fc.array(byte, { maxLength: 5 }), fc.nat(8), (before, middle, after) => {
      const bytes = Uint8Array.from([...Array(before).fill(0x41), ...middle, ...Array(after).fill(0x41)]);
      const ascii = bytes.includes(0x1b) ? 'escaped' : 'ascii';
      const expected = !isUtf8(bytes) ? 'invalid' : bytes.some((value) => value > 0x7f) ? 'utf-8' : ascii;
      expect(checkUtf8(viewOf(bytes), 0, bytes.length)).toBe(expected);
    }),
    { numRuns: 5000 },
  );
});
