import { expect, test } from 'vitest';
import { toXmlRecord } from '../../../lib/marc/write-xml.ts';
import { toXml } from '../../support/marcxml.ts';
import { fixture, person, read, refusal, samples } from './support.ts';

const middle = toXmlRecord(person('Middle'));
const around = (xml) => toXml([person('First'), person('Middle'), person('Last')]).replace(middle, xml);
const sru = (...data) =>
  `<s:searchRetrieveResponse><s:records>${data
    .map((xml) => `<s:record><s:recordData>${xml}</s:recordData><s:recordPosition>1</s:recordPosition></s:record>`)
    .join('')}</s:records></s:searchRetrieveResponse>`;

test('reads what it writes, with the line of each record', async () => {
  const { records, items } = await read(toXml(samples));
  expect(records).toEqual(samples);
  expect(items.map(({ where }) => where.line)).toEqual([3, 23, 35]);
});

test('reads OAI-PMH, with a deleted header as a deleted record', async () => {
  const { items, records } = await read(fixture('oai.xml'));
  expect(items).toHaveLength(2);
  expect(records).toEqual([
    { leader: '00000dz  a2200000n  4500', fields: [{ tag: '001', value: 'sample9' }] },
    {
      leader: '     cx  a22     3  45  ',
      fields: [{ tag: '200', ind1: ' ', ind2: '1', subfields: [{ code: 'a', value: 'Lu & <Xun> 魯迅' }] }],
    },
  ]);
});

test.each([
  ['as XML', (xml) => xml],
  ['as a string', (xml) => xml.replaceAll('&', '&amp;').replaceAll('<', '&lt;')],
  ['as CDATA', (xml) => `<![CDATA[<?xml version="1.0"?>${xml}]]>`],
])('reads SRU records packed %s', async (_, pack) => {
  const { records, items } = await read(sru(...samples.map(toXmlRecord).map(pack)));
  expect(records).toEqual(samples);
  expect(items).toHaveLength(3);
});

test('an empty reply has no records, and a server’s error is passed on', async () => {
  expect((await read(sru())).items).toEqual([]);
  const { notices } = await read('<OAI-PMH><error code="badArgument">Unknown set</error></OAI-PMH>');
  expect(notices[0].message).toMatch(/Unknown set/);
});

test('a record may be longer than ISO 2709 allows', async () => {
  const long = person('é'.repeat(300_000));
  expect((await read(toXml([long]))).records).toEqual([long]);
});

test.each([
  ['a bare ampersand', middle.replace('Middle', 'A & B'), /must be written “&amp;”/],
  ['an unknown entity', middle.replace('Middle', '&secret;'), /undefined entity/],
  ['a control character', middle.replace('Middle', 'A\x07'), /disallowed character/],
  ['an unclosed element', middle.replace('</subfield>', ''), /not well-formed/],
  ['an unclosed comment', middle.replace('Middle', '<!--'), /not well-formed/],
  ['a field with no tag', middle.replace(' tag="100"', ''), /has no tag/],
  ['a lost end tag', middle.replace('</record>', ''), /no end tag/],
  ['a lost start tag', middle.replace('<record>', ''), /no start tag/],
  ['deep nesting', middle.replace('Middle', '<i>'.repeat(1e5)), /nested deeper/],
  ['great size', middle.replace('Middle', 'x'.repeat(5e6)), /larger than the limit/],
])('%s costs that record', async (_, xml, reason) => {
  const { headings, damaged } = await read(around(xml));
  expect(headings).toEqual(['First', 'Last']);
  expect(damaged).toMatchObject([{ where: { record: 2 }, reason: expect.stringMatching(reason) }]);
});

test('a fault is placed on its own line', async () => {
  const xml = around(middle.replace('Middle', '&secret;'));
  const line = xml.split('\n').findIndex((text) => text.includes('&secret;')) + 1;
  expect((await read(xml)).damaged[0].where.line).toBe(line);
});

test('a cut is reported, inside a record or between two', async () => {
  const xml = around(middle);
  expect((await read(xml.slice(0, xml.indexOf('Last')))).damaged[0].reason).toMatch(/ends in the middle/);
  expect((await read(xml.replace('</collection>', ''))).notices[0].message).toMatch(/cut off/);
});

test('declared entities are refused, not expanded', async () => {
  const xml = `<!DOCTYPE r [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>${middle.replace('Middle', '&b;')}`;
  expect(await refusal(xml)).toMatchObject({ code: 'limit', message: expect.stringMatching(/entities/) });
});
