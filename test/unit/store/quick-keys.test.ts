// An import reads plain fields from their bytes. It must give the keys and the class that the parsed record gives.
// real-files.test.ts checks the same of every real file.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { classify, isUsable } from '../../../lib/authority/classify.ts';
import { identityKey, indexKeys } from '../../../lib/authority/keys.ts';
import { quickKeys } from '../../../lib/authority/marc21/quick-keys.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { toText } from '../../../lib/store/bytes.ts';
import { digest } from '../../../lib/store/digest.ts';
import { FormBatch, mapForms } from '../../../lib/store/form-batch.ts';
import { DELETED, flagsIn, IDENTITY } from '../../../lib/store/key-blocks.ts';

const batch = new FormBatch();
const nothing = () => {};

/** Returns whether the record was filed without being parsed at all. */
function expectSameKeys(record) {
  batch.add({ parse: () => record });
  const forms = batch.take();
  const { classes, keys } = digest(forms);
  const found = [...keys.ends].map(
    (end, i) => `${toText(keys.bytes.subarray(keys.ends[i - 1] ?? 0, end))} ${flagsIn(keys.postings[i])}`,
  );
  const kind = classify(record);
  const flags = (key) => (key === identityKey(record) ? IDENTITY | (kind === 'deleted' ? DELETED : 0) : 0);
  const wanted = isUsable(kind) ? indexKeys(record).map((key) => `${key} ${flags(key)}`) : [];
  expect([classes[0], [...new Set(found)].sort()]).toEqual([kind, wanted.sort()]);
  const [quick] = mapForms(forms, (form) => quickKeys(form, nothing, nothing));
  batch.recycle(forms);
  return quick?.left.length === 0;
}

const mostly = (usual, odd) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, { arbitrary: fc.constantFrom(...odd), weight: 1 });
const word = mostly(
  [
    'Twain',
    'Mark',
    ' ',
    ', ',
    '.',
    "O'Neill",
    'E\u0301mile',
    'Łódź',
    'Толстой',
    'محمد',
    ' (Firm)',
    'May',
    'B.C.',
    'd.',
  ],
  [
    ...'()<>+#:;،\u0306\u0098\u009c\u00a0\u3000\u200f\t1٣иßאǅ夏（😀',
    '<<The>> ',
    '((a))',
    '(((a)))',
    ' or ',
    'x'.repeat(150),
  ],
);
const text = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(''));
const life = mostly(
  ['1835-1910', '1947-', '1835-1910.', '1835-1910,', '1900-2000'],
  ['1910-1835', '1947-.', '0835-0910', '2001-', '1835-3000', '1835', 'b. 1835', '1835–1910', ' 1947-', '1835-191x', ''],
);
const part = fc.oneof(
  fc.record({ code: fc.constant('d'), value: life }),
  fc.record({ code: fc.constant('q'), value: mostly(['(Jo Ann)', '(Jo Ann),'], ['Jo', '(Jo', '(Jo) Ann', '()']) }),
  fc.record({ code: mostly([...'bctxl'], [...'aejgnwi0469A']), value: text }),
  fc.record({ code: fc.constantFrom(...'iwe045'), value: fc.constantFrom('r', 'nnaa', 'ortg', '(DLC)n 1', ' ', '') }),
);
const indicator = mostly([' ', '0', '1'], ['3', '4', 'é']);
const dataField = (tag, subfields) => fc.record({ tag, ind1: indicator, ind2: indicator, subfields });
const headingField = (blocks) =>
  dataField(
    fc
      .tuple(blocks, mostly(['00', '00', '00', '10', '11', '30', '50', '51'], ['48', '80', '55', '99']))
      .map((tag) => tag.join('')),
    fc
      .tuple(fc.record({ code: mostly(['a'], ['t', 'w']), value: text }), fc.array(part, { maxLength: 3 }))
      .map(([first, rest]) => [first, ...rest]),
  );
const number = mostly(
  ['n 79021164 ', 'N79021164'],
  ['n 1', '', ' ', 'FRBNF12345678', '(DE-588)4021-5', 'é1', '9'.repeat(70)],
);
const numberField = dataField(
  fc.constantFrom('010', '024', '035'),
  fc.array(
    fc.record({
      code: mostly(['a'], ['z', '0', '2']),
      value: fc.oneof(number, fc.constantFrom('(OCoLC)oca01', '(OCoLC)http://viaf.org/viaf/1', '(OCoLC)', 'viaf')),
    }),
    { minLength: 1, maxLength: 2 },
  ),
);
const anyRecord = fc
  .record({
    leader: mostly(['00000nz  a2200000n  4500', '00000dz  a2200000n  4500'], ['', '00000nam a2200000n  4500']),
    control: fc.record({ tag: mostly(['001'], ['000', '003']), value: number }),
    numbers: fc.array(numberField, { maxLength: 1 }),
    own: headingField(mostly(['1'], ['2', '4'])),
    others: fc.array(headingField(mostly(['4', '5', '7'], ['1', '2', '8'])), { maxLength: 1 }),
  })
  .map(({ leader, control, numbers, own, others }) => ({ leader, fields: [control, ...numbers, own, ...others] }));

test('any record has the same keys either way', async () => {
  const numRuns = 8000;
  let quick = 0;
  await fc.assert(
    fc.property(anyRecord, (record) => {
      if (expectSameKeys(record)) quick++;
    }),
    { seed: 11, numRuns },
  );
  expect(quick).toBeGreaterThan(numRuns / 20);
});

test.each([
  ['100 1# $a Twain, Mark, $d 1835-1910', true],
  ['100 1# $a Nash, J. P. $q (John Purcell), $c Sir, $d 1947- $t Works', true],
  ['110 2# $a Musée (Paris (France)). $b Bibliothèque', true],
  ['100 1# $a Twain, Mark, $d 1910-1835', false],
  ['100 1# $a Twain, Mark, $d 1835-1910 $b May', false],
  ['100 1# $a Толстои\u0306, Лев', false],
])('%s is filed from its bytes: %s', (line, isQuick) => {
  const [record] = parseLines(`LDR 00000nz##a2200000n##4500\n001 n1\n${line}`);
  expect(expectSameKeys(record)).toBe(isQuick);
});
