import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { knowledgeWith } from '../../lib/catalogues/knowledge.ts';
import { bundleReader, offlineTab } from '../support/page-reader.ts';
import { hasShared, shared } from '../support/shared.ts';
import { fixturePages, listed, read } from '../unit/catalogues/pages.ts';

const knowledge = knowledgeWith([]);
let script: string;
let browser: Awaited<ReturnType<typeof offlineTab>>;

beforeAll(async () => {
  script = await bundleReader();
  browser = await offlineTab(script);
});
afterAll(() => browser?.close());

const readIn = (tab, known) =>
  tab.evaluate((known) => {
    const { profile, kind, query, headings, search } = reader.readPage(document, known);
    return {
      profile,
      kind,
      query: query && { text: query.text, noResults: query.noResults },
      headings: headings.map(({ text, use }) => ({ text, use })),
      searches: ['Müller, Jürgen', 'Dvořák, Antonín', 'Толстой, Лев'].map((name) => search(name, 'name').href),
    };
  }, known);

test('the reader leaves room in the content script', () => {
  expect(gzipSync(script).length).toBeLessThan(7500);
});

test('Chromium accepts every selector, and reads the fixtures as the unit tests do', async () => {
  const selectors = [];
  const holdsSelector =
    /^(selector|markup|ignore|queryLine|unread|hidden|furniture|labelElement|identified|searchBox\w*|indexOption|resultsBlock)$/;
  JSON.stringify(knowledge, (key, value) => {
    if (holdsSelector.test(key)) selectors.push(...[value].flat());
    if (value?.within === 'markup') selectors.push(value.sign);
    return key === 'labels' ? undefined : value;
  });
  const blank = await browser.show('https://library.example/', '');
  expect(
    await blank.evaluate((all) => all.map((selector) => document.querySelector(selector)).length, selectors),
  ).toBeGreaterThan(100);

  for (const { html, url } of knowledge.profiles.flatMap(({ id }) => fixturePages(id))) {
    const page = await readIn(await browser.show(url, html), knowledge);
    expect(listed(page), url).toEqual(listed(read(html, url)));
  }
});

test("queries and searches are in the page's own character set", async () => {
  const tab = await browser.show(
    'https://library.example/find?q=M%FCller',
    '<form><input name="q"></form>',
    'windows-1252',
  );
  const { query, searches } = await readIn(tab, knowledge);
  expect(query.text).toBe('Müller');
  // Latin-1 has no ř, and no Cyrillic at all.
  expect(searches.map((address) => address?.split('=')[1])).toEqual([
    'M%FCller%2C%20J%FCrgen',
    'Dvor%E1k%2C%20Anton%EDn',
    undefined,
  ]);
});

describe.skipIf(!hasShared)('on saved pages of real catalogues', () => {
  /** Labels keep MARC subfield codes and final punctuation, which a heading's text does not. */
  const keyOf = ({ text }) => text.normalize().replace(/\|[a-z]|[^\p{L}\d]/gu, '');
  const pages = [];

  beforeAll(async () => {
    const rows = readFileSync(shared('data/SOURCES.tsv'), 'utf8').split('\n');
    for (const [file, , , , , , format, , notes] of rows.map((row) => row.split('\t'))) {
      if (!/^pages\/.*\.html$/.test(file)) continue;
      const labels = JSON.parse(readFileSync(shared('data', file.replace(/html$/, 'expected.json')), 'utf8'));
      const tab = await browser.show(labels.url, readFileSync(shared('data', file)), /HTML, ([\w-]+)/.exec(format)[1]);
      const [on, off] = [await readIn(tab, knowledge), await readIn(tab, { ...knowledge, profiles: [] })];
      pages.push({ file, notes, labels, on, off });
    }
  });

  function score(profiles) {
    const lacking = (headings, others, file) =>
      headings.filter((heading) => !others.map(keyOf).includes(keyOf(heading))).map(({ text }) => `${file}: ${text}`);
    const missed = pages.flatMap((page) => lacking(page.labels.headings, page[profiles].headings, page.file));
    const others = pages.flatMap(({ labels, file, [profiles]: found }) =>
      lacking(found.headings, [...labels.headings, ...(labels.optional ?? [])], file),
    );
    const total = pages.flatMap(({ labels }) => labels.headings).length;
    console.log(`Profiles ${profiles}: ${total - missed.length} of ${total} on ${pages.length} pages`, {
      missed,
      others,
    });
    return { share: 1 - missed.length / total, others };
  }

  test('at least 95% of the labelled headings are found, and nothing else', () => {
    const { share, others } = score('on');
    expect(share).toBeGreaterThanOrEqual(0.95);
    expect(others).toEqual([]);
  });

  test('at least 80% are found without the profiles', () => {
    expect(score('off').share).toBeGreaterThanOrEqual(0.8);
  });

  test('each heading has its labelled use', () => {
    for (const { file, labels, on } of pages) {
      for (const label of labels.headings.filter(({ kind }) => kind !== 'title')) {
        const uses = on.headings.filter((heading) => keyOf(heading) === keyOf(label)).map(({ use }) => use);
        if (uses.length) expect(uses, `${file}: ${label.text}`).toContain(label.kind);
      }
    }
  });

  test('a known system tells a record from results and from a failed search', () => {
    const known = pages.filter(({ file }) => !/\/(bib2|bibliotheca)\//.test(file));
    const kindOf = ({ kind, query }) => (query?.noResults ? 'zero-results' : kind);
    expect(known.map(({ file, on }) => [file, !!on.profile, kindOf(on)])).toEqual(
      known.map(({ file, notes }) => [file, true, /^[\w-]+/.exec(notes)[0]]),
    );
  });
});
