import { expect, test } from 'vitest';
import { person, read, samples, toMij } from './support.ts';

const objects = samples.map(toMij);
const texts = objects.map((object) => JSON.stringify(object));

test.each([
  ['an array', JSON.stringify(objects, null, 2)],
  ['lines', texts.join('\r\n')],
  ['concatenated objects', texts.join('')],
  ['a wrapper', JSON.stringify({ fields: ['id'], hits: objects.map((content) => ({ id: 1, content })) })],
  ['the leader last', JSON.stringify(objects.map(({ leader, fields }) => ({ _id: 1, fields, leader })))],
  ['named keys', JSON.stringify(samples)],
  [
    'separate control and data fields',
    JSON.stringify(
      samples.map(({ leader, fields }) => ({
        leader,
        controlfield: fields.filter((field) => !field.subfields).map(({ tag, value }) => ({ tag, data: value })),
        datafield: fields
          .filter((field) => field.subfields)
          .map(({ tag, ind1, ind2, subfields }) => ({
            tag,
            ind: ind1 + ind2,
            subfield: subfields.map(({ code, value }) => ({ code, data: value })),
          })),
      })),
    ),
  ],
])('reads %s', async (_, json) => {
  const { records, items } = await read(json);
  expect(records).toEqual(samples);
  expect(items).toHaveLength(3);
});

const [first, middle, last] = ['First', 'Middle', 'Last'].map((name) => JSON.stringify(toMij(person(name))));

test.each([
  ['a lost quote', middle.replace('Middle"', 'Middle'), /not valid JSON/],
  ['a cut', middle.slice(0, -9), /not valid JSON/],
  ['a field of another shape', middle.replace('"x1"', '[1]'), /not MARC-in-JSON/],
  ['deep nesting', middle.replace('"x1"', '['.repeat(1e5)), /nested deeper/],
  ['great size', middle.replace('x1', 'x'.repeat(9e6)), /larger than the limit/],
])('%s costs that record', async (_, json, reason) => {
  const { headings, damaged } = await read(`[${first},\n${json},${last}]`);
  expect(headings).toEqual(['First', 'Last']);
  expect(damaged).toMatchObject([{ where: { record: 2, line: 2 }, reason: expect.stringMatching(reason) }]);
});

test('a cut is reported, inside a record or between two', async () => {
  expect((await read(`[${first},${last.slice(0, 50)}`)).damaged[0].reason).toMatch(/ends in the middle/);
  expect((await read(`[${first},`)).notices[0].message).toMatch(/cut off/);
});

test.each([
  ['after a comment', (records) => `// exported today\n[${records}]`],
  ['in a code fence', (records) => `\`\`\`json\n[${records}]\n\`\`\`\n`],
  ['as a JSON text sequence', (records) => records.map((record) => `\x1e${record}\n`).join('')],
  ['as a column of a dump', (records) => records.map((record, id) => `${id}\t${record}\n`).join('')],
])('records are found %s', async (_, wrap) => {
  const { records, notices } = await read(wrap(samples.map((record) => JSON.stringify(toMij(record)))));
  expect(records).toEqual(samples);
  expect(notices).toEqual([]);
});
