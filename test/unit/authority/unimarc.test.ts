import { describe, expect, test } from 'vitest';
import { authorityIn, file, IDREF, leader, unimarc } from '../references/support.ts';

const COMARC = '001 ##$an$bx$ca\n100 ##$ba$cslv$gba';

describe('punctuation is supplied, and not doubled', () => {
  test.each([
    ['200 #1$7ba0yba0y$90$aVale$bAnne$f1900-1980', 'person', 'Vale, Anne (1900-1980)'],
    ['200 #1$aVale,$bAnne$r12345', 'person', 'Vale, Anne'],
    ['200 #1$aVale$bA.$gAnne$f1900-1980', 'person', 'Vale, A. (Anne) (1900-1980)'],
    ['200 #0$aOthon$dIII$cpape$f1160-1216', 'person', 'Othon III (pape ; 1160-1216)'],
    ['200 #1$a山$b花子', 'person', '山花子'],
    ['200 #1$a福楼拜$b古斯塔夫', 'person', '福楼拜, 古斯塔夫'],
    [`${unimarc('rus')}\n200 #1$aПетров$bЛ. И.$gЛев Ильич$f1828-1910`, 'person', 'Петров, Лев Ильич (1828-1910)'],
    ['210 01$aVieuxpays$bSénat$c1995-1997', 'body', 'Vieuxpays. Sénat (1995-1997)'],
    ['210 12$aCongrès des marées$d3$eBrest$f1976', 'meeting', 'Congrès des marées (3 ; Brest ; 1976)'],
    ['215 ##$aBrest$xHistoire$z1900-1945', 'place', 'Brest -- Histoire -- 1900-1945'],
    ['216 ##$aSterne$cmarque', 'body', 'Sterne (marque)'],
    ['220 ##$aVale$cfamille', 'family', 'Vale (famille)'],
    ["230 ##$aL' @Écume$h2$iLes marées$nfilm", 'title', "L'Écume. 2. Les marées (film)"],
    ['241 ##$aVale, Anne$t\u0098Les \u009cmarées$o0000000100000001', 'title', 'Vale, Anne. Les marées'],
    [
      '240 ##$3123$1001123$1200#1$aVale$bAnne$f1900-1980$1230##$aMarées$manglais',
      'title',
      'Vale, Anne (1900-1980). Marées (anglais)',
    ],
    ['250 ##$aSternes$yFrance$jCartes', 'topic', 'Sternes -- France -- Cartes'],
    [`${IDREF}\n250 ##$aFoc$xvoile$xHistoire`, 'topic', 'Foc (voile) -- Histoire'],
    [`${unimarc('fre')}\n260 ##$aFrance$dBrest`, 'place', 'France. Brest'],
    ['280 ##$aRécits de mer', 'genre', 'Récits de mer'],
  ])('%j', (fields, kind, text) => {
    expect(authorityIn(fields).heading).toMatchObject({ kind, text });
  });
});

test('a heading is found with and without its non-sorting words, and by initials or forenames', async () => {
  const { matches } = file(`230 ##$aLes @marées\n\n${unimarc('rus')}\n200 #1$aПетров$bЛ. И.$gЛев Ильич`);
  for (const text of ['Les marées', 'Marées', 'Петров, Лев Ильич', 'Петров, Л. И.'])
    expect(await matches(text)).toHaveLength(1);
});

const relations = (record) => {
  const [{ relation, reverse }] = authorityIn(record).tracings;
  return `${relation} ${reverse}`;
};

test.each([
  ['a', 'earlier later'],
  ['b', 'later earlier'],
  ['c', 'officialName realName'],
  ['d', 'acronym fullForm'],
  ['e', 'pseudonym realName'],
  ['f', 'realName pseudonym'],
  ['i', 'religiousName secularName'],
  ['j', 'marriedName birthName'],
  ['k', 'birthName marriedName'],
  ['l', 'sharedPseudonym realNames'],
  ['m', 'secularName religiousName'],
  ['n', 'formerForm currentForm'],
  ['z', 'related related'],
  ['x|xex', 'spouse spouse'],
  ['xxxg', 'parent child'],
  ['xxj', 'sibling sibling'],
])('$5 %s between people: T and H are %s', (code, expected) => {
  expect(relations(`200 #1$aVale$bAnne\n500 #1$5${code}$aMousse$bAnne`)).toBe(expected);
});

test.each([
  ['250', 'g', 'broader narrower'],
  ['215', 'h', 'narrower broader'],
  ['231', 'xxa', 'sourceWork derivedWork'],
  ['231', 'x|d', 'whole part'],
  ['231', 'xxh', 'sequel precedingWork'],
  ['232', 'xxn', 'translation original'],
  ['210', 'xxxq', 'superior subordinate'],
])('$5 in %s, %s: %s', (tag, code, expected) => {
  expect(relations(`${tag} ##$aUn\n5${tag.slice(1)} ##$5${code}$aDeux`)).toBe(expected);
});

test('$5/4 relates a work to its creator', () => {
  expect(relations('231 ##$aMarées\n500 #1$5x|x|a$aVale$bAnne')).toBe('creator work');
});

test.each([
  ['k', 'member', 'memberOf'],
  ['m', 'founder', 'founded'],
  ['s', 'owner', 'owned'],
  ['c', 'descendant', 'ancestor'],
])('agent code %s is %s in COMARC, %s in France, and plain elsewhere', (code, comarc, french) => {
  const fields = `210 02$aUn\n510 02$5xxx${code}$aDeux`;
  expect(relations(`${COMARC}\n${fields}`)).toBe(`${comarc} ${french}`);
  expect(relations(`${IDREF}\n${fields}`)).toBe(`${french} ${comarc}`);
  expect(relations(fields)).toBe('related related');
});

test.each([
  [
    'a fuller civil name does not make H a pseudonym',
    '200 #1$aVale$bAnne\n400 #1$5f$aVale$bAnne Marie',
    'realName related',
  ],
  ['one pseudonym is not the real name of another', '200 #0$5e$aSterne\n400 #0$5e$aMouette', 'pseudonym related'],
  ['nor a name in religion the secular name', '200 #0$5i$aOthon\n400 #0$5i$aOtto', 'religiousName related'],
  ["a band's leader is not its pseudonym", '210 02$aVale quartet\n500 #1$5e$aVale$bAnne', 'related related'],
])('%s', (_, record, expected) => {
  expect(relations(record)).toBe(expected);
});

test.each([
  ['Membre de', 'memberOf'],
  ['A pour membre (direction : 1990-1995)', 'member'],
  ['Fondée par :', 'founder'],
  ['Fils de', 'parent'],
  ['Après le 4 juin 1997, voir', 'later'],
  ['Avant 1929 et après 1945, voir', 'related'],
  ['constructor', 'related'],
])('the French phrase %j is read as %s', (phrase, relation) => {
  expect(authorityIn(`${IDREF}\n210 02$aUn\n510 02$0${phrase}$5z$aDeux`).tracings[0]).toMatchObject({
    relation,
    phrase: { text: phrase, leadsTo: 'T' },
  });
});

test.each(['1987-1995', 'Voir aussi : 1987-1995'])('the French $0 %j is a remark', (text) => {
  const [{ phrase, remark }] = authorityIn(`${IDREF}\n210 02$aUn\n510 02$0${text}$aDeux`).tracings;
  expect([phrase, remark]).toEqual([undefined, '1987-1995']);
});

test("$3 links by IdRef's number, and by the BnF's without prefix and check character", async () => {
  for (const [own, link] of [
    ['001 00000001X\n003 http://www.idref.fr/00000001X', '$300000001X'],
    ['001 FRBNF100000012', '$310000001'],
  ]) {
    const other = own.replaceAll('0000001', '0000002');
    const { references } = file(`${own}\n250 ##$aOiseaux\n\n${other}\n250 ##$aSternes\n550 ##$5g${link}$aOiseau`);
    expect(await references('Oiseaux')).toEqual(['See also the narrower term >> Sternes']);
  }
});

test("836 and COMARC's 915 are variants, and 950 a related heading; elsewhere 9XX is local", async () => {
  const fields = '200 #1$aVale$bAna\n836 ##$bVal, Ana\n915 #1$aMah$bAna\n950 ##$aPesnice';
  const roles = (record) => authorityIn(record).tracings.map(({ role, heading }) => `${role} ${heading.text}`);
  expect(roles(`${COMARC}\n${fields}`)).toEqual(['variant Val, Ana', 'variant Mah, Ana', 'related Pesnice']);
  expect(roles(`${IDREF}\n${fields}`)).toEqual(['variant Val, Ana']);
});

test.each([
  [`${leader('n', 'x')}\n200 #1$aVale`, 'established'],
  [`${leader('n', 'z')}\n200 #1$aVale`, 'established'],
  [`${leader('n', 'y')}\n200 #1$aVale`, 'reference'],
  ['200 #1$aVale\n310 0#$aVoir$bMousse', 'reference'],
  [`${leader('n', 'z')}\n200 #1$aVale\n320 ##$aNote`, 'explanatory'],
  [`${leader('d', 'x')}\n200 #1$aVale`, 'deleted'],
  ['001 ##$an$by$ca\n200 #1$aVale', 'reference'],
  ['001 ##$ar$bx$ca\n200 #1$aVale', 'deleted'],
])('%j is %s', (record, status) => {
  expect(authorityIn(record).status).toBe(status);
});

test('120 marks an undifferentiated name', () => {
  expect(authorityIn('120 ##$aub\n200 #1$aVale').undifferentiated).toBe(true);
  expect(authorityIn(`${COMARC}\n120 ##$aa$bb\n200 #1$aVale`).undifferentiated).toBe(true);
  expect(authorityIn('120 ##$aba\n200 #1$aVale').undifferentiated).toBe(false);
});
