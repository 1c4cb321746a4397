import { describe, expect, test } from 'vitest';
import { parseLines } from '../../../lib/marc/lines.ts';
import { describeWhere, readRecords } from '../../../lib/marc/read.ts';
import { fieldsOf, LEADER, loadMarc8, person, raw, read, samples, toIso } from './support.ts';

const [first, middle, last] = ['First', 'Middle', 'Last'].map((name) => toIso([person(name)]).toString('latin1'));
const around = (record) => raw(first + record + last);

test('gives each record with its place and its own bytes', async () => {
  const { items, records } = await read(toIso(samples));
  expect(fieldsOf(records)).toEqual(fieldsOf(samples));
  expect(Buffer.from(items[1].iso)).toEqual(toIso([samples[1]]));
  expect(describeWhere(items[1].where)).toBe(`record 2, byte ${toIso([samples[0]]).length}`);
  expect(items[0].parse((tag) => tag === '100').fields).toEqual([samples[0].fields[2]]);
});

test('keeps local tags, and subfields in a 001', async () => {
  const records = parseLines(`LDR ${LEADER}\n001 ##$an$bx\n200 #1$aLu\nCAT ## $a me`);
  expect(fieldsOf((await read(toIso(records))).records)).toEqual(fieldsOf(records));
});

test('streams: records come before the end, and leaving cancels the source', async () => {
  const chunk = toIso(Array(2000).fill(person('Again')));
  let isCancelled = false;
  const cancel = () => {
    isCancelled = true;
  };
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(chunk), cancel });
  for await (const batch of readRecords(endless, { loadMarc8 })) {
    expect(batch[0].kind).toBe('record');
    break;
  }
  expect(isCancelled).toBe(true);
});

describe('damage', () => {
  test.each(['\n', '\r\n', '\0\0\0', '   ', '\x1d', '\xef\xbb\xbf'])('%j between records is none', async (filler) => {
    const { headings, items } = await read(raw(filler + [first, middle, last].join(filler) + filler));
    expect(headings).toEqual(['First', 'Middle', 'Last']);
    expect(items).toHaveLength(3);
  });

  test.each([
    ['a length too short', `00030${middle.slice(5)}`],
    ['a length too long', `09000${middle.slice(5)}`],
    ['a length that takes in the next record', `00${middle.length + last.length}${middle.slice(5)}`],
    ['a wrong field length', middle.replace('1000011', '1000009')],
    ['a short leader', middle.replace('n  4500', 'n 4500')],
    ['a lost terminator and a wrong length', `00030${middle.slice(5, -1)}`],
    ['a line end inside', middle.replace('Mid', 'Mid\r\n')],
  ])('%s is repaired, with a notice', async (_, record) => {
    const { headings, notices, items } = await read(around(record));
    expect(headings).toEqual(['First', 'Middle', 'Last']);
    expect(notices.map(({ where }) => where)).toEqual([{ record: 2, byte: first.length }]);
    expect(items.filter(({ iso }) => iso)).toHaveLength(2);
  });

  test('a blank length needs no notice', async () => {
    const { items, headings } = await read(around(`     ${middle.slice(5)}`));
    expect([items.length, headings[1]]).toEqual([3, 'Middle']);
  });

  test.each([
    ['a cut-off record', middle.slice(0, -6), /directory/],
    ['a leader without its start', middle.slice(2), /leader/],
    ['a letter in the directory', middle.replace('1000011', '100x011'), /directory/],
    ['text', 'Warning: connection reset', /not a record/],
  ])('%s costs that record', async (_, record, reason) => {
    const { headings, damaged } = await read(around(record));
    expect(headings).toEqual(['First', 'Last']);
    expect(damaged).toMatchObject([
      { where: { record: 2, byte: first.length }, reason: expect.stringMatching(reason) },
    ]);
  });

  test('a cut-off end is named', async () => {
    const { headings, damaged } = await read(raw(first + middle.slice(0, -4)));
    expect(headings).toEqual(['First']);
    expect(damaged[0].reason).toMatch(/ends in the middle/);
  });

  test('a record over 99,999 bytes is read by its terminators', async () => {
    const long = person('Long');
    long.fields.push(
      ...Array(30).fill({ tag: '670', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: 'x'.repeat(5000) }] }),
    );
    const { records } = await read(around(toIso([long]).toString('latin1')));
    expect(records[1].fields).toEqual(long.fields);
  });

  test('megabytes without a terminator are dropped', async () => {
    const { headings, damaged } = await read(around(`${'x'.repeat(5e6)}\x1d`));
    expect(headings).toEqual(['First', 'Last']);
    expect(damaged).toMatchObject([{ reason: expect.stringMatching(/larger than the limit/) }]);
  });
});

test.each([
  ['line ends', '\r\n'],
  ['nothing', ''],
])('records with %s for terminators are read by their lengths', async (_, instead) => {
  const file = toIso(['One', 'Two', 'Three'].map((name) => person(name)));
  const { headings, damaged } = await read(file.toString().replaceAll('\x1d', instead));
  expect(headings).toEqual(['One', 'Two', 'Three']);
  expect(damaged).toEqual([]);
});
