import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { interpret } from '../../../lib/authority/interpret.ts';
import { scriptOf } from '../../../lib/headings/script.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { lookUp } from '../../../lib/references/look-up.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { timelineOf } from '../../../lib/references/timeline.ts';
import { ROOT } from '../../../scripts/paths.ts';
import books from '../../demo/books.json' with { type: 'json' };

const text = readFileSync(join(ROOT, 'assets/starter.txt'), 'utf8');
const records = parseLines(text);
const authorities = records.map(interpret);
const index = memoryIndex(records.map((record) => ({ record, origin: { id: 's', kind: 'sample', name: 'Sample' } })));

it('is read whole, and has every dialect and kind of record', () => {
  const lines = records.reduce((sum, { leader, fields }) => sum + fields.length + (leader ? 1 : 0), 0);
  expect(lines).toBe(text.match(/^[^#\n]/gm).length);
  const kinds = (key) => [...new Set(authorities.map((authority) => authority[key]))].sort();
  expect(kinds('dialect')).toEqual(['COMARC', 'GND', 'MARC 21', 'RUSMARC', 'UNIMARC']);
  expect(kinds('status')).toEqual(['deleted', 'established', 'explanatory', 'reference']);
});

it("has no real agency's control number", () => {
  expect(text.match(/^(001 (?!sample-\d+$|##\$a)|003|010|016|024|035).*/gm)).toBeNull();
});

it('uses known codes, and has a record for every heading that it refers to', () => {
  const tracings = authorities.flatMap((authority) => authority.tracings);
  expect(tracings.flatMap(({ unknownCodes }) => unknownCodes)).toEqual([]);
  const established = authorities.filter(({ status }) => status === 'established').map(({ heading }) => heading.text);
  const targets = [
    ...tracings.filter(({ role }) => role === 'related').map(({ heading }) => heading.text),
    ...authorities.flatMap(({ noteReferences }) => noteReferences.map(({ target }) => target.text)),
  ];
  expect(targets.filter((target) => !established.includes(target))).toEqual([]);
});

// What the demo's home page promises.
it.each([
  ['samuel clemens', 'Twain, Mark, 1835-1910'],
  ['鲁迅', 'Lu, Xun, 1881-1936'],
  ['New Zealand. Ministry of External Relations and Trade', 'New Zealand. Ministry of Foreign Affairs'],
  ['New Zealand. Ministry of External Relations and Trade', 'New Zealand. Ministry of Foreign Affairs and Trade'],
  ['Galbraith, Robert', 'Rowling, J. K.'],
  ['Queen, Ellery', 'Ross, Barnaby'],
  ['Great Britain. Department of Health and Social Security', 'Great Britain. Ministry of Health'],
  ['Olive oil', 'Vegetable oils'],
  ['Publius', 'Jay, John, 1745-1829'],
  ['Chemnitz', 'Karl-Marx-Stadt'],
  ['Bénin', 'Dahomey'],
])('leads from %s to %s, which the demo has', async (heading, target) => {
  const [entries] = await lookUp(index, [{ text: heading, typed: true }]);
  const shown = entries.flatMap(({ references }) => references.filter(({ suppression }) => !suppression));
  expect(shown.map((reference) => reference.target.text)).toContain(target);
  expect(books.flatMap(({ authors, subjects }) => [...authors, ...subjects])).toContain(target);
});

it('shows every kind of reference on the pages of the demo', async () => {
  const asks = books.flatMap(({ authors, subjects, series = [] }) =>
    Object.entries({ name: authors, subject: subjects, series }).flatMap(([use, headings]) =>
      headings.map((text) => ({ text, use })),
    ),
  );
  const entries = (await lookUp(index, asks)).flat();
  const references = entries.flatMap((entry) => entry.references);
  const evidence = references.flatMap((reference) => reference.evidence);
  const steps = entries.flatMap(({ history }) => timelineOf(history).flat());
  const own = entries.flatMap(({ records }) => records.map(({ authority }) => authority));
  const all = (values) => [...new Set(values)].filter(Boolean).sort().join(' ');

  expect(all(own.map(({ dialect }) => dialect))).toBe('COMARC GND MARC 21 RUSMARC UNIMARC');
  expect(all(evidence.map(({ kind }) => kind))).toBe('complex replacement subjectUsage traced tracing');
  expect(all(evidence.map(({ coding }) => coding?.phrase?.leadsTo))).toBe('H T');
  expect(all(steps.map(({ change }) => change))).toBe('merger rename split');
  expect(all(entries.map(({ match }) => match))).toBe('exact partial');
  expect(all(entries.flatMap(({ parallels }) => parallels.map(({ text }) => scriptOf(text))))).toBe(
    'Arab Cyrl Jpan Kore Latn',
  );
  expect(steps.some(({ resumedAfter }) => resumedAfter.length > 0)).toBe(true);
  expect(references.some(({ suppression }) => suppression)).toBe(true);
  expect(own.some(({ undifferentiated }) => undifferentiated)).toBe(true);
});
