import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { classify } from '../../../lib/authority/classify.ts';
import { interpret } from '../../../lib/authority/interpret.ts';
import { indexKeys, isIndexedTag } from '../../../lib/authority/keys.ts';
import { inverse, TRACED_RELATIONS } from '../../../lib/authority/relations.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { detailsOf } from '../../../lib/wording/details.ts';
import { authorityIn, leader, lookingIn, recordsIn, stored, unimarc } from '../references/support.ts';

test.each([
  ['100 1# $a Vale, Ann', 'MARC 21'],
  ['150 ## $a Dishes\n260 ## $i see $a Cooking', 'MARC 21'],
  ['100 1# $a Tal, Anna\n551 ## $a Talstadt $4 ortg', 'GND'],
  ['079 ## $a g\n100 1# $a Tal, Anna', 'GND'],
  ['200 #1$aVale$bAnne', 'UNIMARC'],
  [`${leader('n', 'z')}\n008 Tp5\n${unimarc('fre')}\n150 ##$ay\n152 ##$aAFNOR\n260 ##$aFrance$dBrest`, 'UNIMARC'],
  ['001 ##$an$bx$ca\n200 #1$aVale$bAna', 'COMARC'],
  ['100 ##$ba$cslv$gba\n200 #1$aVale$bAna', 'COMARC'],
  [`${unimarc('rus')}\n200 #1$aПетров`, 'RUSMARC'],
  ['001 RU\\XX\\AUTH\\1\n200 #1$aПетров', 'RUSMARC'],
])('%j is %s', (record, dialect) => {
  expect(authorityIn(record).dialect).toBe(dialect);
});

test.each([
  [`${leader('n', 'a')}\n100 1# $a Vale, Ann\n245 10 $a Tides`, 'bibliographic'],
  [`${leader('n', 'a')}\n200 1#$aMarées\n700 #1$aVale`, 'bibliographic'],
  [`${leader('n', 'w')}\n153 ## $a 598`, 'classification'],
  [`${leader('n', 'x')}\n852 ## $a Main`, 'holdings'],
  ['100 ## $w .0..b.fre. $a Vale $m Anne', 'intermarc'],
  [`${leader()}\n103 ## $a Local`, 'no-heading'],
  [`${leader('d')}\n001 1`, 'deleted'],
  [`${leader('n', 'a')}\n100 1# $a Vale, Ann`, 'authority'],
])('%j is classed as %s', (record, kind) => {
  expect(classify(recordsIn(record)[0])).toBe(kind);
});

test('a relation is the inverse of its inverse, unless it is a special case of that', () => {
  const special = TRACED_RELATIONS.filter((relation) => inverse(inverse(relation)) !== relation);
  expect(special.sort()).toEqual(['instance', 'musicalWork', 'officialName']);
});

test('the fields that an import reads give the keys of the whole record', () => {
  for (const record of recordsIn(readFileSync(new URL('../../../assets/starter.txt', import.meta.url), 'utf8'))) {
    const fields = record.fields.filter(({ tag }) => isIndexedTag(tag));
    expect(indexKeys({ ...record, fields })).toEqual(indexKeys(record));
  }
});

test('any record is read, found by its heading and worded', async () => {
  const tags =
    '001 040 100 110 111 130 150 180 200 210 240 260 305 360 400 410 500 510 548 551 663 667 682 700 835 836 880 915';
  const values = [
    '',
    ' ',
    'Vale',
    'Vale,',
    '(',
    ')',
    '1900-',
    'r',
    'a',
    'nnnc',
    'z0',
    'vorg',
    '200#1',
    '100-01',
    '(constructor)1',
    'constructor',
    '__proto__',
    '@',
    '<<',
    '\u0098',
    '山',
    'Predecessor:',
    'xx',
    'eng',
  ];
  const field = fc.record({
    tag: fc.constantFrom(...tags.split(' ')),
    ind1: fc.constantFrom(' ', '1', '3'),
    ind2: fc.constantFrom(' ', '0', '9'),
    subfields: fc.array(
      fc.record({ code: fc.constantFrom(...'aaabcdgitwx013456789'), value: fc.constantFrom(...values) }),
      { maxLength: 5 },
    ),
  });
  const property = fc.asyncProperty(fc.array(field, { minLength: 1, maxLength: 8 }), async (fields) => {
    const record = { leader: '', fields };
    const authority = interpret(record);
    const { entries, displays } = lookingIn(memoryIndex(stored([record])));
    if (!authority || authority.status === 'deleted' || !/[\p{L}\d]/u.test(authority.heading.text)) return;
    const found = await entries(authority.heading.text);
    expect(found.flatMap(({ records }) => records)).toHaveLength(1);
    for (const entry of found) detailsOf(entry, { language: 'ja', set: 'default' });
    await displays(authority.heading.text, { staff: true });
  });
  await fc.assert(property, { seed: 21, numRuns: 1500 });
});
