import { expect, test } from 'vitest';
import { parseWordingFile, writeWordingFile } from '../../../lib/wording/wording-file.ts';

const withPhrases = (phrases) => `{\n"format": "see-also-wording",\n"version": 1,\n"phrases": {\n${phrases}\n}}`;

test('a file is read as it was written, markup and all, with or without a byte-order mark', () => {
  const phrases = { fr: { 'see.related': '<b>Voyez</b> "ceci"' }, ja: { 'popover.more': '{count} 件' } };
  const written = writeWordingFile(phrases);
  expect(parseWordingFile(written)).toEqual(phrases);
  expect(parseWordingFile(`\ufeff${written}`)).toEqual(phrases);
});

test('version 1 stays readable', () => {
  expect(parseWordingFile(withPhrases('"en": {"see.related": "Use"}'))).toEqual({ en: { 'see.related': 'Use' } });
});

test.each([
  ['', 1, 'not valid JSON'],
  ['[]', 1, 'not a See Also wording file'],
  [withPhrases('').replace('1', '2'), 3, 'newer See Also'],
  [withPhrases('').replace('1', '"1"'), 3, '“version” must be 1'],
  [withPhrases('"en": {"see.related" "Use"}'), 5, 'colon expected'],
  [withPhrases('"xx": {}'), 5, '“xx” is not one of the languages'],
  [withPhrases('"en": []'), 5, '“en” must be an object'],
  [withPhrases('"en": {\n"see.nothing": "Use"}'), 6, 'no phrase called “see.nothing”'],
  [withPhrases('"en": {"__proto__": "Use"}'), 5, 'no phrase called'],
  [withPhrases('"en": {"see.related": " "}'), 5, 'must be some text'],
  [withPhrases('"en": {"see.related": 1}'), 5, 'must be some text'],
  [withPhrases(`"en": {"see.related": "${'x'.repeat(401)}"}`), 5, 'longer than 400'],
  [withPhrases('"en": {"see.related": "See {heading}"}'), 5, 'takes no placeholder'],
  [withPhrases('"en": {"popover.more": "More"}'), 5, 'must contain {count}'],
  [withPhrases('"en": {"layout.phrasePosition": "left"}'), 5, '“before” or “after”'],
])('bad file %# is refused with its line and cause', (text, line, cause) => {
  expect(() => parseWordingFile(text)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(cause) }),
  );
});
