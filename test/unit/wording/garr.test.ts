import { expect, test } from 'vitest';
import { CATALOGUES } from '../../../lib/wording/catalogues.ts';
import { detailsOf } from '../../../lib/wording/details.ts';
import { authorityRecord, garrText, referenceEntry } from '../../../lib/wording/garr.ts';
import { authorityIn, file, fixed, IDREF, recordsIn } from '../references/support.ts';

const english = { language: 'en', set: 'default' };
const inFull = (text) =>
  garrText(authorityRecord({ record: recordsIn(text)[0], authority: authorityIn(text) }, english)).split('\n');

const PRESS = `001 x1
  005 20260102030405.0
  040 ## $a XX-Test $b eng $e rda $e dcrmb
  110 2# $a Tern Press
  410 2# $w d $a TP
  410 2# $w nnna $a Press, Tern
  410 2# $w nb $a Terns' Press
  510 2# $w a $a Gull Press
  500 1# $w r $i Gaffer: $a Abel, Al
  667 ## $a Not the bindery.
  670 ## $a Tides, 1977: $b title page
  678 1# $a Renamed in 1977.
  710 25 $a Presses de la Sterne`;

test('the authority record has its seven areas in order, with tracings alphabetical and designated', () => {
  expect(inFull(PRESS)).toEqual([
    'Tern Press',
    '  = Presses de la Sterne',
    '  Renamed in 1977.',
    '  < Press, Tern [suppressed: $w/3 a]',
    "  < Terns' Press [$w/1: subject]",
    '  < TP [abbreviation]',
    '  << Abel, Al [Gaffer]',
    '  << Gull Press [earlier name]',
    '  Not the bindery.',
    '  Tides, 1977: title page',
    '  XX-Test ; rda ; dcrmb, 2026-01-02',
    '  x1',
  ]);
});

test('areas that do not apply are left out with their punctuation', () => {
  expect(inFull('150 ## $a Terns')).toEqual(['Terns']);
  expect(inFull('040 ## $a XX-Test\n150 ## $a Terns')).toEqual(['Terns', '  XX-Test']);
});

test('a UNIMARC record has the same areas', () => {
  expect(
    inFull(`001 x2
      ${IDREF}$c20260102
      152 ##$aAFNOR
      215 ##$aNeuville
      356 ##$aPort de mer
      515 ##$0Avant 1920, voir$5a$aVieuville
      810 ##$aAtlas, 1950$bp. 3$aGuide, 1960
      835 ##$aVedette fusionnée$d20260101`),
  ).toEqual([
    'Neuville',
    '  Port de mer',
    '  << Vieuville [earlier name]',
    '  Atlas, 1950: p. 3 ; Guide, 1960',
    '  Vedette fusionnée: 2026-01-01',
    '  Abes ; AFNOR, 2026-01-02',
    '  x2',
  ]);
});

test('the reference entry has the heading, its notes, then each phrase with its headings', async () => {
  const { display } = file(PRESS);
  const entry = async (text, wording = english) =>
    garrText(referenceEntry(await display(text, wording), wording)).split('\n');
  expect(await entry('TP')).toEqual(['TP', '  See the full name:', '  > Tern Press']);
  expect((await entry('Tern Press')).slice(0, 4)).toEqual([
    'Tern Press',
    '  Renamed in 1977.',
    '  See also the earlier name:',
    '  >> Gull Press',
  ]);
  expect(await entry('Gull Press', { language: 'en', set: 'symbols' })).toEqual(['Gull Press', '  >> Tern Press']);
  expect(await entry('TP', { language: 'ja', set: 'default' })).toEqual([
    'TP',
    `  > Tern Press ${CATALOGUES.ja['see.fullForm']}`,
  ]);
});

test('a reference record in full gives its headings with their symbol', () => {
  expect(inFull(`001 x3\n${fixed('c')}\n100 1# $a Vale, A.\n664 ## $a Search under $b Vale, Ann, $b Vale, Al`)).toEqual(
    ['Vale, A.', '  Search under:', '  > Vale, Ann', '  > Vale, Al', '  x3'],
  );
});

test('the general explanatory entry has its heading, note, source and number', async () => {
  const record = `001 x4\n${fixed('b')}\n040 ## $a XX-Test\n110 2# $a Bureau of ...\n666 ## $a Look under the country.`;
  expect(inFull(record)).toEqual(['Bureau of ...', '  Look under the country.', '  XX-Test', '  x4']);
  const display = await file(record).display('Bureau of');
  expect([display.isAuthorised, garrText(referenceEntry(display, english))]).toEqual([
    false,
    'Bureau of ...\n  Look under the country.',
  ]);
});

test('behind a variant lie the full record and the MARC of the heading it leads to', async () => {
  const [entry] = await file(PRESS).entries('TP');
  const [{ garr, marc }] = detailsOf(entry, english).records;
  expect(garr[0].text).toBe('Tern Press');
  expect(marc).toContain('410 2# $w d $a TP');
});
