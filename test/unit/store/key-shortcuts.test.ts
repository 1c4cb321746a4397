// An import takes shortcuts through folding and dates. They must give what the full rules give.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { takeDates } from '../../../lib/headings/dates.ts';
import { fold } from '../../../lib/headings/fold.ts';

const SETTINGS = { seed: 5, numRuns: 5000 };
/** A sign on its own folds to nothing, and sends the text through the rules. */
const byRules = (text) => fold(`${text} #`);

test('every character folds as the rules fold it, wherever it stands', () => {
  const differing = [];
  for (let unit = 0; unit < 0x2100; unit++) {
    const character = String.fromCharCode(unit);
    const text = `${character}a${character} ${character}ش${character}`;
    if (fold(text) !== byRules(text)) differing.push(unit.toString(16));
  }
  expect(differing).toEqual([]);
});

test('so do characters that act on their neighbours', async () => {
  const unit = fc.constantFrom(...'иИйЙѝΣςaİß ,\'´"אاآ١+\u0306\u0301\u0323\u0345\u0483\u0653\u200d\ufe20\u0098');
  await fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), (text) => fold(text) === byRules(text)),
    SETTINGS,
  );
});

test('plain life dates are read as any others', async () => {
  const before = fc.constantFrom('Twain, Mark', 'Smith, b.', 'Louis 14', 'Ali, 12th cent.', 'محمد ٣', 'd.', '');
  const dates = fc.constantFrom(', 1835-1910', ', 1947-', ' 1947-', ', 0000-', ', 1835-19', ', 1835-1910.');
  const after = fc.constantFrom('', '. Works', ' B.C.', ' 1984', '. Jan', '- Travel');
  await fc.assert(
    fc.property(before, dates, after, (name, years, title) => {
      const life = years + title;
      const { rest, ...dated } = takeDates(name + life);
      expect(takeDates(`${name + life}\n`)).toEqual({ rest: `${rest}\n`, ...dated });
    }),
    { ...SETTINGS, numRuns: 1000 },
  );
});
