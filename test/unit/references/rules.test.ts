import { describe, expect, test } from 'vitest';
import { particularsOf } from '../../../lib/authority/interpret.ts';
import { file, fixed, IDREF, leader, texts, unimarc } from './support.ts';

// The rule numbers are those of docs/references.md. Rule 10 is in history.test.ts.

describe('rule 1: a tracing leads to the heading of its record', () => {
  test('4XX makes a see reference and 5XX a see also', async () => {
    const { references } = file(`110 2# $a Tern Press
      410 2# $a Tern Books
      510 2# $a Gull Press`);
    expect(await references('Tern Books')).toEqual(['See > Tern Press']);
    expect(await references('Gull Press')).toEqual(['See also >> Tern Press']);
  });

  test.each([
    ['4', 'a', 'See the later name >'],
    ['4', 'b', 'See the earlier name >'],
    ['4', 'd', 'See the full name >'],
    ['4', 'nne', 'See the current form >'],
    ['5', 'a', 'See also the later name >>'],
    ['5', 'b', 'See also the earlier name >>'],
    ['5', 'f', 'See also music based on this work >>'],
    ['5', 'g', 'See also the narrower term >>'],
    ['5', 'h', 'See also the broader term >>'],
    ['5', 't', 'See also the subordinate body >>'],
    ['5', 'nnnn', 'See also >>'],
  ])('the phrase says the opposite of %sXX $w %s', async (block, w, phrase) => {
    const { references } = file(`110 2# $a Own\n${block}10 2# $w ${w} $a Traced`);
    expect(await references('Traced')).toEqual([`${phrase} Own`]);
  });

  test('a variant of two headings leads to both', async () => {
    const { references } = file(`110 2# $a Tern Press
      410 2# $a TP

      110 2# $a Tidal Power
      410 2# $a TP`);
    expect(await references('TP')).toEqual(['See > Tern Press', 'See > Tidal Power']);
  });

  test("an authorised heading that is another record's variant makes two entries", async () => {
    const { displays } = file(`100 1# $a Vale, Ann
      678 0# $a A printer.

      100 1# $a Moss, Ann
      400 1# $a Vale, Ann`);
    const [authorised, variant] = await displays('Vale, Ann');
    expect([authorised.isAuthorised, authorised.groups, texts(authorised.notes)]).toEqual([true, [], ['A printer.']]);
    expect([variant.isAuthorised, texts(variant.groups[0].targets), variant.notes]).toEqual([false, ['Moss, Ann'], []]);
  });

  test('an authorised heading traced as both variant and related gets the see also', async () => {
    const { references } = file(`100 1# $a Vale, Ann

      100 1# $a Moss, Ann
      400 1# $a Vale, Ann
      500 1# $a Vale, Ann`);
    expect(await references('Vale, Ann')).toEqual(['See also >> Moss, Ann']);
  });
});

describe('rule 2: a 5XX also leads from its own record', () => {
  test('with the code as it stands, though the target has no record', async () => {
    const { references } = file(`150 ## $a Terns
      550 ## $w g $a Sea birds
      550 ## $w h $a Arctic tern`);
    expect(await references('Terns')).toEqual([
      'See also the broader term >> Sea birds',
      'See also the narrower term >> Arctic tern',
    ]);
  });

  test('reciprocal tracings make one line, with the more exact relation', async () => {
    const { references } = file(`110 2# $a Tern Press
      510 2# $a Gull Press

      110 2# $a Gull Press
      510 2# $w a $a Tern Press.`);
    expect(await references('Tern Press')).toEqual(['See also the later name >> Gull Press']);
  });

  test('a target is given as its own record has it now', async () => {
    const { references } = file(`100 1# $a Vale, Ann
      500 1# $a Moss, Ann, $d 1931-

      100 1# $a Moss, Ann, $d 1931-2020`);
    expect(await references('Vale, Ann')).toEqual(['See also >> Moss, Ann, 1931-2020']);
  });

  test('a tracing of a former heading is one line with the record that traces it back', async () => {
    const { references } = file(`110 2# $a Tern Press
      510 2# $w a $a Gull Pr.

      110 2# $a Gull Press
      410 2# $w nne $a Gull Pr.
      510 2# $w b $a Tern Press`);
    expect(await references('Tern Press')).toEqual(['See also the earlier name >> Gull Press']);
  });

  test('a tracing does not attach to another kind of thing with the same name', async () => {
    const { displays } = file(`100 0# $a Marlow

      130 #0 $a Marlow

      151 ## $a Bisham
      551 ## $a Marlow`);
    expect((await displays('Marlow')).map(({ isAuthorised, groups }) => [isAuthorised, groups.length])).toEqual([
      [true, 0],
      [false, 1],
    ]);
  });
});

describe('rule 3: suppression', () => {
  test.each(['nnna', 'nh', 'nnea'])('$w %s hides a variant from patrons, and staff see it flagged', async (w) => {
    const { displays, display, references } = file(`110 2# $a Tern Press\n410 2# $w ${w} $a Tern Books`);
    expect(await displays('Tern Books')).toEqual([]);
    expect((await display('Tern Press')).variants).toEqual([]);
    expect(await references('Tern Books', { staff: true })).toEqual([
      expect.stringMatching(/> Tern Press \(suppressed\)$/),
    ]);
  });

  test("UNIMARC's $5/1", async () => {
    const { references } = file('200 #1$aVale$bAnn\n400 #1$5z0$aMoss$bAnn\n400 #1$5z$aReed$bAnn');
    expect(await references('Moss, Ann')).toEqual([]);
    expect(await references('Reed, Ann')).toEqual(['See > Vale, Ann']);
  });

  test("T's own record does not bring the reference back, and the other direction stays", async () => {
    const { references } = file(`110 2# $a Old Press
      510 2# $w b $a New Press

      110 2# $a New Press
      510 2# $w anna $a Old Press`);
    expect(await references('Old Press')).toEqual([]);
    expect(await references('New Press')).toEqual(['See also the earlier name >> Old Press']);
  });

  test.each(['b', 'c', 'd'])('$w/3 %s gives way when the record with the note is not loaded', async (code) => {
    const tracing = `100 1# $a Vale, Ann\n500 1# $w nnn${code} $a Moss, Ann`;
    expect(await file(tracing).references('Moss, Ann')).toEqual(['See also >> Vale, Ann']);
    expect(await file(`${tracing}\n\n100 1# $a Moss, Ann`).references('Moss, Ann')).toEqual([]);
  });
});

describe('rule 4: complex notes', () => {
  test('each heading is a target, and replaces the simple reference to it', async () => {
    const { references } = file(`100 1# $a Vale, Ann
      500 1# $a Moss, Ann
      500 1# $a Fern, Bo
      663 ## $a For her novels, search also under: $b Moss, Ann, $a and $b Reed, A. $a For her plays: $b Wu, Han. $t Tides`);
    expect(await references('Vale, Ann')).toEqual([
      'For her novels, search also under: >> Moss, Ann',
      'For her novels, search also under: >> Reed, A.',
      'For her plays: >> Wu, Han. Tides',
      'See also >> Fern, Bo',
    ]);
  });

  test.each([
    ['100 1# $a Vale, Ann\n664 ## $a Search under: $b Moss, Ann', 'Search under: > Moss, Ann'],
    ['150 ## $a Vale, Ann\n260 ## $i see such names as $a Moss', 'see such names as > Moss'],
    ['200 #1$aVale$bAnn\n305 0#$aVoir aussi$bMoss, Ann', 'Voir aussi >> Moss, Ann'],
    ['200 #1$aVale$bAnn\n310 0#$aVoir$bMoss, Ann (1900-1980 ; poète)', 'Voir > Moss, Ann (1900-1980 ; poète)'],
  ])('%j', async (record, line) => {
    expect(await file(record).references('Vale, Ann')).toEqual([line]);
  });

  test('a note written to follow "see also" gets those words, and each example is a target', async () => {
    const { references } = file(`150 ## $a Nests
      360 ## $i subdivision $a Nests $i under birds, e.g. $a Terns--Nests; Gulls--Nests`);
    const phrase = 'See also: subdivision Nests under birds, e.g. Terns--Nests; Gulls--Nests';
    expect(await references('Nests')).toEqual([`${phrase} >> Terns -- Nests`, `${phrase} >> Gulls -- Nests`]);
  });

  test('one that names no heading is a note', async () => {
    const { groups, notes } = await file('150 ## $a Lutes\n360 ## $i headings beginning with Lute').display('Lutes');
    expect([groups, texts(notes)]).toEqual([[], ['See also: headings beginning with Lute']]);
  });
});

describe('rule 5: written phrases', () => {
  const french = file(`${unimarc('fre')}
    200 #1$aVale$bAnne
    400 #1$0Voir son nom de plume :$5f$aMousse$bAnne`);

  test("beat generated ones in the reader's language", async () => {
    expect(await french.references('Mousse, Anne', { language: 'fr' })).toEqual([
      'Voir son nom de plume : > Vale, Anne',
    ]);
  });

  test('follow the generated one in another', async () => {
    expect(await french.references('Mousse, Anne')).toEqual([
      'See the pseudonym [fr: Voir son nom de plume] > Vale, Anne',
    ]);
  });

  test("take their language from the field's $8 before the record's", async () => {
    const { references } = file(`${unimarc('fre')}\n200 #1$aVale$bAnne\n400 #1$0Look under$8engfre$aMousse$bAnne`);
    expect(await references('Mousse, Anne')).toEqual(['Look under > Vale, Anne']);
  });

  test('win where no language is stated, and serve one direction only', async () => {
    const { references } = file('110 2# $a Tern Press\n510 2# $w i $i For books after 1950 see $a Gull Press');
    expect(await references('Gull Press', { language: 'de' })).toEqual(['For books after 1950 see >> Tern Press']);
    expect(await references('Tern Press')).toEqual(['See also >> Gull Press']);
  });

  test('a designator that we do not know leads from the record, and never back', async () => {
    const { references } = file('130 #0 $a Tides (Motion picture)\n500 1# $w r $i Gaffer: $a Vale, Ann');
    expect(await references('Tides (Motion picture)')).toEqual(['Gaffer: >> Vale, Ann']);
    expect(await references('Vale, Ann')).toEqual(['See also >> Tides (Motion picture)']);
  });

  test("IdRef's lead from the record", async () => {
    const { references } = file(`${IDREF}\n215 ##$aNeuville\n515 ##$0Avant 1920, voir$5a|xxx$aVieuville`);
    expect(await references('Neuville', { language: 'fr' })).toEqual(['Avant 1920, voir >> Vieuville']);
    expect(await references('Vieuville')).toEqual(['See also the later name >> Neuville']);
  });
});

describe('rule 6: headings that are not authorised', () => {
  test.each([
    ['a reference record', `${fixed('b')}\n110 2# $a Gull Press`],
    ['an explanatory record', '110 2# $a Gull Press\n666 ## $a Presses are entered under their owners.'],
    ['a deleted record', `${leader('d')}\n110 2# $a Gull Press`],
  ])('the heading of %s is no target, in a reference or a history', async (_, record) => {
    const { groups, timeline } = await file(`110 2# $a Tern Press\n510 2# $w a $a Gull Press\n\n${record}`).display(
      'Tern Press',
    );
    expect([groups, timeline]).toEqual([[], []]);
  });

  test.each(['d', 's', 'x'])('a record with status %s makes no references', async (status) => {
    const { displays } = file(`${leader(status)}\n110 2# $a Gull Press\n410 2# $a Gull Books\n510 2# $a Tern Press`);
    for (const text of ['Gull Press', 'Gull Books', 'Tern Press']) expect(await displays(text)).toEqual([]);
  });

  test.each([
    `${leader('x')}\n151 ## $a Oldtown\n682 ## $i Replaced by $a Peru.`,
    `${leader('d')}\n151 ## $a Oldtown\n682 ## $i The heading is covered by {Peru} (DLC)sh1`,
    '151 ## $a Oldtown\n682 ## $i Replaced by $a Peru',
    `${leader('c')}\n151 ## $a Oldtown\n682 ## $i Umlenkung $0 (DE-588)4000001-1\n\n035 ## $a (DE-588)4000001-1\n151 ## $a Peru`,
    `${leader('d', 'x')}\n215 ##$aOldtown\n835 ##$aRenamed$bPeru$d20260101`,
    '215 ##$aOldtown\n835 ##$bPeru',
    '001 ##$ad$bx$cc$x22\n215 ##$aOldtown\n\n000 ##$x22\n001 ##$an$bx$cc\n215 ##$aPeru',
  ])('a deleted record leads to its replacement: %j', async (records) => {
    expect(await file(records).references('Oldtown')).toEqual(['This heading has been replaced. See > Peru']);
  });
});

describe('rule 7: attributes', () => {
  const { displays, references, entries } = file(`100 1# $a Tal, Anna $d 1900-1980
    500 1# $a Tal, Otto $4 bezf $w r $i Beziehung familiaer $9 v:Vater
    548 ## $a 1900-1980 $4 datl $w r $i Lebensdaten
    548 ## $a 1920-
    550 ## $a Lyrikerin $4 berc $w r $i Charakteristischer Beruf
    551 ## $a Talstadt $9 4:ortg
    551 ## $a Seedorf $4 rela $w r $i Relation allgemein`);

  test('make no reference in either direction', async () => {
    expect(await references('Tal, Anna')).toEqual(['See also their relatives >> Tal, Otto {Vater}']);
    for (const text of ['Lyrikerin', 'Talstadt', 'Seedorf', '1920-']) expect(await displays(text)).toEqual([]);
  });

  test('are kept as facts', async () => {
    const [{ records }] = await entries('Tal, Anna');
    expect(particularsOf(records[0].record).facts).toContain('Charakteristischer Beruf: Lyrikerin');
    expect(particularsOf(records[0].record).facts).toHaveLength(5);
  });
});

describe('rule 8: notes and uses', () => {
  test.each([
    [
      '100 1# $a Vale, Ann\n665 ## $a A.\n667 ## $a x\n670 ## $a x\n678 0# $a B. $u http://x\n680 ## $i C.\n681 ## $i x\n682 ## $i x',
    ],
    ['200 #1$aVale$bAnn\n300 0#$aA.\n330 0#$aB.\n340 ##$aC.\n810 ##$ax\n815 ##$ax\n830 ##$ax'],
  ])("public notes are shown and cataloguers' are not", async (record) => {
    const { notes } = await file(`${leader('n', record.startsWith('2') ? 'x' : 'z')}\n${record}`).display('Vale, Ann');
    expect(texts(notes)).toEqual(['A.', 'B.', 'C.']);
  });

  test.each([
    ['a', 'name'],
    ['b', 'subject'],
    ['c', 'series'],
    ['d', 'name subject'],
    ['e', 'name series'],
    ['f', 'subject series'],
    ['g', 'name subject series'],
    ['n', 'name subject series'],
  ])('$w/1 %s allows a reference as %s, and where the use is not known', async (code, allowed) => {
    const { references } = file(`130 #0 $a Tern papers\n430 #0 $w n${code} $a Gull papers`);
    for (const use of ['name', 'subject', 'series', undefined]) {
      expect(await references('Gull papers', { use })).toHaveLength(Number(!use || allowed.includes(use)));
    }
  });

  const usage = (note) => file(`151 ## $a Oldland\n551 ## $w b $a Iran\n667 ## $a ${note}`);

  test('a subject-usage note makes a see reference for subjects alone', async () => {
    const { references } = usage(
      'SUBJECT USAGE: This heading is not valid for use as a subject. Works about this place are entered under Iran.',
    );
    expect(await references('Oldland -- History', { use: 'subject' })).toEqual([
      'For works on this subject, see > Iran',
    ]);
    for (const use of ['name', undefined])
      expect(await references('Oldland', { use })).toEqual(['See also the later name >> Iran']);
  });

  test.each([
    'SUBJECT USAGE: This heading is not valid for use as a geographic subdivision.',
    'SUBJECT USAGE: This heading is used for works on the period before 1935. Later works are entered under Iran.',
    'SUBJECT USAGE: This heading is not valid for use as a subject. Works are entered under one or more headings.',
  ])('%j makes none', async (note) => {
    expect(await usage(note).references('Oldland', { use: 'subject' })).toEqual(['See also the later name >> Iran']);
  });
});

describe('rule 9: no guessing', () => {
  test.each([
    '110 2# $a Own\n510 2# $w q $a Traced',
    '110 2# $a Own\n510 2# $w r $4 http://example.org/unheard-of $a Traced',
    '110 2# $a Own\n510 2# $4 mitg $w r $a Traced',
    '210 02$aOwn\n510 02$5w$aTraced',
    '210 02$aOwn\n510 02$5xxxk$aTraced',
    '210 02$aOwn\n510 02$5g$aTraced',
  ])('%j is a plain see also both ways', async (record) => {
    const { references } = file(record);
    expect(await references('Own')).toEqual(['See also >> Traced']);
    expect(await references('Traced')).toEqual(['See also >> Own']);
  });

  test.each(['a', 'g'])('two records that each code the other $w %s give the plain phrase', async (w) => {
    const { references } = file(`150 ## $a One\n550 ## $w ${w} $a Two\n\n150 ## $a Two\n550 ## $w ${w} $a One`);
    expect(await references('One')).toEqual(['See also >> Two']);
  });
});
