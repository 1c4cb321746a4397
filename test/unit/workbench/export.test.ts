import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { audit } from '../../../lib/references/audit/audit.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { findingsTable } from '../../../lib/wording/export-findings.ts';
import { referencesTable } from '../../../lib/wording/export-references.ts';
import { type ExportFormat, writeTable } from '../../../lib/wording/export-table.ts';
import type { Wording } from '../../../lib/wording/wording.ts';
import { CHAIN, stored } from './support.ts';

const ENGLISH: Wording = { language: 'en', set: 'default' };

async function exported(text: string, format: ExportFormat, wording = ENGLISH) {
  const records = stored(text);
  return [...writeTable(await referencesTable(records, memoryIndex(records), wording), format)].join('');
}

const cells = (csv: string) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

test('the plain text has every reference once, suppressed ones marked', async () => {
  expect(await exported(CHAIN, 'text')).toBe(`# See Also references, version 1
Harbour Board >> [See also the later name] Port Authority
Old Harbour Office > [See] Harbour Board (suppressed)
PA > [See the full name] Port Authority
Port Authority >> [See also the earlier name] Harbour Board
Port Authority >> [See also the later name] Ports Agency
Ports Agency >> [See also the earlier name] Port Authority
`);
});

test('two wordings differ in their phrases alone, and the order of records changes nothing', async () => {
  const english = await exported(CHAIN, 'text');
  const german = await exported(CHAIN, 'text', { language: 'de', set: 'default' });
  expect(german).not.toBe(english);
  expect(german.replace(/\[.*?\]/g, '')).toBe(english.replace(/\[.*?\]/g, ''));
  expect(await exported(CHAIN.trim().split('\n\n').reverse().join('\n\n'), 'text')).toBe(english);
});

test('a heading with no record of its own has its references too', async () => {
  expect(await exported('110 2# $a Nut Board\n510 2# $w a $a Nut Council', 'text')).toContain(
    'Nut Council >> [See also the later name] Nut Board',
  );
});

test('the CSV has a byte-order mark and CRLF, and keeps quotes and scripts', async () => {
  const csv = await exported('001 7\n100 1# $a Oak, "Al"\n400 1# $a Дуб, Ал', 'csv');
  expect(csv).toMatch(/^\ufeff"heading",.*\r\n.*\r\n$/);
  expect(cells(csv)).toMatchObject([{ heading: 'Дуб, Ал', target: 'Oak, "Al"', number: '7', tag: '400' }]);
});

test.each(['=1+1', '+cmd', '-2+3', '@SUM(A1)', '＝1+1', ' =1', '\t=1', '\u200e=1', '=1\n+1'])(
  'the cell %j does not run as a formula',
  (text) => {
    const table = { name: 'test', columns: ['cell'], rows: [{ cell: text }], line: () => '' };
    expect(cells([...writeTable(table, 'csv')].join(''))).toEqual([{ cell: `'${text}` }]);
  },
);

test('findings are exported with both headings', async () => {
  const { findings } = await audit(stored('001 1\n110 2# $a =Trust\n510 2# $w b $a Fund\n\n001 2\n110 2# $a Fund'));
  expect(cells([...writeTable(findingsTable(findings), 'csv')].join(''))).toMatchObject([
    { kind: 'missingReciprocal', heading: "'=Trust", number: '1', otherHeading: 'Fund', otherNumber: '2' },
  ]);
});
