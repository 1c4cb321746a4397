import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { parseLines } from '../../../lib/marc/lines.ts';
import { controlValue } from '../../../lib/marc/record.ts';
import { directGet } from '../../../lib/sources/http.ts';
import { ADAPTERS } from '../../../lib/sources/registry.ts';
import { sru } from '../../../lib/sources/sru.ts';
import { searchTerms } from '../../../lib/sources/terms.ts';
import { startServices } from '../../support/mock-services.ts';
import { MARC21, UNIMARC } from '../../support/service-records.ts';
import { hasShared, shared } from '../../support/shared.ts';

const many = (count, write) => parseLines(Array.from({ length: count }, (_, n) => write(n)).join('\n\n'));
const smiths = many(400, (n) => `001 n${1000 + n}\n100 1# $a Smith, John, $d ${1500 + n}-${1560 + n}`);
const works = many(
  200,
  (n) => `001 w${n}\n100 ## $a 20200101afrey50######ba0\n240 ## $a Hugo, Victor (1802-1885) $t Poème ${n}`,
);
const services = await startServices([...smiths, ...MARC21], [...works, ...UNIMARC]);
afterAll(services.close);
beforeEach(() => {
  services.requests.length = 0;
  services.instead = undefined;
});

const adapter = (id) => (id === 'sru' ? sru({ url: services.sru }) : ADAPTERS[id](services.addresses[id]));
const search = (id, text, use?) => adapter(id).search({ text, use }, directGet());
const numbers = async (id, text, use?) =>
  (await search(id, text, use)).map(({ record }) => controlValue(record, '001'));

describe('search terms', () => {
  test.each([
    ['Twain, Mark, 1835-1910, author.', 'Twain Mark', 'Twain, Mark', ['Twain, Mark, 1835']],
    ['Kehlmann, Daniel *1975-* [VerfasserIn]', 'Kehlmann Daniel', 'Kehlmann, Daniel', ['Kehlmann, Daniel, 1975']],
    ['Hugo, Victor (1802-1885)', 'Hugo Victor', 'Hugo, Victor', ['Hugo, Victor, 1802']],
    ['Eliot, T. S. (Thomas Stearns), 1888-1965', 'Eliot', 'Eliot, T. S', ['Eliot, T. S. (Thomas Stearns), 1888']],
    ['Mercury (Planet)', 'Mercury', 'Mercury', ['Mercury (Planet)']],
    ['Cats -- Behavior -- Humor.', 'Cats', 'Cats', ['Cats--Behavior--Humor', 'Cats--Behavior']],
    ["O'Brien & Sons", "O'Brien Sons", "O'Brien & Sons", []],
    ['Briefe 1941/42', 'Briefe', 'Briefe 1941/42', []],
    ['1984', '1984', '1984', []],
    ['村上春樹', '村上春樹', '村上春樹', []],
  ])('%s', (text, words, start, longerStarts) => {
    expect(searchTerms(text)).toMatchObject({ words: words.split(' '), start, longerStarts });
  });

  test('what is no heading is not sent', async () => {
    for (const text of ['', ' -- ', '?*', 'word '.repeat(100)]) expect(await search('sru', text)).toEqual([]);
    expect(services.requests).toEqual([]);
  });

  test('no text changes the shape of a query', async () => {
    const pieces = [
      'a',
      'Z',
      ' ',
      '"',
      '\\',
      '*',
      '?',
      '^',
      '(',
      ')',
      ' or ',
      '&',
      '#',
      '=',
      ':',
      '%',
      '\ud800',
      '\n',
      'é',
    ];
    const shapes = {
      sru: /^cql\.serverChoice all T$/,
      gnd: /^WOE=T( and WOE=T)*$/,
      bnf: /^aut\.accesspoint all T and aut\.status any T$/,
      idref: /^(\w+_t:\(T( AND T)*\)( OR |$))+$/,
    };
    const check = async (text) => {
      for (const [id, shape] of Object.entries(shapes)) {
        const get = async (address) => {
          const { searchParams } = new URL(address);
          const query = searchParams.get('query') ?? searchParams.get('q');
          expect(query.replace(id === 'idref' ? /"([^"\\]|\\.)*"/g : /"([^"\\*?^]|\\.)*"/g, 'T')).toMatch(shape);
          return { total: 0, positions: 0, items: [], response: { numFound: 0, docs: [] } };
        };
        await adapter(id).search({ text: `x${text}` }, get);
      }
    };
    await fc.assert(fc.asyncProperty(fc.string({ unit: fc.constantFrom(...pieces) }), check), {
      seed: 6,
      numRuns: 300,
    });
  });
});

describe.each(['lc', 'gnd', 'sru'])('%s', (id) => {
  test.each([
    ['Twain, Mark, 1835-1910, author.', 'name', ['n1']],
    ['Twain, Mark, 1835-', 'subject', ['n1']],
    ['Mark Twain', 'name', ['n1']],
    ['Antoine de Saint-Exupe\u0301ry', 'name', ['n4']],
    ['Conte, Louis de', 'name', ['n1']],
    ['Felis catus', 'subject', ['sh1']],
    ['Twain, Mark, 1700-1750', 'name', []],
    ['Twain', 'name', []],
  ])('%s', async (text, use, expected) => {
    expect(await numbers(id, text, use)).toEqual(expected);
  });

  test('the longest established part of a subject', async () => {
    expect(await numbers(id, 'Cats -- Behavior -- Juvenile humor', 'subject')).toContain('sh2');
  });

  test('one of 400 namesakes takes three requests at most', async () => {
    expect(await numbers(id, 'Smith, John, 1890-1950', 'name')).toEqual(['n1390']);
    expect(services.requests.length).toBeLessThanOrEqual(3);
  });
});

describe.each(['bnf', 'idref'])('%s', (id) => {
  test.each([
    ['Saint-Exupéry, Antoine de (1900-1944). Auteur', 'name', ['00000001X']],
    ['Antoine de Saint-Exupéry', 'name', ['00000001X', '000000028']],
    ['Cécité verbale', 'subject', ['000000044']],
    ['Hugo, Adèle', 'name', []],
  ])('%s', async (text, use, expected) => {
    expect(await numbers(id, text, use)).toEqual(expected);
  });
});

test('an author is found among the records of their works', async () => {
  expect(await numbers('bnf', 'Hugo, Victor (1802-1885)', 'name')).toEqual(['000000036']);
  expect(services.requests).toHaveLength(2);
});

test('a record that only traces the heading is kept', async () => {
  expect(await numbers('gnd', 'Clemens, Samuel Langhorne, 1835-1910')).toEqual(['n1']);
  expect(await numbers('sru', 'Union of American Republics')).toEqual(['n5', 'n6']);
});

test('paging is bounded', async () => {
  expect(await numbers('sru', 'Smith, John')).toHaveLength(150);
  expect(await numbers('lc', 'Smith, John', 'name')).toHaveLength(4);
});

test('LC is asked only for records whose labels match', async () => {
  await search('lc', 'Twain, Mark, 1835-1910', 'name');
  expect(services.requests.map(({ url }) => url.pathname)).toEqual(['/lc/names/suggest2', '/lc/names/n1.marcxml.xml']);
});

test.each(['Cats -- Juvenile humor', 'Twain, Mark, 1835-1910 -- Criticism'])(
  'LC answers %s in two requests',
  async (text) => {
    expect([(await search('lc', text, 'subject')).length, services.requests.length]).toEqual([1, 2]);
  },
);

test('each record has its page at the service', async () => {
  const page = async (id, text) => (await search(id, text))[0]?.url;
  expect(await page('lc', 'Cats')).toBe('https://id.loc.gov/authorities/subjects/sh1.html');
  expect(await page('gnd', 'Catsup')).toBe('https://d-nb.info/sh3');
  expect(await page('bnf', 'Dyslexie')).toBe('https://catalogue.bnf.fr/ark:/12148/cb000000044');
  expect(await page('idref', 'Dyslexie')).toBe('https://www.idref.fr/000000044');
  const own = sru({ url: services.sru, recordUrl: 'https://koha.example/authority?id={id}' });
  expect((await own.search({ text: 'Catsup' }, directGet()))[0]?.url).toBe('https://koha.example/authority?id=sh3');
});

test.each(['lc', 'idref'])('%s: JSON of another shape is no miss', async (id) => {
  services.instead = (response) => response.end('{"error":"busy"}');
  await expect(search(id, 'Cats')).rejects.toThrow(/not the list of headings/);
});

describe.skipIf(!hasShared)('recorded replies', () => {
  const recorded = (name) => readFileSync(shared('data/services', name));
  test.each([
    [
      'lc',
      'idloc-suggest2-leftanchored-franklin.json',
      'Franklin, Benjamin, 1706-1790',
      '/lc/names/n79043402.marcxml.xml',
    ],
    ['lc', 'idloc-suggest2-keyword-franklin.json', 'Benjamin Franklin 1706-1790', '/lc/names/n79043402.marcxml.xml'],
    ['lc', 'idloc-suggest2-subjects-authority.json', 'Library authority files', '/lc/subjects/sh85009792.marcxml.xml'],
    ['lc', 'idloc-suggest2-names-empty.json', 'Missing', undefined],
    ['idref', 'idref-solr-person-search.json', 'Barth, Karl, 1886-1968', '/idref/026707357.xml'],
    ['idref', 'idref-solr-empty.json', 'Missing', undefined],
  ])('%s: %s', async (id, list, text, first) => {
    const isRecord = (url) => url.pathname.endsWith('.xml');
    services.instead = (response, url) => response.end(recorded(isRecord(url) ? 'idloc-n79021164.marcxml.xml' : list));
    const found = await search(id, text);
    expect(services.requests.map(({ url }) => url).find(isRecord)?.pathname).toBe(first);
    expect(found.length > 0).toBe(first !== undefined);
  });
});
