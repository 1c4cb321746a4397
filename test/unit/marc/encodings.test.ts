import { describe, expect, test, vi } from 'vitest';
import { ENCODINGS } from '../../../lib/marc/encodings.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { marc8Decoder } from '../../../lib/marc/marc8.ts';
import { toXml } from '../../support/marcxml.ts';
import {
  fieldsOf,
  fixture,
  LEADER,
  loadMarc8,
  MARC8_LEADER,
  person,
  raw,
  read,
  refusal,
  samples,
  toIso,
} from './support.ts';

const legacy = (leader, ...names) =>
  toIso(
    names.map((name) => person(name, leader)),
    'latin1',
  );
const unimarc = (sets, name) => {
  const [record] = parseLines(`LDR 00000nx  a2200000   45  \n100 ##$a19990101afrey${sets}    ba0\n200 #1$ax`);
  record.fields[1].subfields[0].value = name;
  return toIso([record], 'latin1');
};
const TOLSTOY_1251 = '\xd2\xee\xeb\xf1\xf2\xee\xe9, \xcb\xe5\xe2';

describe.each([
  ['XML', toXml(samples)],
  ['lines', fixture('samples.txt').toString()],
  ['JSON', JSON.stringify(samples)],
  ['ISO 2709', toIso(samples).toString()],
])('%s', (_, text) => {
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ])('in %s', async (_, bytes) => {
    const { records, items } = await read(bytes, { size: 7 });
    expect(fieldsOf(records)).toEqual(fieldsOf(samples));
    expect(items).toHaveLength(3);
  });

  test('a broken byte in UTF-8 costs its record', async () => {
    const bytes = Buffer.from(text);
    bytes[bytes.indexOf('魯')] = 0x41;
    const { records, damaged } = await read(bytes);
    expect(fieldsOf(records)).toEqual(fieldsOf([samples[0], samples[2]]));
    expect(damaged).toMatchObject([{ where: { record: 2 }, reason: expect.stringMatching(/UTF-8/) }]);
  });

  test('text that was encoded twice is pointed out', async () => {
    expect((await read(text.replace('é', 'Ã©'))).notices.at(-1).message).toMatch(/twice/);
  });
});

describe('MARC-8', () => {
  test.each([
    ['Dvo\xe9r\xe2ak', 'Dvořák'],
    ['Nguy\xe3\xe4en \xa1\xe2od\xe2z', 'Nguyễn Łódź'],
    ['\xebT\xecsvetaeva', 'T͡svetaeva'],
    ['\x1b(NtOLSTOJ\x1b(B, L.', 'Толстой, L.'],
    ['\x1b)N\xf4\xcf\xcc\xd3\xd4\xcf\xca', 'Толстой'],
    ['\x1b(2ylem\x1b(B', 'שלום'],
    ['\x1b$1!0!\x1b(B 1', '一 1'],
    ['H\x1bb2\x1bsO', 'H₂O'],
    ['Qur&#x02BE;an &#x1e; & co', 'Qurʾan &#x1e; & co'],
  ])('%j is %s', async (bytes, name) => {
    const { headings, items, records } = await read(legacy(MARC8_LEADER, bytes));
    expect(headings).toEqual([name]);
    expect(items.map(({ iso }) => iso)).toEqual([undefined]);
    expect(records[0].leader[9]).toBe('a');
  });

  test('its tables are loaded only when needed, and once', async () => {
    const load = vi.fn(loadMarc8);
    await read(toIso([...samples, person('Plain', MARC8_LEADER)]), { loadMarc8: load });
    expect(load).not.toHaveBeenCalled();
    await read(legacy(MARC8_LEADER, 'Jos\xe2e', 'Ren\xe2e'), { loadMarc8: load });
    expect(load).toHaveBeenCalledOnce();
  });

  test('tables of another version are refused', async () => {
    expect(() => marc8Decoder({ version: 2, sets: {} })).toThrow(/version 2/);
  });

  test('is recognised in the line format', async () => {
    expect((await read(raw('100 1# $a Jos\xe2e \x1b(NtOLSTOJ\x1b(B'))).headings).toEqual(['José Толстой']);
  });

  test('a stray record in another encoding does not pass silently', async () => {
    const file = legacy(MARC8_LEADER, ...Array(30).fill('Jos\xe2e'), 'M\xfcller', 'Garc\xeda');
    const { damaged, notices } = await read(file);
    expect(damaged).toMatchObject([{ where: { record: 31 }, reason: expect.stringMatching(/MARC-8/) }]);
    expect(notices).toMatchObject([{ where: { record: 32 }, message: expect.stringMatching(/garbled/) }]);
  });
});

describe('a record that lies about its encoding', () => {
  test.each([
    ['UTF-8 that claims MARC-8', toIso([person('José', MARC8_LEADER), person('José', MARC8_LEADER)]), /UTF-8/],
    ['MARC-8 that claims Unicode', legacy(LEADER, 'Jos\xe2e', 'Jos\xe2e'), /MARC-8/],
    ['UTF-8 that claims ISO 5426', unimarc('0103', 'Jos\xc3\xa9'), /ISO 5426/],
    ['ISO 5426 that claims Unicode', unimarc('50  ', 'Jos\xc2e'), /ISO 5426/],
    ['UTF-8 that claims Latin-1', toXml([person('José')]).replace('UTF-8', 'ISO-8859-1'), /UTF-8/],
  ])('%s is read rightly, with one notice', async (_, file, message) => {
    const { headings, notices } = await read(file);
    expect(new Set(headings)).toEqual(new Set(['José']));
    expect(notices).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test('UTF-8 and MARC-8 may share a file', async () => {
    const file = Buffer.concat([toIso([person('Renée')]), legacy(MARC8_LEADER, 'Jos\xe2e'), toIso([person('Zoë')])]);
    expect((await read(file)).headings).toEqual(['Renée', 'José', 'Zoë']);
  });
});

test('ISO 5426 is declared in field 100, whatever leader/09 holds', async () => {
  const { headings, items } = await read(unimarc('0103', '\xeauvres de Fran\xd0cois M\xc8uller'));
  expect([headings, items.length]).toEqual([['Œuvres de François Müller'], 1]);
});

test.each([
  ['windows-1251', TOLSTOY_1251, 'Толстой, Лев'],
  ['ISO-8859-1', 'Jos\xe9 \x8aafa', 'José Šafa'],
  ['Shift_JIS', '\x93\xfa\x96\x7b', '日本'],
])('XML may declare %s', async (encoding, bytes, name) => {
  const { headings, items } = await read(raw(toXml([person(bytes)]).replace('UTF-8', encoding)));
  expect([headings, items.length]).toEqual([[name], 1]);
});

describe('ambiguous bytes', () => {
  describe.each([
    ['windows-1252', 'M\xfcller, Jos\xe9', 'Müller, José'],
    ['windows-1250', 'Dvo\xf8\xe1k, Anton\xedn', 'Dvořák, Antonín'],
    ['windows-1251', TOLSTOY_1251, 'Толстой, Лев'],
    ['koi8-r', '\xf4\xcf\xcc\xd3\xd4\xcf\xca, \xec\xc5\xd7', 'Толстой, Лев'],
    ['gb18030', '\xd6\xd0\xb9\xfa\xce\xc4\xd1\xa7', '中国文学'],
  ])('in %s', (encoding, bytes, name) => {
    test.each([
      ['a leader that claims MARC-8', legacy(MARC8_LEADER, bytes)],
      ['a leader that claims Unicode', legacy(LEADER, bytes)],
      ['UNIMARC', unimarc('0102', bytes)],
      ['XML that claims UTF-8', raw(toXml([person(bytes)]))],
      ['lines', raw(`100 1# $a ${bytes}`)],
    ])('%s: asks, and takes the answer', async (_, file) => {
      const error = await refusal(file);
      expect(error).toMatchObject({ code: 'ambiguous-encoding' });
      expect(error.candidates).toContainEqual({ encoding, label: expect.any(String), sample: name });
      expect((await read(file, { encoding })).headings).toEqual([name]);
    });
  });

  test('are caught far into a file', async () => {
    const file = raw(toXml([...Array(3000).fill(person('Plain')), person('M\xfcller')]));
    expect(await refusal(file)).toMatchObject({ code: 'ambiguous-encoding' });
    expect((await read(file, { encoding: 'latin1' })).headings.at(-1)).toBe('Müller');
  });

  test('every encoding on offer can be chosen, and no other', async () => {
    const file = legacy(LEADER, 'Plain', '\xe2\xe1');
    for (const { encoding } of ENCODINGS) expect((await read(file, { encoding })).headings[0]).toBe('Plain');
    expect(await refusal(file, { encoding: 'klingon' })).toMatchObject({ code: 'unknown-encoding' });
  });
});
