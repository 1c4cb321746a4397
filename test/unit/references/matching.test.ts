import { describe, expect, test } from 'vitest';
import { file, leader, texts } from './support.ts';

const VALE = 'Vale, Ann, 1835-1910';
const { matches } = file(
  [
    '100 1# $a Vale, Ann, $d 1835-1910',
    '100 1# $a Müller, Jürgen $d 1977-',
    '100 1# $a Tarn, J. R. $q (John Robert), $d 1892-1973',
    '100 1# $a Reed, Tom, $c Jr., $d 1929-1968',
    '100 1# $a Scarr, Walter, $c Sir, $d 1771-1832',
    '100 1# $a Le Bon, Ursula Kay',
    '100 1# $a Berg, Otto <<von>> $d 1749-1832',
    '100 1# $a Harris, Ed',
    '100 1# $a Moss, Al, $d 1950 March 3-',
    '100 1# $a Moss, Al, $d 1950 July 9-',
    '100 1# $a Fern, Bo, $d active 1850-1870',
    '100 1# $a Fern, Cy $c (Poet)',
    '100 0# $a Aldus, $d active 12th century',
    '100 0# $a Ovinus, $d 43 B.C.-17 A.D. or 18 A.D.',
    '100 1# $a Probus, Iulius $d ca. 4. Jh.',
    '200 #1$aDubois$bPaul$f18..-19..',
    '100 1# $a Петров, Лев Ильич, $d 1828-1910',
    '100 1# $a 山川, 花子, $d 1867-1916',
    '100 1# $a כהן, דוד, $d 1973-1886',
    '100 0# $a Marlow',
    '151 ## $a Marlow',
    '151 ## $a Hull (England)',
    '110 2# $a Tern & Gull',
    '110 2# $a T.P.C.',
    '110 2# $a Museum (Kotor, Montenegro)',
    '111 2# $a Tide Congress $n (3rd : $d 1976 : $c Hull)',
    '130 #4 $a The Tern classics',
    '150 ## $a Cooking',
    '150 ## $a Baking (Sour milk)',
    '150 ## $a Tide War, 1939-1945',
    '150 ## $a C (Computer program language)',
    '151 ## $a Oldland $x History $y 1945-',
  ].join('\n\n'),
);

describe('exact', () => {
  test.each([
    'VALE, ANN, 1835-1910.',
    'Vale Ann 1835 1910',
    'Vale, Ann (1835–1910)',
    'Vale, Ann <1835-1910>',
    'Vale, Ann *1835-1910* [VerfasserIn] [Illustration]',
    'Vale, Ann, 1835-',
    'Vale, Ann, b. 1835',
    'Vale, Ann, 1835-1910, author, illustrator.',
    'Vale, Ann, 1835-1910, wood engraver',
    'Vale, Ann, 1835-1910 (Herausgeber/-in)',
    'Vale, Ann (1835-1910). Auteur de la lettre',
    'Vale, Ann 1835-1910 Verfasser (DE-588)100000001 aut',
    'Vale, Ann, 1835-1910 http://id.loc.gov/vocabulary/relators/aut',
    'Ann Vale (1835-1910)',
    'Ann VALE (1835-1910), Auteur',
    '\u200eVale, Ann,\u200f ١٨٣٥-١٩١٠',
  ])('%j', async (text) => {
    expect(await matches(text, { use: 'name' })).toEqual([`exact: ${VALE}`]);
  });

  test.each([
    ['Muller, Jurgen *1977-*', 'Müller, Jürgen, 1977-'],
    ['Mu\u0308ller, Ju\u0308rgen (1977-....)', 'Müller, Jürgen, 1977-'],
    ['Müller, Jürgen, 1977-2031', 'Müller, Jürgen, 1977-'],
    ['Tom Reed Jr., 1929-1968', 'Reed, Tom, Jr., 1929-1968'],
    ['Scarr, Sir Walter, 1771-1832', 'Scarr, Walter, Sir, 1771-1832'],
    ['Ursula Kay Le Bon', 'Le Bon, Ursula Kay'],
    ['Le Bon, Ursula Kay author', 'Le Bon, Ursula Kay'],
    ['Berg, Otto ¬von¬ *1749-1832*', 'Berg, Otto von, 1749-1832'],
    ['Berg, Otto, 1749-1832', 'Berg, Otto von, 1749-1832'],
    ['Harris, Ed, ed.', 'Harris, Ed'],
    ['Moss, Al, 1950 Mar. 3-', 'Moss, Al, 1950 March 3-'],
    ['moss, al, 1950 march 3-', 'Moss, Al, 1950 March 3-'],
    ['OVINUS, 43 b.c.-17 a.d. OR 18 a.d.', 'Ovinus, 43 B.C.-17 A.D. or 18 A.D.'],
    ['ALDUS, ACTIVE 12TH CENTURY', 'Aldus, active 12th century'],
    ['Fern, Bo, fl. 1850-1870', 'Fern, Bo, active 1850-1870'],
    ['Fern, Cy, poet', 'Fern, Cy (Poet)'],
    ['Probus, Iulius *ca. 4. Jh.*', 'Probus, Iulius, ca. 4. Jh.'],
    ['Aldus, 12th cent.', 'Aldus, active 12th century'],
    ['Лев Ильич Петров (1828-1910)', 'Петров, Лев Ильич, 1828-1910'],
    ['山川花子 (1867-1916) 著', '山川, 花子, 1867-1916'],
    ['כהן, דוד, 1886-1973', 'כהן, דוד, 1973-1886'],
    ['TPC', 'T.P.C.'],
    ['Hull <England>', 'Hull (England)'],
    ['Tern classics', 'The Tern classics'],
    ['The Tern classics ; v. 12.', 'The Tern classics'],
    ['Oldland--History--1945-', 'Oldland -- History -- 1945-'],
  ])('%j', async (text, heading) => {
    expect(await matches(text)).toEqual([`exact: ${heading}`]);
  });

  test.each(['Tern classics, 12', 'Tern classics #3', 'Tern classics. no. 4'])('the series %j', async (text) => {
    expect(await matches(text, { use: 'series' })).toEqual(['exact: The Tern classics']);
  });
});

describe('partial', () => {
  test.each([
    ['Vale, Ann', VALE],
    ['Ann Vale', VALE],
    ['Le Bon, Ursula Kay, 1929-', 'Le Bon, Ursula Kay'],
    ['JR Tarn', 'Tarn, J. R. (John Robert), 1892-1973'],
    ['Tarn, J.R., 1892-1973', 'Tarn, J. R. (John Robert), 1892-1973'],
    ['Sir Walter Scarr', 'Scarr, Walter, Sir, 1771-1832'],
    ['Fern, Bo, 1850-', 'Fern, Bo, active 1850-1870'],
    ['Ovinus', 'Ovinus, 43 B.C.-17 A.D. or 18 A.D.'],
    ['Probus, Iulius', 'Probus, Iulius, ca. 4. Jh.'],
    ['Dubois, Paul, 1850-1920', 'Dubois, Paul (18..-19..)'],
    ['Museum (Kotor)', 'Museum (Kotor, Montenegro)'],
    ['Tide Congress', 'Tide Congress (3rd : 1976 : Hull)'],
    ['The Tern & Gull', 'Tern & Gull'],
    ['Vale, Ann, 1835-1910--Criticism--Early works', VALE],
    ['Tide War, 1939-1945 > Fiction', 'Tide War, 1939-1945'],
    ['Oldland -- History -- 1945- -- Sources', 'Oldland -- History -- 1945-'],
  ])('%j', async (text, heading) => {
    expect(await matches(text)).toEqual([`partial: ${heading}`]);
  });

  test.each(['Cooking / Fiction', 'Cooking - Fiction', 'Cooking ; Fiction'])(
    '%j is a chain only as a subject',
    async (text) => {
      expect(await matches(text, { use: 'subject' })).toEqual(['partial: Cooking']);
      expect(await matches(text)).toEqual([]);
    },
  );

  test('lists every candidate', async () => {
    expect((await matches('Moss, Al, 1950-')).sort()).toEqual([
      'partial: Moss, Al, 1950 July 9-',
      'partial: Moss, Al, 1950 March 3-',
    ]);
  });

  test('puts the one whose dates agree first', async () => {
    const { matches } = file('100 1# $a Vale, Ann\n\n100 1# $a Vale, Ann $c (Poet), $d 1950-');
    expect(await matches('Vale, Ann, 1950-')).toEqual(['partial: Vale, Ann (Poet), 1950-', 'partial: Vale, Ann']);
  });
});

describe('none', () => {
  test.each([
    ['Vale, Ann, 1836-1910'],
    ['Vale, Ann, 1835-1911'],
    ['Vale, Ann, 1950-'],
    ['Vale, A.'],
    ['Vale'],
    ['Ann, Vale'],
    ['Vale, Ann, 1835-1910. Tides'],
    ['Moss, Al, 1950 May 1-'],
    ['Fern, Cy (Painter)'],
    ['Aldus, 1950-'],
    ['Dubois, Paul (1950-....)'],
    ['Dubois, Paul (19..-....)'],
    ['Harris'],
    ['Tide Congress (4th : 1980 : York)'],
    ['Tide War, 1914-1918'],
    ['Oldland -- History -- 1945-1990'],
    ['Baking (Milk)'],
    ['C++ (Computer program language)'],
    ['Hull, 1950-'],
    ['Hull', 'name'],
    ['Hull, England', 'name'],
    ['Cooking', 'name'],
    [VALE, 'series'],
    [''],
    ['--'],
  ])('%j as %s', async (text, use) => {
    expect(await matches(text, { use })).toEqual([]);
  });

  test('an author is not the town, nor another town the author', async () => {
    const { entries } = file('100 0# $a Marlow\n400 0# $a Marlo\n\n151 ## $a Marlow\n451 ## $a Great Marlow');
    const kinds = async (text, use) => (await entries(text, { use })).map(({ heading }) => heading.kind);
    expect(await kinds('Marlow', 'name')).toEqual(['person']);
    expect(await kinds('Marlow (Okla.)', 'subject')).toEqual(['place']);
  });

  test("an undated variant has its record's dates", async () => {
    const { references } = file(`100 1# $a Moss, Ann, $d 1700-1750
      400 1# $a Vale, Ann

      100 1# $a Reed, Ann, $d 1950-
      400 1# $a Vale, Ann`);
    expect(await references('Vale, Ann, 1950-')).toEqual(['See > Reed, Ann, 1950-']);
    expect(await references('Vale, Ann, 1800-1850')).toEqual([]);
    expect(await references('Vale, Ann')).toHaveLength(2);
  });
});

describe('namesakes', () => {
  test('an exact match stands alone', async () => {
    const { matches } = file('100 1# $a Vale, Ann\n\n100 1# $a Vale, Ann, $d 1950-');
    expect(await matches('Vale, Ann')).toEqual(['exact: Vale, Ann']);
  });

  test('a qualifier that is also a role word is kept before a role', async () => {
    const { matches } = file('100 1# $a Vale, Ann\n\n100 1# $a Vale, Ann $c (Editor)');
    expect(await matches('Vale, Ann (Editor), author, illustrator.')).toEqual(['exact: Vale, Ann (Editor)']);
  });

  test('the place of the comma tells people apart', async () => {
    const { matches } = file('100 1# $a Lloyd George, David\n\n100 1# $a Lloyd, George David');
    expect(await matches('Lloyd, George David')).toEqual(['exact: Lloyd, George David']);
  });

  test('a name with no comma may be in either order', async () => {
    const { matches } = file('100 1# $a Thomas, James\n\n100 1# $a James, Thomas');
    expect((await matches('Thomas James')).sort()).toEqual(['exact: James, Thomas', 'exact: Thomas, James']);
    expect(await matches('Thomas, James')).toEqual(['exact: Thomas, James']);
  });

  test("a mention without dates, or a suppressed form, does not hide the person's record", async () => {
    const own = '100 1# $a Vale, Ann, $d 1950-';
    expect(await file(`${own}\n\n110 2# $a Tern Press\n500 1# $a Vale, Ann`).matches('Vale, Ann')).toEqual([
      'exact: Vale, Ann',
      'partial: Vale, Ann, 1950-',
    ]);
    expect(await file(`${own}\n400 1# $w nnea $a Vale, Ann`).matches('Vale, Ann')).toEqual([
      'partial: Vale, Ann, 1950-',
    ]);
  });

  test('one of a thousand is found by its dates, and the list of all is cut', async () => {
    const smiths = Array.from({ length: 1000 }, (_, at) => `001 ${at}\n100 1# $a Smith, John, $d ${1000 + at}-`);
    const { matches, displays } = file(smiths.join('\n\n'));
    expect(await matches('Smith, John, 1987-')).toEqual(['exact: Smith, John, 1987-']);
    const all = await displays('Smith, John');
    expect([all.length, all[0].truncated]).toEqual([60, true]);
  });

  test('an empty duplicate of a heading is left out', async () => {
    const { displays } = file('001 1\n151 ## $a Hull\n\n001 2\n151 ## $a Hull\n451 ## $a Kingston upon Hull');
    expect((await displays('Hull')).map(({ variants }) => texts(variants))).toEqual([['Kingston upon Hull']]);
  });
});

describe('a typed query', () => {
  test.each([
    ['vale ann', VALE],
    ['"ann vale"', VALE],
    ['ursula le bon', 'Le Bon, Ursula Kay'],
    ['ursula k. le bon', 'Le Bon, Ursula Kay'],
    ['juergen mueller', 'Müller, Jürgen, 1977-'],
    ['tern and gull', 'Tern & Gull'],
    ['congress tide', 'Tide Congress (3rd : 1976 : Hull)'],
    ['otto berg', 'Berg, Otto von, 1749-1832'],
  ])('%j', async (text, heading) => {
    expect(await matches(text, { typed: true })).toEqual([`partial: ${heading}`]);
  });

  test.each(['ann', 'vale', 'a vale', 'ann vale 1950', 'ann vale books', 'constructor'])(
    '%j finds nothing',
    async (text) => {
      expect(await matches(text, { typed: true })).toEqual([]);
    },
  );

  test('is read more freely than a printed heading', async () => {
    expect(await matches('Le Bon, Ursula')).toEqual([]);
  });

  test('does not stop at the namesake who has no dates', async () => {
    const { matches } = file('100 1# $a Vale, J. K.\n\n100 1# $a Vale, J. K., $d 1950-');
    expect(await matches('jk vale', { typed: true })).toEqual(['exact: Vale, J. K.', 'partial: Vale, J. K., 1950-']);
  });
});

describe('numbers', () => {
  const { matches, references } = file(`010 ## $a n  26000001
    100 1# $a Vale, Ann

    010 ## $a n  26000002
    100 1# $a Moss, Ann
    500 1# $a Vale, A. $0 http://id.loc.gov/authorities/names/n26000001

    100 1# $a Reed, Ann
    500 1# $a Vale, Ann $0 (DLC)n  26000009`);

  test('an authority URI finds its record, whatever the text', async () => {
    const identifiers = ['https://id.loc.gov/authorities/names/n26000002.html'];
    expect(await matches('Ann M.', { identifiers })).toEqual(['exact: Moss, Ann']);
    expect(await matches('Reed, Ann', { identifiers: ['https://d-nb.info/gnd/100000001'] })).toEqual([
      'exact: Reed, Ann',
    ]);
  });

  test('a link beats the spelling, and a link to a namesake is not followed', async () => {
    expect(await references('Vale, Ann')).toEqual(['See also >> Moss, Ann']);
    expect(await references('Moss, Ann')).toEqual(['See also >> Vale, Ann']);
    expect(await matches('Vale, A.')).toEqual(['exact: Vale, Ann']);
  });

  test('a copy that a library renumbered keeps the links to its heading', async () => {
    const copy = (number, fields) => `001 ${number}\n${fields}\n801 #0$aFR$bFR-751131015`;
    const { references } = file(
      `${copy(7, '250 ##$aOiseaux')}\n\n${copy(8, '250 ##$aSternes\n550 ##$5g$311900001$aOiseaux')}`,
    );
    expect(await references('Oiseaux')).toEqual(['See also the narrower term >> Sternes']);
  });
});

describe('several files', () => {
  const version = (variant, status) =>
    `${leader(status)}\n001 n26000001\n003 DLC\n100 1# $a Vale, Ann\n400 1# $a ${variant}`;

  test('the same record in two gives one reference', async () => {
    const record = '100 1# $a Vale, Ann\n400 1# $a Moss, Ann';
    const { references, displays } = file(record, record);
    expect(await references('Moss, Ann')).toEqual(['See > Vale, Ann']);
    expect(await displays('Vale, Ann')).toHaveLength(1);
  });

  test('the higher replaces or deletes a record by its number', async () => {
    const { references } = file(version('Reed, Ann'), version('Moss, Ann'));
    expect([await references('Reed, Ann'), await references('Moss, Ann')]).toEqual([['See > Vale, Ann'], []]);
    expect(await file(version('Reed, Ann', 'd'), version('Moss, Ann')).displays('Vale, Ann')).toEqual([]);
  });

  test("two libraries' own numbers are not confused, though both name one agency", async () => {
    const { matches } = file('001 1\n003 DLC\n100 1# $a Vale, Ann', '001 1\n003 DLC\n100 1# $a Moss, Ann');
    expect(await matches('Moss, Ann')).toEqual(['exact: Moss, Ann']);
  });
});
