import { describe, expect, test } from 'vitest';
import { CATALOGUES } from '../../../lib/wording/catalogues.ts';
import { markerKind } from '../../../lib/wording/display.ts';
import { explain } from '../../../lib/wording/explain.ts';
import { chooseLanguage, LANGUAGES } from '../../../lib/wording/languages.ts';
import { file, texts, unimarc } from '../references/support.ts';

const press = file(`110 2# $a Tern Press
  410 2# $w d $a TP
  410 2# $w nnna $a Tern Pr.
  510 2# $a Sea Books
  510 2# $w t $a Bird Trust
  510 2# $w r $i Product of merger: $a Auk Press
  510 2# $w a $a Gull Press
  510 2# $w a $a Coot Press`);

describe('wording sets', () => {
  test('default: earlier before later, the plain phrase last, and a plural for several targets', async () => {
    expect(await press.references('Tern Press')).toEqual([
      'See also the earlier names >> Coot Press',
      'See also the earlier names >> Gull Press',
      'See also the successor formed by the merger >> Auk Press',
      'See also the parent body >> Bird Trust',
      'See also >> Sea Books',
    ]);
  });

  test('a title is a heading, not a name', async () => {
    const { references } = file('130 #0 $a Tern papers\n530 #0 $w b $a Gull papers');
    expect(await references('Tern papers')).toEqual(['See also the later heading >> Gull papers']);
  });

  test('lc is in English in every language', async () => {
    const lc = { set: 'lc', language: 'ja' };
    expect(await press.references('Tern Press', lc)).toContain('search also under the later heading >> Auk Press');
    expect(await press.references('TP', lc)).toEqual(['search under the full form of the heading > Tern Press']);
    expect((await press.display('TP', lc)).groups).toMatchObject([
      { follows: false, phrase: { lang: 'en', dir: 'ltr' } },
    ]);
  });

  test("symbols has no phrases, not even the record's", async () => {
    const { references } = file('100 1# $a Vale, Ann\n500 1# $w r $i Gaffer: $a Reed, Al\n663 ## $a Try $b Moss, Ann');
    expect(await references('Vale, Ann', { set: 'symbols' })).toEqual(['>> Moss, Ann', '>> Reed, Al']);
  });

  test("the user's own phrase beats the catalogue's, its plural too", async () => {
    const own = { 'seeAlso.earlier': 'Formerly' };
    expect(await press.references('Tern Press', { own })).toContain('Formerly >> Gull Press');
  });
});

describe('languages', () => {
  test.each(LANGUAGES)('%s has its own phrase, direction and place for it', async (language) => {
    const [{ phrase, follows }] = (await press.display('Gull Press', { language })).groups;
    expect(phrase).toEqual({
      text: CATALOGUES[language]['seeAlso.later'],
      lang: language,
      dir: ['ar', 'he'].includes(language) ? 'rtl' : 'ltr',
    });
    expect(follows).toBe(CATALOGUES[language]['layout.phrasePosition'] === 'after');
  });

  test.each([
    ['auto', ['nl', 'pt-BR', 'en'], 'pt'],
    ['auto', ['zh-HK'], 'zh-Hant'],
    ['auto', ['zh-Hans-HK'], 'zh-Hans'],
    ['auto', ['nl'], 'en'],
    ['sl', ['de'], 'sl'],
  ])('the setting %s with a browser in %j gives %s', (setting, browser, language) => {
    expect(chooseLanguage(setting, browser)).toBe(language);
  });

  test("a note stays in its own language, with the reader's phrase beside it", async () => {
    const { references } = file('040 ## $b eng\n100 1# $a Vale, Ann\n663 ## $a For her novels: $b Moss, Ann');
    expect(await references('Vale, Ann', { language: 'de' })).toEqual([
      'For her novels: [de: Siehe auch] >> Moss, Ann',
    ]);
  });
});

describe('scripts', () => {
  const { display, references, matches } = file(`100 1# $a Kohen, David
    100 1# $a כהן, דוד $9 heb
    400 1# $a Cohen, David
    400 1# $a Коэн, Давид $9 L:rus
    400 1# $a كوهين، داود
    400 1# $a コーエン, デイヴィッド
    700 14 $a 코헨, 데이비드
    880 1# $6 100-00/Hant $a 科恩`);

  test.each(['כהן, דוד', '코헨 데이비드', '科恩'])('the parallel form %s finds the record', async (text) => {
    const { isAuthorised, parallels } = await display(text);
    expect([isAuthorised, parallels[0].text]).toEqual([true, 'Kohen, David']);
  });

  test('a search in another script is answered with the first heading, which the catalogue has', async () => {
    expect(await matches('코헨 데이비드', { typed: true })).toEqual(['exact: Kohen, David']);
  });

  test("a variant leads to the authorised form in the reader's script", async () => {
    expect(await references('Коэн, Давид', { set: 'symbols' })).toEqual(['> Kohen, David']);
    expect(await references('Коэн, Давид', { set: 'symbols', language: 'he' })).toEqual(['> כהן, דוד']);
  });

  test.each([
    ['en', 'Cohen, David'],
    ['bg', 'Коэн, Давид'],
    ['ar', 'كوهين، داود'],
    ['ja', 'コーエン, デイヴィッド'],
  ])('in %s the first variant is %s', async (language, text) => {
    expect((await display('Kohen, David', { language })).variants[0].text).toBe(text);
  });

  test('each form has its language and direction', async () => {
    const { parallels, variants } = await display('Kohen, David');
    expect([...parallels, ...variants].map(({ lang, dir }) => `${lang} ${dir}`)).toEqual([
      'he rtl',
      'ko ltr',
      'zh ltr',
      'und-Latn ltr',
      'ru ltr',
      'und-Arab rtl',
      'ja ltr',
    ]);
  });

  test("UNIMARC's $7 and $8 give the language, and a romanised form is marked as one", async () => {
    const { display } = file(`${unimarc('fre')}
      200 #1$7ba0yba0a$8frerus$aPetrov$bLev
      330 0#$8eng$aA note.
      700 #0$7ba0ydb0y$a山川
      700 #0$7ea$a彼得`);
    const { heading, parallels, notes } = await display('Petrov, Lev');
    expect([heading, ...parallels, ...notes].map(({ lang }) => lang)).toEqual(['ru-Latn', 'ja', 'zh', 'en']);
  });

  test('records that link each other by 7XX give one entry', async () => {
    const { displays } = file('200 #0$aLev\n700 #0$32$aЛев\n\n200 #0$aЛев\n700 #0$31$aLev');
    expect((await displays('Лев')).map(({ parallels }) => texts(parallels))).toEqual([['Lev']]);
  });
});

test('the marker tells a see reference from related headings from other forms', async () => {
  const { displays } = file(
    '150 ## $a Terns\n450 ## $a Sea swallows\n\n150 ## $a Auks\n550 ## $a Puffins\n\n150 ## $a Coots',
  );
  const kinds = await Promise.all(
    ['Sea swallows', 'Auks', 'Terns', 'Coots'].map(async (text) => markerKind(await displays(text))),
  );
  expect(kinds).toEqual(['see', 'related', 'forms', undefined]);
});

test('an explanation names the field, the code, the rule and the phrase', async () => {
  const explained = async (text) => explain((await press.entries(text))[0], { language: 'en', set: 'default' });
  expect(await explained('Gull Press')).toMatchObject([
    {
      target: 'Tern Press',
      phraseKey: 'seeAlso.later',
      fields: [
        {
          line: '510 2# $w a $a Gull Press',
          reasons: [expect.stringMatching(/^Rule 1/), expect.stringMatching(/\$w\/0 a .*later name/)],
        },
      ],
    },
  ]);
  expect(await explained('Tern Pr.')).toMatchObject([
    { suppressed: true, reasons: [expect.stringMatching(/rule 3.*\$w\/3 a/)] },
  ]);
  const [{ reasons, fields }] = await explained('Tern Pr.');
  expect(fields.flatMap((field) => field.reasons)).not.toContain(reasons[0]);
});
