import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { involvedIn } from '../../../components/workbench/records/involved.ts';
import { MAX_TEXT_LENGTH, readText } from '../../../components/workbench/records/read-text.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { toIso } from '../../support/authority-records.ts';
import { toXml } from '../../support/marcxml.ts';
import { loadMarc8 } from '../marc/support.ts';
import { CHAIN, stored } from './support.ts';

const read = (text: string) => readText(text, loadMarc8);
const [RECORD] = parseLines('LDR 00000nz##a2200000n##4500\n100 1# $a Brontë, Zoë');

test.each([
  ['the line format', '100 1# $a Brontë, Zoë'],
  ['MARCXML that declares another encoding', toXml([RECORD]).replace(/utf-8/i, 'ISO-8859-1')],
  ['MARC-in-JSON', '{"fields":[{"100":{"ind1":"1","ind2":" ","subfields":[{"a":"Brontë, Zoë"}]}}]}'],
  ['MarcEdit', '=LDR  00000nz  a2200000n  4500\n=100  1\\$aBrontë, Zoë'],
  ['Aleph sequential', '000000001 1001  L $$aBrontë, Zoë'],
  ['ISO 2709', toIso(RECORD).toString()],
])('reads %s', async (_, text) => {
  expect(await read(text)).toMatchObject({ records: [{ fields: RECORD.fields }], problems: [] });
});

test.each([
  ['a mistyped tag', '100 1# $a Oak, Al\n40 1# $a Oak, A.', { line: 2, message: expect.stringContaining('40 1#') }],
  ['text that is no field yet', '\nOak, Al', { line: 2, message: expect.stringContaining('100 1#') }],
  ['a record without a heading', '100 1# $a Oak, Al\n\n001 2\n400 1# $a Elm', { line: 3, kind: 'no-heading' }],
  ['a book', '100 1# $a Oak, Al\n245 10 $a Tide tables', { line: 1, kind: 'bibliographic' }],
  ['broken XML', toXml([RECORD]).replace('</datafield>', '</datafeld>'), { line: expect.any(Number) }],
  ['a web page', '<!doctype html><title>404</title>', { message: expect.stringMatching(/HTML|web page/) }],
  ['too much', 'x'.repeat(MAX_TEXT_LENGTH + 1), { kind: 'tooLong' }],
])('points at %s', async (_, text, problem) => {
  expect((await read(text)).problems).toMatchObject([problem]);
});

test('whatever has been typed so far gives records or a problem, and can be previewed', async () => {
  const texts = [CHAIN, toXml(parseLines(CHAIN)), readFileSync('test/fixtures/marc/samples.mrk', 'utf8')];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...texts), fc.nat(), async (whole, cut) => {
      const { records, problems } = await read(whole.slice(0, 1 + (cut % whole.length)));
      expect(records.length + problems.length).toBeGreaterThan(0);
      const origin = { id: 'typed', kind: 'file', name: 'typed' } as const;
      expect((await involvedIn(records.map((record) => ({ record, origin })))).length > 0).toBe(records.length > 0);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('each heading involved comes once, in the order typed', async () => {
  expect((await involvedIn(stored(CHAIN))).map(({ ask }) => ask.text)).toEqual([
    'Harbour Board',
    'Old Harbour Office',
    'Port Authority',
    'PA',
    'Ports Agency',
  ]);
});
