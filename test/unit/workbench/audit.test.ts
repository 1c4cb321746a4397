import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { audit } from '../../../lib/references/audit/audit.ts';
import { FINDING_KINDS } from '../../../lib/references/audit/finding.ts';
import { describeFinding } from '../../../lib/wording/findings.ts';
import { ALL_PLANTED, PLANTED } from '../../support/planted-faults.ts';
import { hasShared, shared } from '../../support/shared.ts';
import { CHAIN, stored } from './support.ts';

const faultsIn = async (...files: string[]) =>
  (await audit(files.flatMap((text, at) => stored(text, `${at}.txt`)))).findings.map(({ fault }) => fault);

describe('planted faults', () => {
  test.each(Object.entries(PLANTED))('%s is found alone, and names its headings', async (fault, { records, names }) => {
    const { findings } = await audit(stored(records));
    expect(findings.map((finding) => finding.fault)).toEqual([fault]);
    for (const name of names) expect(findings.map((finding) => describeFinding(finding))[0]).toContain(`“${name}`);
  });

  test('are grouped by kind, with missing targets last, in whatever order the records come', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(stored(ALL_PLANTED), { minLength: stored(ALL_PLANTED).length }),
        async (records) => {
          const { findings } = await audit(records);
          expect(findings.map(({ fault }) => fault).sort()).toEqual(Object.keys(PLANTED).sort());
          expect([...new Set(findings.map(({ kind }) => kind))]).toEqual(FINDING_KINDS);
        },
      ),
      { seed: 7, numRuns: 20 },
    );
  });

  test.each([
    ['contradiction', '210 02$aA Club\n510 02$5b$aB Club\n\n210 02$aB Club\n510 02$5b$aA Club'],
    ['duplicate', '001 1\n215 ##$aSalins\n\n001 2\n215 ##$aSalins'],
    ['oneWay', '200 #1$aAsh$bAl\n510 02$aAsh Band\n\n210 02$aAsh Band'],
    ['unknownCode', '200 #1$aAsh$bAl\n400 #1$5q$aOak$bAl'],
    ['variantIsOwnHeading', '200 #1$aÉrable$bAl\n400 #1$aErable$bAl'],
    ['missingReciprocal', '001 1\n210 02$aA Club\n510 02$32$5b$aB Klub\n\n001 2\n210 02$aB Club'],
  ])('%s is found in UNIMARC', async (fault, records) => {
    expect(await faultsIn(records)).toEqual([fault]);
  });
});

describe('what is no fault', () => {
  test.each([
    ['a reciprocal chain', CHAIN],
    ['a broader term recorded on one side', '150 ## $a Oaks\n550 ## $w g $a Trees\n\n150 ## $a Trees'],
    ['names that differ by the first comma', '100 1# $a Lu, Xun\n400 0# $a Lu Xun'],
    ['a topic and a genre of one name', '150 ## $a Diaries\n\n155 ## $a Diaries'],
    ['a UNIMARC body, its trademark and its town', '210 02$aSalins\n\n216 ##$aSalins\n\n215 ##$aSalins'],
    ['namesakes with dates', '100 1# $a Oak, Al, $d 1900-1950\n\n100 1# $a Oak, Al, $d 1960-'],
    ['a variant of two records', '110 2# $a Aa Board\n410 2# $a AB\n\n110 2# $a Ab Bank\n410 2# $a AB'],
    ['a GND birthplace', '075 ## $b p $2 gndgen\n100 1# $a Oak, Al\n551 ## $a Bonn $4 ortg $w r $i Geburtsort'],
    ['a deleted duplicate', '001 1\n100 1# $a Oak, Al\n\nLDR 00000dz##a2200000n##4500\n001 2\n100 1# $a Oak, Al'],
    [
      'a name used before and after another',
      '151 ## $a Aa\n551 ## $w a $a Bb\n551 ## $w b $a Bb\n\n151 ## $a Bb\n551 ## $w b $a Aa\n551 ## $w a $a Aa',
    ],
    ['the starter file', readFileSync('assets/starter.txt', 'utf8')],
  ])('%s', async (_, records) => {
    expect(await faultsIn(records)).toEqual([]);
  });

  test('a later version of a record replaces the faulty one', async () => {
    expect(await faultsIn('001 1\n100 1# $a Oak, Al\n400 1# $a OAK, AL', '001 1\n100 1# $a Oak, Al')).toEqual([]);
  });

  test.skipIf(!hasShared)('the shared name chain', async () => {
    const result = await audit(stored(readFileSync(shared('cases/name-chain.txt'), 'utf8')));
    expect(result).toEqual({ records: 3, findings: [] });
  });
});

test('many copies of a heading give one finding each, not one for each pair', async () => {
  const copies = Array.from({ length: 500 }, (_, at) => `001 ${at}\n100 1# $a Oak, Al`).join('\n\n');
  expect(await faultsIn(copies)).toEqual(Array(499).fill('duplicate'));
});
