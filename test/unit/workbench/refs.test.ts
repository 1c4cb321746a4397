import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseLines } from '../../../lib/marc/lines.ts';
import { writeWordingFile } from '../../../lib/wording/wording-file.ts';
import { folderWith } from '../../support/folders.ts';
import { sruError, startServer } from '../../support/mock-services.ts';
import { ALL_PLANTED } from '../../support/planted-faults.ts';
import { hasZebra, startZebra } from '../../support/zebra.ts';
import { CHAIN } from './support.ts';

const ROOT = join(import.meta.dirname, '../../..');

/** Starts the command as npm does, from a folder that holds chain.txt and these files. */
function start(args: string[], files = {}) {
  const env = { ...process.env, INIT_CWD: folderWith({ 'chain.txt': CHAIN, ...files }) };
  return spawn(process.execPath, ['scripts/run.mjs', 'scripts/refs.ts', ...args], { cwd: ROOT, env });
}

async function refs(args: string[], { files = {}, input = '' as string | Buffer } = {}) {
  const child = start(args, files);
  child.stdin.on('error', () => {}).end(input);
  const [out, err, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { out, err, status };
}

const lines = (out: string) =>
  out
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const FILE = ['--file', 'chain.txt'];

describe('looking up', () => {
  test('--json gives a line for each heading, in order, with the promised keys', async () => {
    const { out, err, status } = await refs([...FILE, '--json', 'Port Authority', 'Nobody', 'Old Harbour Office']);
    expect({ err, status }).toEqual({ err: '', status: 0 });
    expect(lines(out)).toMatchObject([
      {
        query: 'Port Authority',
        entries: [
          {
            heading: 'Port Authority',
            match: 'exact',
            references: [
              { symbol: '>>', phrase: 'See also the earlier name', target: 'Harbour Board' },
              { symbol: '>>', phrase: 'See also the later name', target: 'Ports Agency' },
            ],
            variants: ['PA'],
            parallels: [],
            notes: ['Runs the docks.'],
            history: expect.arrayContaining([
              ['Harbour Board', 'Port Authority'],
              ['Port Authority', 'Ports Agency'],
            ]),
          },
        ],
      },
      { query: 'Nobody', entries: [] },
      { query: 'Old Harbour Office', entries: [] },
    ]);
  });

  test.each([
    [['--wording', 'symbols'], ''],
    [['--wording', 'lc'], 'search also under the later heading'],
    [['--lang', 'de-AT'], expect.stringMatching(/^Siehe auch/)],
  ])('%j sets the phrase', async (args, phrase) => {
    const { out } = await refs([...FILE, '--json', ...args, 'Harbour Board']);
    expect(lines(out)[0].entries[0].references).toEqual([{ symbol: '>>', phrase, target: 'Port Authority' }]);
  });

  test('--as limits a reference to its use, and a later file replaces a record', async () => {
    const files = { 'new.txt': '001 h2\n110 2# $a Port Authority\n410 2# $w nb $a Docks' };
    const found = async (use: string) =>
      lines((await refs([...FILE, '--file', 'new.txt', '--json', '--as', use, 'Docks', 'PA'], { files })).out).map(
        ({ entries }) => entries.length,
      );
    expect(await found('subject')).toEqual([1, 0]);
    expect(await found('name')).toEqual([0, 0]);
  });

  test.each([
    ['CRLF and blank lines', Buffer.from('\ufeffPA\r\n\r\nÉcole\r\n')],
    ['UTF-16', Buffer.from('\ufeffPA\r\nÉcole', 'utf16le')],
  ])('reads headings from standard input in %s', async (_, input) => {
    const { out } = await refs([...FILE, '--json'], { input });
    expect(lines(out).map(({ query, entries }) => [query, entries.length])).toEqual([
      ['PA', 1],
      ['École', 0],
    ]);
  });

  test('names the line of standard input that is in a code page', async () => {
    const { err, status } = await refs(FILE, { input: Buffer.from('PA\nÉcole\n', 'latin1') });
    expect([status, err]).toEqual([2, expect.stringMatching(/line 2: .* is not UTF-8/)]);
  });

  test('answers each line before the next is written, and ends quietly when the reader leaves', async () => {
    const child = start(FILE);
    child.stdin.on('error', () => {}).write('PA\n');
    expect(String(await once(child.stdout, 'data'))).toContain('> Port Authority');
    child.stdout.destroy();
    child.stdin.end('PA\n'.repeat(500));
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });

  test('--explain gives the field, the rule, the phrase and what is suppressed', async () => {
    const { out } = await refs([...FILE, '--explain', 'PA', 'Old Harbour Office']);
    expect(out).toContain('Port Authority (chain.txt, h2): 410 2# $w d $a PA');
    expect(out).toMatch(/Rule 1.*\$w\/0 d.*see\.fullForm.*Suppressed \(rule 3\): \$w\/3 a/s);
  });

  test('a line that cannot be read is a warning, and the rest answers', async () => {
    const files = { 'slip.txt': '100 1# $a Oak, Al\n40 1# $a Oak, A.\n400 1# $a Eiche, Al' };
    const { out, err, status } = await refs(['--file', 'slip.txt', 'Eiche, Al'], { files });
    expect([status, err, out]).toEqual([0, expect.stringContaining('line 2'), expect.stringContaining('> Oak, Al')]);
  });
});

describe('a wording file', () => {
  const wording = writeWordingFile({ en: { 'seeAlso.later': 'Après that' } });

  test.each([
    ['UTF-8', wording],
    ['UTF-16', Buffer.from(`\ufeff${wording}`, 'utf16le')],
  ])('in %s changes the phrase', async (_, content) => {
    const { out } = await refs([...FILE, '--phrases', 'w.json', 'Harbour Board'], { files: { 'w.json': content } });
    expect(out).toContain('Après that:\n  >> Port Authority');
  });

  test.each([
    ['an unknown key', wording.replace('later', 'latter'), /w\.json: Line 6: .*seeAlso\.latter/],
    ['a code page', Buffer.from(wording, 'latin1'), /w\.json: Line 6: this is not UTF-8/],
  ])('with %s is refused with its line', async (_, content, message) => {
    const result = await refs([...FILE, '--phrases', 'w.json', 'PA'], { files: { 'w.json': content } });
    expect(result).toEqual({ out: '', err: expect.stringMatching(message), status: 2 });
  });
});

test.each([
  [[], /--file/],
  [['--file', 'none.mrc', 'PA'], /none\.mrc: There is no such file/],
  [['--file', '.', 'PA'], /folder/],
  [[...FILE, '--file', 'page.html', 'PA'], /page\.html: .*(HTML|web page)/],
  [['--file', 'books.txt', '--audit'], /bibliographic records only/],
  [['--file', 'intermarc.txt', 'Vale'], /in INTERMARC/],
  [[...FILE, '--lang', 'tlh'], /--lang must be one of/],
  [[...FILE, '--colour'], /--colour/],
  [[...FILE, '--audit', 'PA'], /whole files/],
  [['--sru', 'catalogue', 'PA'], /--sru must be an http or https address/],
])('%j exits 2 and says why', async (args, message) => {
  const files = {
    'page.html': '<!doctype html><title>404</title>',
    'books.txt': '245 10 $a Tide tables',
    'intermarc.txt': '100 ## $w .0..b.fre. $a Vale $m Anne\n\n100 ## $a Marsh $m Ida',
  };
  expect(await refs(args, { files })).toEqual({ out: '', err: expect.stringMatching(message), status: 2 });
});

describe('whole files', () => {
  const files = { 'faults.txt': ALL_PLANTED };

  test('--audit exits 0 on a sound file, even one named twice', async () => {
    expect(await refs([...FILE, '--file', './chain.txt', '--audit'])).toEqual({
      out: 'Records: 3. No faults found.\n',
      err: '',
      status: 0,
    });
  });

  test.each([
    [[], /^Codes that contradict each other \(1\)\n.*\n {2}“Ash Club”/],
    [['--json'], /^\{"format":"see-also-audit","version":1,.*\}\n$/],
    [['--export', 'csv'], /^\ufeff?"kind","heading",.*\r\n"contradiction","Ash Club"/],
    [['--export', 'text'], /^# See Also findings, version 1\ncontradiction: /],
  ])('--audit %j exits 1 on faults', async (args, out) => {
    const result = await refs(['--file', 'faults.txt', '--audit', ...args], { files });
    expect(result).toEqual({ out: expect.stringMatching(out), err: '', status: 1 });
  });

  test('an escape character in a record reaches neither output', async () => {
    const files = { 'esc.txt': '100 1# $a Oak, Al\n400 1# $w \x1b $a Oak, A.\n40 1# $a \x1b[2J' };
    const { out, err } = await refs(['--file', 'esc.txt', '--audit'], { files });
    expect([out, err]).toEqual([expect.stringContaining('$w/0 \ufffd'), expect.stringContaining('\ufffd[2J')]);
  });

  test('--export prints every reference in the wording asked', async () => {
    const { out, status } = await refs([...FILE, '--export', 'text', '--wording', 'symbols']);
    expect([status, out]).toEqual([0, expect.stringContaining('\nPA > Port Authority\n')]);
  });
});

describe('--sru', () => {
  test.skipIf(!hasZebra)('answers as a file does, drops loose hits, and combines with --file', async () => {
    const server = await startZebra(parseLines(CHAIN));
    onTestFinished(server.close);
    const asked = ['--json', 'Port Authority', 'PA', 'Authority'];
    const references = (out: string) =>
      lines(out).map(({ entries }) => entries.flatMap((entry: { references: unknown[] }) => entry.references));
    const live = await refs(['--sru', server.url, ...asked]);
    expect(live.err).toBe('');
    expect(references(live.out).map(({ length }) => length)).toEqual([2, 1, 0]);
    expect(references(live.out)).toEqual(references((await refs([...FILE, ...asked])).out));

    const files = { 'own.txt': '110 2# $a Dock Police\n510 2# $w t $a Ports Agency' };
    const { out } = await refs(['--sru', server.url, '--file', 'own.txt', 'Ports Agency'], { files });
    expect(out).toMatch(/>> Port Authority.*>> Dock Police/s);
  });

  test('asks cql.serverChoice unless told otherwise, and names a diagnostic', async () => {
    const queries: (string | null)[] = [];
    const server = await startServer((response, url) => {
      queries.push(url.searchParams.get('query'));
      response.end(sruError(16, 'Unsupported index'));
    });
    onTestFinished(server.close);
    const { err } = await refs(['--sru', server.origin, 'Docks']);
    await refs(['--sru', server.origin, '--sru-index', 'dc.title', 'Docks']);
    expect(queries).toEqual([expect.stringMatching(/^cql\.serverChoice /), expect.stringMatching(/^dc\.title /)]);
    expect(err).toContain('Unsupported index');
  });

  test('a failing server is a warning with its cause, is left alone, and never reads "no references"', async () => {
    let requests = 0;
    const server = await startServer((response) => {
      requests++;
      response.writeHead(503, { 'retry-after': '600' }).end();
    });
    onTestFinished(server.close);
    const { out, err, status } = await refs(['--sru', server.origin, ...FILE, 'Docks', 'PA']);
    expect([status, requests, err]).toEqual([0, 1, expect.stringContaining('HTTP 503')]);
    expect(out).toMatch(/^Docks\n.*source unavailable.*> Port Authority.*source unavailable/s);
    expect(out).not.toContain('No references');
    expect(lines((await refs(['--sru', server.origin, '--json', 'Docks'])).out)).toEqual([
      { query: 'Docks', entries: [], unavailable: [new URL(server.origin).host] },
    ]);
  });
});
