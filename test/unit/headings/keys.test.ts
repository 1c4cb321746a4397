import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare } from '../../../lib/headings/compare.ts';
import { takeDates } from '../../../lib/headings/dates.ts';
import { fold } from '../../../lib/headings/fold.ts';
import { END, FIRST_HEADING_KEY, headingKeys, numberKey, splitKey } from '../../../lib/headings/key.ts';
import { parseHeading } from '../../../lib/headings/parse.ts';
import { readingsOf } from '../../../lib/headings/readings.ts';
import { compareKeys } from '../../../lib/references/key-order.ts';

fc.configureGlobal({ seed: 1835, numRuns: 400 });

const word = fc.constantFrom(
  ...'Vale Ann Müller Łódź Ærø Đỗ O’Brien Пётр Йорк Σοφός כהן حسن 山川 ガラス 김 C++ II'.split(' '),
);
const name = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(', '));
const qualifier = fc.constantFrom('', '', ' (Poet)', ' <Poet>', ' (Hull, England)', ' (Hull)');
const dates = fc.constantFrom('', ', 1835-1910', ', 1835-', ' (1835-1911)', ', -1910', ', 1950-', ' (18..-19..)');
const heading = fc.tuple(name, qualifier, dates).map((parts) => parts.join(''));
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'a1 9-,.()<>[]\0\x01\x02') }),
  heading,
);
const keys = (text) => headingKeys(text, 'own');

describe('the keys of a heading', () => {
  test.each([
    ['case', (text) => text.toUpperCase()],
    ['Unicode form', (text) => text.normalize('NFD')],
    ['closing punctuation', (text) => `${text} .`],
    ['spacing', (text) => ` ${text.replaceAll(' ', ' \u00a0')}`],
    ['direction and non-sorting marks', (text) => `\u200f\u0098\u009c${text.replaceAll(',', '\u200e,')}`],
  ])('do not depend on %s', async (_, change) => {
    await fc.assert(fc.property(heading, (text) => void expect(keys(change(text))).toEqual(keys(text))));
  });

  test('are well formed and bounded for any text, and sort after every number', async () => {
    await fc.assert(
      fc.property(anyText, fc.integer({ min: 1, max: 40 }), (text, times) => {
        for (const key of keys(text.repeat(times))) {
          expect([key.isWellFormed(), key.length < 170, key.split(END).length, splitKey(key).role]).toEqual([
            true,
            true,
            2,
            'a',
          ]);
          expect(compareKeys(key, FIRST_HEADING_KEY) > 0 && compareKeys(numberKey(text), FIRST_HEADING_KEY) < 0).toBe(
            true,
          );
        }
      }),
    );
  });

  test('reach every heading that matches it, and matching is mutual', async () => {
    let matched = 0;
    await fc.assert(
      fc.property(name, qualifier, dates, qualifier, dates, (base, q1, d1, q2, d2) => {
        const texts = [base + q1 + d1, base + q2 + d2];
        const [a, b] = texts.map(parseHeading);
        const match = compare(a, b, { kind: 'person' });
        expect(compare(b, a, { kind: 'person' })).toBe(match);
        if (!match) return;
        matched++;
        const [xs, ys] = texts.map((text) => keys(text).map(splitKey));
        expect(xs.some((x) => ys.some((y) => x.words === y.words && (!x.year || !y.year || x.year === y.year)))).toBe(
          true,
        );
      }),
    );
    expect(matched).toBeGreaterThan(100);
  });

  test('sort as their UTF-8 bytes do', async () => {
    const text = fc.string({ unit: 'binary' });
    await fc.assert(
      fc.property(
        text,
        text,
        (a, b) => Math.sign(compareKeys(a, b)) === Buffer.compare(Buffer.from(a), Buffer.from(b)),
      ),
    );
  });
});

test('any text matches itself exactly, and has a bounded number of readings', async () => {
  await fc.assert(
    fc.property(anyText, (text) => {
      expect(compare(parseHeading(text), parseHeading(text), { kind: 'person' })).toBe('exact');
      expect([...readingsOf(text, true, 'subject')].flatMap(({ readings }) => readings).length).toBeLessThan(400);
    }),
  );
  expect([...readingsOf('a, '.repeat(50_000), true)]).toEqual([]);
});

test.each([
  ['T\ufe20s\ufe21ar', 'T\u0361sar'],
  ['Straße', 'STRASSE'],
  ["Ch'ün", 'Chʻun'],
  ['Ærø', 'Aero'],
  ['山川 花子', '山川花子'],
  ['ＡＢＣ', 'abc'],
  ['שָׁלוֹם', 'שלום'],
  ['مُحَمَّد', 'محمد'],
  ['Пётр', 'Петр'],
])('%s folds as %s does', (a, b) => {
  expect(fold(a)).toBe(fold(b));
});

test.each([
  ['C++', 'C'],
  ['C#', 'C'],
  ['ガラス', 'カラス'],
  ['Йод', 'Иод'],
  ['काम', 'कम'],
])('%s does not fold as %s does', (a, b) => {
  expect(fold(a)).not.toBe(fold(b));
});

test.each([
  ['Vale, John B., 1907-', 'vale john b', [{ start: 1907 }]],
  ['Probus, Q. Fl. 150-230', 'probus q fl', [{ start: 150, end: 230 }]],
  ['Vale, d. 1910', 'vale', [{ end: 1910 }]],
  ['Vale, approximately 1835-1910?', 'vale', [{ start: 1835, end: 1910 }]],
  ['Vale (0460-0377 av. J.-C.)', 'vale', [{ start: 460, end: 377 }]],
  ['Vale, v427-v347', 'vale', [{ start: 427, end: 347 }]],
  ['Vale (18..-1901)', 'vale', [{ end: 1901 }]],
  ['Boeing 747', 'boeing 747', []],
  ['Sonatas, no. 1-3', 'sonatas no 1 3', []],
  ['1984', '1984', []],
])('the dates of %j', (text, words, spans) => {
  expect(parseHeading(text)).toMatchObject({ words, spans });
});

test('a century bounds the year of birth', () => {
  expect(takeDates('Vale (195.-....)').born).toEqual([1950, 1959]);
  expect(takeDates('Vale, ca. 20./21. Jh.').born).toEqual([1800, 2100]);
  expect(takeDates('Vale, active 5th century B.C.').born).toBeUndefined();
});
