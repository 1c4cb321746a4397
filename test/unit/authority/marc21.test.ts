import { describe, expect, test } from 'vitest';
import { authorityIn, fixed, texts } from '../references/support.ts';

describe('a heading', () => {
  test.each([
    [
      '100 1# $a Vale, A. $q (Ann), $c Dame, $d 1900-1980, $e author. $0 (DLC)n1',
      'person',
      'Vale, A. (Ann), Dame, 1900-1980',
    ],
    ['100 0# $a Otto $b II. $c Talland, König $d 955-983', 'person', 'Otto II., Talland, König, 955-983'],
    ['100 1# $a Tal, Otto <<von>> $d 1900-', 'person', 'Tal, Otto von, 1900-'],
    ['100 0# $a Aldus, $j Follower of', 'person', 'Aldus, Follower of'],
    ['100 1# $a ،حسن، علي $d 1900-1980', 'person', 'حسن، علي, 1900-1980'],
    ['100 3# $a Vale family', 'family', 'Vale family'],
    [
      '100 1# $a Vale, Ann, $d 1900-1980. $t Sonatas, $m piano, $n no. 2',
      'title',
      'Vale, Ann, 1900-1980. Sonatas, piano, no. 2',
    ],
    ['110 1# $a Oldland $b Senate', 'body', 'Oldland. Senate'],
    ['110 2# $a Talverlag $g Talstadt', 'body', 'Talverlag (Talstadt)'],
    ['110 1# $a Oldland. $t Treaties, etc. $g Newland, $d 1742', 'title', 'Oldland. Treaties, etc. Newland, 1742'],
    [
      '111 2# $a Tide Congress $n (3rd : $d 1976 : $c Hull). $e Jury $j author',
      'meeting',
      'Tide Congress (3rd : 1976 : Hull). Jury',
    ],
    ['111 2# $a Taltagung $n 3. $d 1976 $c Talstadt', 'meeting', 'Taltagung (3. : 1976 : Talstadt)'],
    ['111 2# $a Tide Congress, $n 3d, $c Hull, $d 1956', 'meeting', 'Tide Congress, 3d, Hull, 1956'],
    ['130 #0 $a Talbuch $p Briefe $n 2.', 'title', 'Talbuch. Briefe, 2.'],
    ['130 #0 $a \u0098Das \u009cTalbuch', 'title', 'Das Talbuch'],
    ['147 ## $a Great Tide $c (Hull : $d 1953)', 'topic', 'Great Tide (Hull : 1953)'],
    ['148 ## $a 1900-1999', 'topic', '1900-1999'],
    ['150 ## $a Terns $z Oldland $y 20th century $v Maps', 'topic', 'Terns -- Oldland -- 20th century -- Maps'],
    ['151 ## $a T\ufe20s\ufe21aritse\u0308', 'place', 'T\u0361saritsë'],
    ['155 ## $a Sea stories', 'genre', 'Sea stories'],
    ['162 ## $a lute', 'topic', 'lute'],
    ['180 ## $x Nests $x Counting', 'subdivision', 'Nests -- Counting'],
    ['185 ## $v Maps', 'subdivision', 'Maps'],
  ])('%s', (field, kind, text) => {
    expect(authorityIn(field).heading).toMatchObject({ kind, text });
  });
});

const tracing = (field) => authorityIn(`110 2# $a Own\n${field} $a Traced`).tracings[0];

test.each([
  ['$i Predecessor:', 'earlier', 'later'],
  ['$i has successor', 'later', 'earlier'],
  ['$i Real identity:', 'realName', 'pseudonym'],
  ['$i Hierarchical superior:', 'superior', 'subordinate'],
  ['$i Mergee:', 'mergee', 'mergee'],
  ['$i Product of merger:', 'mergedInto', 'mergedFrom'],
  ['$i Predecessor of split:', 'splitFrom', 'splitInto'],
  ['$i Absorbing corporate body:', 'absorbedBy', 'absorbed'],
  ['$i Founder:', 'founder', 'founded'],
  ['$i Employer:', 'employer', 'employee'],
  ['$i Member of:', 'memberOf', 'member'],
  ['$i Progenitor:', 'ancestor', 'descendant'],
  ['$i Motion picture adaptation of (work):', 'sourceWork', 'derivedWork'],
  ['$i Edeltäjä:', 'earlier', 'later'],
  ['$4 http://rdaregistry.info/Elements/u/P60686', 'later', 'earlier'],
  ['$4 vorg $4 https://d-nb.info/standards/elementset/gnd#precedingCorporateBody $i Vorgaenger', 'earlier', 'later'],
  ['$9 4:nach', 'later', 'earlier'],
  ['$4 nazw', 'earlierAndLater', 'earlierAndLater'],
  ['$4 pseu', 'pseudonym', 'realName'],
  ['$4 nawi', 'realName', 'pseudonym'],
  ['$4 adue', 'superior', 'subordinate'],
  ['$4 obin', 'broader', 'instance'],
  ['$4 obpa', 'whole', 'part'],
  ['$4 affi', 'affiliation', 'affiliated'],
  ['$4 vbal', 'related', 'related'],
])('%s says that T is %s, and H %s', (designator, relation, reverse) => {
  expect(tracing(`510 2# $w r ${designator}`)).toMatchObject({ relation, reverse, unknownCodes: [] });
});

test('$w may be short or filled, and an unknown code is named', () => {
  for (const w of ['n', '||||', 'n#nn'])
    expect(tracing(`510 2# $w ${w}`)).toMatchObject({ relation: 'related', unknownCodes: [] });
  expect(tracing('510 2# $w anzq').unknownCodes).toEqual(['$w/2 z', '$w/3 q']);
  expect(tracing('510 2# $4 qqqq').unknownCodes).toEqual(['$4 qqqq']);
});

test.each([
  ['a', 'established'],
  ['b', 'reference'],
  ['c', 'reference'],
  ['d', 'established'],
  ['e', 'reference'],
  ['f', 'established'],
  ['g', 'reference'],
  ['|', 'established'],
])('008/09 %s is %s', (kind, status) => {
  expect(authorityIn(`${fixed(kind)}\n150 ## $a Terns`).status).toBe(status);
});

test('008/32 marks an undifferentiated name', () => {
  const isShared = (code) => authorityIn(`${fixed('a', code)}\n100 1# $a Vale, A.`).undifferentiated;
  expect([isShared('a'), isShared('b')]).toEqual([false, true]);
});

test("a 7XX is a parallel heading, whose $w is not a tracing's, and a 78X is none", () => {
  const { names, tracings } = authorityIn(`151 ## $a Oldland
    751 #6 $a Vieuxpays
    751 #7 $w a $a Altland
    781 #0 $z Oldland`);
  expect(names.map(({ heading, hidden }) => [heading.text, hidden])).toEqual([
    ['Oldland', false],
    ['Vieuxpays', false],
    ['Altland', true],
  ]);
  expect(tracings).toEqual([]);
});

test('an 880 has the role and the codes of its partner', () => {
  const { names, tracings, publicNotes } = authorityIn(`110 2# $6 880-01 $a Dom knigi
    410 2# $6 880-02 $w nnna $a Knizhnyi dom
    880 2# $6 110-01/(N $a Дом книги
    880 2# $6 410-02/(N $a Книжный дом
    880 2# $6 410-00/(N $a ДК
    880 1# $6 678-00/(N $a Основан в 1919 году.`);
  expect(names.map(({ heading }) => heading.text)).toEqual(['Dom knigi', 'Дом книги']);
  expect(tracings.filter(({ suppression }) => !suppression).map(({ heading }) => heading.text)).toEqual(['ДК']);
  expect(texts(publicNotes)).toEqual(['Основан в 1919 году.']);
});

test("the GND's links go by its own number, and its remarks stay with the tracing", () => {
  const { dialect, language, tracings } = authorityIn(`100 1# $a Tal, Anna
    510 2# $0 (DE-101)000000011 $0 (DE-588)1000001-1 $a Talverlag $4 affi $e Affiliation $9 Z:1990-1995 $9 v:intern`);
  expect([dialect, language]).toEqual(['GND', 'ger']);
  expect(tracings).toMatchObject([
    { heading: { text: 'Talverlag' }, link: { scheme: 'gnd', number: '1000001-1' }, remark: '1990-1995' },
  ]);
});
