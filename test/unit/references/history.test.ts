import { expect, test } from 'vitest';
import { MAX_HISTORY_NAMES } from '../../../lib/references/history.ts';
import { file } from './support.ts';

/** A body with its tracings, each a $w code or a designator, then a name. */
const body = (name, ...tracings) =>
  [
    `110 2# $a ${name}`,
    ...tracings
      .map((tracing) => tracing.replace(/^(.+:) /, 'r $i $1 $a ').replace(/^([ab]\w*) /, '$1 $a '))
      .map((rest) => `510 2# $w ${rest}`),
  ].join('\n');

/** Each step as its names, with * on the present one. */
async function timeline(records, heading) {
  const display = await file(records.join('\n\n')).display(heading);
  return display.timeline.map((step) =>
    step
      .map(({ heading, dates, isPresent, change, after, resumedAfter }) =>
        [
          heading.text + (isPresent ? '*' : ''),
          dates,
          change !== 'rename' && change,
          ...after.map((name) => `after ${name}`),
          ...resumedAfter.map((name) => `again after ${name}`),
        ]
          .filter(Boolean)
          .join(' '),
      )
      .sort()
      .join(' | '),
  );
}

test('a chain is whole from any of its names, whichever side records each link', async () => {
  const records = [body('Ash', 'b Birch'), body('Birch'), body('Cedar', 'a Birch', 'Successor: Dogwood')];
  for (const name of ['Ash', 'Birch', 'Cedar', 'Dogwood']) {
    expect(await timeline(records, name)).toEqual(
      ['Ash', 'Birch', 'Cedar', 'Dogwood'].map((each) => (each === name ? `${each}*` : each)),
    );
  }
});

test('other relations are no part of it', async () => {
  expect(await timeline([body('Ash', 'Hierarchical superior: Birch', 'Mergee: Cedar')], 'Ash')).toEqual([]);
});

test('links that a history note stands in for are part of it', async () => {
  expect(await timeline([body('Ash', 'bnnd Birch'), body('Birch', 'annd Ash')], 'Ash')).toEqual(['Ash*', 'Birch']);
});

test('two predecessors make a merger, and two successors a split', async () => {
  const records = [body('Cedar', 'a Ash', 'a Birch', 'b Elm', 'b Fir')];
  expect(await timeline(records, 'Ash')).toEqual(['Ash* | Birch', 'Cedar merger', 'Elm split | Fir split']);
});

test('a designator makes one alone, also beside $w', async () => {
  expect(await timeline([body('Ash', 'Product of merger: Cedar')], 'Ash')).toEqual(['Ash*', 'Cedar merger']);
  expect(await timeline(['110 2# $a Ash\n510 2# $w b $i Product of split: $a Elm'], 'Ash')).toEqual([
    'Ash*',
    'Elm split',
  ]);
});

test('parallel lines say which name follows which', async () => {
  const records = [body('Ash', 'b Birch', 'b Cedar'), body('Birch', 'b Elm')];
  expect(await timeline(records, 'Ash')).toEqual(['Ash*', 'Birch split | Cedar split', 'Elm after Birch']);
});

test("a link to a successor's successor is no split", async () => {
  expect(await timeline([body('Ash', 'b Birch', 'b Cedar'), body('Birch', 'b Cedar')], 'Ash')).toEqual([
    'Ash*',
    'Birch',
    'Cedar',
  ]);
});

test.each(['Ash Films, inc.', 'The Ash Films Company', 'Ash Films (Firm)'])(
  'the stale tracing %j and the record "Ash Films" are one name, and make no merger or split',
  async (stale) => {
    const before = await timeline([body('Ash Films', 'b Birch'), body('Birch', `a ${stale}`)], 'Birch');
    expect(before).toEqual([['Ash Films', stale].sort().join(' | '), 'Birch*']);
    const after = await timeline([body('Ash Films', 'a Birch'), body('Birch', `b ${stale}`)], 'Birch');
    expect(after).toEqual(before.toReversed());
  },
);

test('similar names do merge when each has a record, or when their qualifiers differ', async () => {
  expect(await timeline([body('Ash Films', 'b Birch'), body('Ash Films, inc.', 'b Birch')], 'Birch')).toContain(
    'Birch* merger',
  );
  expect(await timeline([body('Birch', 'a Ash (York)', 'a Ash (Hull)')], 'Birch')).toContain('Birch* merger');
});

test('a person with two earlier names is no merger', async () => {
  const record = '100 1# $a Tal, Anna\n400 1# $a Berg, Anna $4 nafr\n400 1# $a See, Anna $4 nafr';
  expect(await timeline([record], 'Tal, Anna')).toEqual(['Berg, Anna | See, Anna', 'Tal, Anna*']);
});

test('partners that each code the other as a component stand side by side', async () => {
  const partner = (name, other) => body(name, `Component of merger: ${other}`, 'Product of merger: Cedar');
  expect(await timeline([partner('Ash', 'Birch'), partner('Birch', 'Ash')], 'Ash')).toEqual([
    'Ash* | Birch',
    'Cedar merger',
  ]);
});

test('dates come from 046, from the GND’s 548 and from UNIMARC’s 103', async () => {
  const records = [
    `046 ## $q 1901 $r 1950\n${body('Ash', 'b Birch')}`,
    '110 2# $a Birch\n548 ## $a 1950-1970 $4 datb',
    '103 ##$a 1970\n210 02$aCedar\n510 02$5a$aBirch',
  ];
  expect(await timeline(records, 'Ash')).toEqual(['Ash* 1901–1950', 'Birch 1950–1970', 'Cedar 1970–']);
});

test('a cycle ends, and says where the name came back', async () => {
  const records = [body('Ash', 'b Birch'), body('Birch', 'b Cedar'), body('Cedar', 'b Ash')];
  expect(await timeline(records, 'Ash')).toEqual(['Ash* again after Cedar', 'Birch', 'Cedar']);
  expect(await timeline([body('Ash', 'a Ash', 'b Ash')], 'Ash')).toEqual([]);
});

test('a temporary name stands after the one that it replaced', async () => {
  const records = ['151 ## $a Ash\n551 ## $a Birch $4 nazw', '151 ## $a Birch\n548 ## $a 1953-1990 $4 datb'];
  expect(await timeline(records, 'Birch')).toEqual(['Ash again after Birch', 'Birch* 1953–1990']);
});

test('a name taken up again is both earlier and later', async () => {
  const { references } = file(body('Ash', 'a Birch', 'b Birch'));
  expect(await references('Ash')).toEqual(['See also the name used both earlier and later >> Birch']);
});

test.each([
  ['chain', (at) => [`b Body ${at + 1}`]],
  ['ring', (at) => [`b Body ${(at + 1) % 600}`]],
  ['mesh', (at) => [1, 2, 3, 5, 8].map((step) => `b Body ${(at + step) % 600}`)],
])('a %s of 600 names is cut around the heading, and says so', async (_, tracings) => {
  const records = Array.from({ length: 600 }, (_, at) => body(`Body ${at}`, ...tracings(at)));
  const { timeline, truncated } = await file(records.join('\n\n')).display('Body 300');
  const names = timeline.flat().map(({ heading }) => heading.text);
  expect(new Set(names).size).toBe(MAX_HISTORY_NAMES);
  expect(names).toHaveLength(MAX_HISTORY_NAMES);
  expect(names).toEqual(expect.arrayContaining(['Body 260', 'Body 300', 'Body 340']));
  expect(truncated).toBe(true);
});
