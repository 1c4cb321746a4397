import { spawnSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { classify } from '../../../lib/authority/classify.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { ROOT } from '../../../scripts/paths.ts';
import { hasShared, shared } from '../../support/shared.ts';
import { fromMij, hasYaz, read, yaz } from '../marc/support.ts';
import { lookingIn, stored } from './support.ts';

async function loaded(path) {
  const { records } = await read(readFileSync(path));
  const usable = records.filter((record) => ['authority', 'deleted'].includes(classify(record)));
  return lookingIn(memoryIndex(stored(usable.toReversed())));
}

test.skipIf(!hasShared)('the shared cases pass, through the command line', { timeout: 600_000 }, () => {
  const { stdout } = spawnSync(process.execPath, [shared('tools/check-cases.mjs')], { cwd: ROOT, encoding: 'utf8' });
  expect(stdout).toMatch(/^cases: [1-9]\d* passed, 0 failed\n$/);
});

test.skipIf(!hasShared)("a stale tracing in LC's file gives the earlier name, and no merger", async () => {
  const { references, display } = await loaded(shared('data/authorities/marc21/naco-5000.mrc'));
  expect(await references('Audio Brandon Films')).toEqual([
    'See also the earlier names >> Brandon Films',
    'See also the earlier names >> Brandon Films, inc.',
    'See also the later name >> Macmillan Audio Brandon Films',
  ]);
  const { timeline } = await display('Audio Brandon Films');
  expect(timeline.flat().map(({ change }) => change)).toEqual(['rename', 'rename', 'rename', 'rename']);
});

// What follows uses nothing of lib/authority or lib/headings: yaz reads the file, and the text is its subfields in a row.

function yazRecords(bytes, ...options) {
  const printed = yaz(bytes, '-o', 'json', ...options).toString();
  const records = (printed.match(/^\{$.*?^\}$/gms) ?? []).map((text) => JSON.parse(text));
  return records.map((record) => ({ leader: record.leader, fields: fromMij(record) }));
}

const value = (field, code) => field.subfields.find((subfield) => subfield.code === code)?.value ?? '';
const letters = (text) =>
  [
    ...text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]|\p{Lm}/gu, ''),
  ]
    .sort()
    .join('');

function textOf({ tag, subfields }, isUnimarc) {
  const control = isUnimarc ? /[\dp]/ : tag.endsWith('11') ? /[\dwij]/ : /[\dwie]/;
  const parts = subfields.filter(({ code }) => /[a-z]/.test(code) && !control.test(code));
  return parts.map(({ value }) => value.replace(/<<|>>/g, '').replace(isUnimarc ? '@' : '', '')).join(' ');
}

/** Each 4XX that a live, established record does not suppress, with the record's headings. */
function* displayableVariants({ leader, fields }, isUnimarc) {
  const kind = fields.find(({ tag }) => tag === '008')?.value?.charAt(9) ?? '';
  const isRedirected = fields.some((field) => field.tag === '682' && value(field, 'i') === 'Umlenkung');
  if (!/^.{5}[^dsx][xz]/.test(leader) || isRedirected || (!isUnimarc && /[bceg]/.test(kind))) return;
  const headings = fields
    .filter(({ tag }) => (isUnimarc ? /^2/ : /^1/).test(tag))
    .map((field) => textOf(field, isUnimarc));
  for (const field of fields.filter(({ tag }) => tag.startsWith('4'))) {
    const isSuppressed = isUnimarc ? /^.0/.test(value(field, '5')) : /^.h|^...[abcd]/.test(value(field, 'w'));
    const text = textOf(field, isUnimarc);
    if (!isSuppressed && letters(text) && headings.length > 0) yield { text, headings: headings.map(letters) };
  }
}

// yaz reads neither .mrk nor Aleph's format. The other two files are refused.
const paths = hasShared ? globSync(shared('data/authorities/*/*.{mrc,xml,json}')) : ['no real files'];
const files = paths.filter((path) => !/INTERMARC|iish/.test(path)).map((path) => [basename(path), path]);

describe.skipIf(!hasShared || !hasYaz)('every displayable 4XX leads to its heading', () => {
  test.for(files)('%s', { timeout: 300_000 }, async ([name, path], { annotate }) => {
    const format = name.endsWith('.xml') ? 'marcxml' : name.endsWith('.json') ? 'json' : 'marc';
    const encoding = name.includes('marc8') ? ['-f', 'marc8', '-t', 'utf8'] : [];
    const records = yazRecords(readFileSync(path), '-i', format, ...encoding);
    expect(records.length).toBeGreaterThan(0);
    const variants = records.flatMap((record) => [...displayableVariants(record, path.includes('/unimarc/'))]);
    if (name === 'naco-5000.mrc') expect(variants.length).toBeGreaterThan(6000);

    const { displays } = await loaded(path);
    const lost = [];
    let asHeading = 0;
    for (const { text, headings } of variants) {
      const exact = (await displays(text)).filter(({ match }) => match === 'exact');
      const isOwn = ({ text }) => headings.includes(letters(text));
      if (exact.some(({ groups }) => groups.some(({ targets }) => targets.some(isOwn)))) continue;
      // A variant that differs from its heading only in accents or punctuation is that heading.
      if (exact.some(({ isAuthorised, heading, parallels }) => isAuthorised && [heading, ...parallels].some(isOwn)))
        asHeading++;
      else lost.push(text);
    }
    await annotate(`${variants.length} variants, of which ${asHeading} match their own heading`);
    expect(lost).toEqual([]);
  });
});
