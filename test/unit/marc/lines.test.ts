import { describe, expect, test } from 'vitest';
import { parseLines } from '../../../lib/marc/lines.ts';
import { toLines } from '../../../lib/marc/write-lines.ts';
import { fixture, LEADER, read, samples } from './support.ts';

/** Shows the structure without going through the writer. */
const outline = ({ tag, value, ind1, ind2, subfields }) =>
  subfields
    ? `${tag}[${ind1}${ind2}]${subfields.map((part) => `<${part.code}>${part.value}`).join('')}`
    : `${tag}=${value}`;
const outlines = (records) => records.map(({ fields }) => fields.map(outline));
const tags = (text) => parseLines(text).map(({ fields }) => fields.map(({ tag }) => tag).join(' '));

describe('the line format', () => {
  test.each([
    '100 1# $a Twain, Mark, $d 1835-1910',
    '100 1  $a Twain, Mark, $d 1835-1910',
    '100 1_$aTwain, Mark,$d1835-1910',
    '100 1\\$aTwain, Mark,$d1835-1910',
    '1001^ $$aTwain, Mark,$$d1835-1910',
    '100 1#\\$aTwain, Mark,\\$d1835-1910',
    '  100   1 #   $a   Twain, Mark,   $d  1835-1910  \r\n',
    '100\t1\t‡a Twain, Mark, ‡d 1835-1910',
    '100\u00a01#\u00a0$a\u00a0Twain, Mark, $ d 1835-1910',
    '100 1 |a Twain, Mark, |d 1835-1910',
    '100 1  Twain, Mark,|d1835-1910',
    '100 1# Twain, Mark, ǂd 1835-1910',
    '100 1# $a Twain,\n       Mark,\n$d 1835-\n  1910',
    '100 1# $a Twain, Mark, $d\n1835-1910',
  ])('reads %j', (text) => {
    expect(outlines(parseLines(text))).toEqual([['100[1 ]<a>Twain, Mark,<d>1835-1910']]);
  });

  test.each([
    ['200  1 $a Lu', '200[ 1]<a>Lu'],
    ['150 $a Oils', '150[  ]<a>Oils'],
    ['210 02\\$aSociety', '210[02]<a>Society'],
    ['700 □1 3357 7ca 9bul aНушич bБранислав f1864-1938', '700[ 1]<3>357<7>ca<9>bul<a>Нушич<b>Бранислав<f>1864-1938'],
    ['510 02$3028024567$5a|xxx$91$aSerbes', '510[02]<3>028024567<5>a|xxx<9>1<a>Serbes'],
    ['700 #1 $3357 $7ca $aLu', '700[ 1]<3>357<7>ca<a>Lu'],
    ['510 02 $0 for more $5 a $9 per $a Lu', '510[02]<0>for more<5>a<9>per<a>Lu'],
    ['400 1# $aLu $9123', '400[1 ]<a>Lu<9>123'],
    ['001 ##$an$bx$cb', '001[  ]<a>n<b>x<c>b'],
    ['001 n_79#1 ', '001=n_79#1'],
    ['008 900101n|#a_\\^|a', '008=900101n| a   |a'],
    ['008 |a|b', '008=|a|b'],
    [
      '670 ## $a Sold at $25.00, or $5 each $b (US$1,000; $30) $5 DLC',
      '670[  ]<a>Sold at $25.00, or $5 each<b>(US$1,000; $30)<5>DLC',
    ],
    ['670 ##$aIt cost $40 at the time$2lcsh', '670[  ]<a>It cost $40 at the time<2>lcsh'],
    ['400 0# $a Ke$ha $c (A$AP $ Co.)', '400[0 ]<a>Ke$ha<c>(A$AP $ Co.)'],
    ['670 ## ‡a Cost $a lot | more', '670[  ]<a>Cost $a lot | more'],
    ['670 ## $a Her\n      100 poems', '670[  ]<a>Her 100 poems'],
  ])('reads %j', (text, expected) => {
    expect(outlines(parseLines(text))).toEqual([[expected]]);
  });

  test.each([LEADER, `LDR ${LEADER}`, `LEADER  ${LEADER}`, '000 00000nz^^a2200000n^^4500'])(
    'takes %j as a leader',
    (line) => {
      expect(parseLines(`${line}\n150 ## $a Oils`)).toMatchObject([{ leader: LEADER, fields: [{ tag: '150' }] }]);
    },
  );

  test('keeps a leader whose length is blank in its place', () => {
    expect(parseLines('     cx  b22     3  45\n210 02$aA')[0].leader).toBe('     cx  b22     3  45  ');
  });

  test('ends a record at a blank line, a leader, a second 001 or a caption', () => {
    expect(tags('150 ## $a A\n \n\n151 ## $a B')).toEqual(['150', '151']);
    expect(tags(`150 ## $a A\n${LEADER}\n150 ## $a B`)).toEqual(['150', '150']);
    expect(tags('001 a\r150 ## $a A\r001 b\r150 ## $a B')).toEqual(['001 150', '001 150']);
    expect(tags('EX 1\n200 #1$aA\nEX 2\n200 #1$aB')).toEqual(['200', '200']);
  });

  test('holds double-spaced records together', () => {
    expect(tags('001 a\n\n150 ## $a A\n\n450 ## $a B\n\n150 ## $a C\n\n550 ## $a D')).toEqual([
      '001 150 450',
      '150 550',
    ]);
  });

  test('points at a line it cannot read, and keeps the rest', async () => {
    const { records, notices } = await read('150 ## $a A\r\n\r\n150 ## $a B\r\n45 ## $a C\r\n550 ## $a D\r\nsurely');
    expect(outlines(records)[1]).toEqual(['150[  ]<a>B', '550[  ]<a>D surely']);
    expect(notices).toMatchObject([
      { where: { record: 2, line: 4 }, message: expect.stringMatching(/“45 ## \$a C” cannot be read/) },
      { where: { record: 2, line: 6 }, message: expect.stringMatching(/rest of field 550/) },
    ]);
  });

  test('a record of great size costs only itself', async () => {
    const { headings, damaged } = await read(`150 ## $a A\n${' and on\n'.repeat(6e5)}\n150 ## $a B`);
    expect(headings).toEqual(['B']);
    expect(damaged[0].reason).toMatch(/larger than the limit/);
  });

  test('is written as the standards print it', () => {
    expect(fixture('samples.txt').toString()).toContain(samples.map(toLines).join('\n\n'));
    expect(samples[0].fields.at(-1).subfields[0].value).toContain('$12.50');
  });
});

test('reads MarcEdit’s text, with its mnemonics', async () => {
  const { records, items } = await read(fixture('samples.mrk'));
  expect(items).toHaveLength(2);
  expect(outlines(records)[0].map((line) => line.normalize())).toEqual([
    '001=sample1',
    '008=900101n| azannaabn          |a aaa      ',
    '100[1 ]<a>Dvořák, Antonín,<d>1841-1904',
    '400[1 ]<a>Дворжак',
    '400[  ]<a>Łódź t͡s 魯迅 é',
    '670[  ]<a>Priced $12.50 {sic} {unknown} a\\b, and wrapped',
  ]);
});

test('reads Aleph sequential, joining a field that was cut', async () => {
  const { records } = await read(fixture('samples.alephseq'));
  expect(records[0].leader).toBe('     nz  a22     n  4500');
  expect(outlines(records)).toEqual([
    [
      'FMT=AU',
      '008=900101n| a',
      '100[1 ]<a>Dvořák, Antonín,<d>1841-1904',
      '670[  ]<a>Priced $12, and cut in two<b>cover',
    ],
    ['200[ 1]<a>Lu<b>Xun'],
  ]);
});

test.each([
  ['samples.mrk', '=10  1\\$aLu', 12],
  ['samples.alephseq', '0002 400 L $$aLu', 9],
])('points at a bad line after %s', async (name, line, number) => {
  const { notices, records } = await read(fixture(name) + line);
  expect([records.length, notices.map(({ where }) => where.line)]).toEqual([2, [number]]);
});

test('reads what Perl’s MARC::Record prints', async () => {
  const printed = '001     1\n100 1  _aTwain, Mark,\n       _d1835-1910\n670    _aA_b, $25\n       _bt.p.\n';
  const { records, notices } = await read(`LDR 00000nz  a2200000n  4500\n${printed}`);
  expect(records[0].fields).toEqual(
    parseLines('001 1\n100 1# $a Twain, Mark, $d 1835-1910\n670 ## ‡a A_b, $25 ‡b t.p.')[0].fields,
  );
  expect(notices).toEqual([]);
});
