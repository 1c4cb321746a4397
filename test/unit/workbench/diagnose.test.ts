import { expect, test } from 'vitest';
import { indexSource } from '../../../components/popover/index-source.ts';
import { diagnose } from '../../../components/workbench/page/diagnose.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { stored } from './support.ts';

const index = memoryIndex(
  stored(`001 n79000001
003 DLC
010 ## $a n  79000001
100 1# $a Oak, Al, $d 1900-1950
400 1# $a Eiche, Al
400 1# $w nnna $a Oke, Al

100 1# $a Elm, Eve

100 1# $a Ash, Jo, $d 1801-1866
400 1# $a Ash, Joe

100 1# $a Ash, Jo, $d 1958-

150 ## $a Mercury (Planet)
450 ## $a Hermes (Planet)`),
);
const source = indexSource(index, { language: 'en', set: 'default' }, false);
const OAK = 'Oak, Al, 1900-1950';

const CASES = [
  ['exact', { text: 'Al Oak, 1900-1950', use: 'name' }, [OAK]],
  ['identifier', { text: 'Chêne, A.', identifiers: ['http://id.loc.gov/authorities/names/n79000001'] }, [OAK]],
  ['nothingToShow', { text: 'Elm, Eve' }, ['Elm, Eve']],
  ['partial', { text: 'Oak, Al' }, [OAK]],
  ['several', { text: 'Ash, Jo' }, ['Ash, Jo, 1801-1866', 'Ash, Jo, 1958-']],
  ['suppressed', { text: 'Oke, Al' }, []],
  ['use', { text: 'Mercury (Planet)', use: 'name' }, ['Mercury (Planet)']],
  ['dates', { text: 'Oak, Al, 1960-', use: 'name' }, [OAK]],
  ['qualifier', { text: 'Mercury (Element)', use: 'subject' }, ['Mercury (Planet)']],
  ['absent', { text: 'Nobody, Anne' }, []],
] as const;

test('tells each reason for a match or a miss, with the headings concerned', async () => {
  const found = await diagnose(
    CASES.map(([, ask]) => ask),
    (asks) => Promise.all(asks.map((ask) => source.lookUp(ask, false))),
    index,
  );
  expect(found.map(({ reason, headings }) => [reason, headings])).toEqual(
    CASES.map(([reason, , headings]) => [reason, headings]),
  );
});

test.each([
  ['storeFault', { storeFault: 'evicted' }],
  ['notAsked', { pending: true }],
] as const)('%s is not called absent', async (reason, state) => {
  const found = await diagnose([{ text: OAK }], async (asks) => asks.map(() => ({ displays: [], ...state })));
  expect(found).toMatchObject([{ reason }]);
});
