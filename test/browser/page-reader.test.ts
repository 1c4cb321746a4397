// `readPage` by itself in Chromium, since the extension has no switch for its profiles.
import { join } from 'node:path';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { knowledgeWith } from '../../lib/catalogues/knowledge.ts';
import { chromiumProgram } from '../../scripts/browser/chromium.ts';
import { type PageServer, startPageServer } from '../support/page-server.ts';
import { keyOf, offlineTab, savedPages, score, show } from '../support/saved-pages.ts';
import { hasShared } from '../support/shared.ts';
import { fixturePages, listed, ORIGIN, read } from '../unit/catalogues/pages.ts';

const knowledge = knowledgeWith([]);
let script: string;
let browser: Browser;
let tab: Page;
let server: PageServer;

beforeAll(async () => {
  const entry = join(import.meta.dirname, '../../lib/catalogues/read-page.ts');
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: { write: false, lib: { entry, formats: ['iife'], name: 'reader' } },
  });
  script = output[0].code;
  server = await startPageServer();
  browser = await puppeteer.launch({ ...chromiumProgram(), pipe: true });
  tab = await offlineTab(browser, server);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** What the page gives with the profiles on and off. */
async function readShown(page) {
  await show(tab, server, page);
  await tab.evaluate(script);
  return tab.evaluate((json) => {
    const known = JSON.parse(json);
    const [on, off] = [known.profiles, []].map((profiles) => {
      const { profile, kind, query, headings, search } = reader.readPage(document, { ...known, profiles });
      return {
        profile,
        kind,
        query: query && { text: query.text, noResults: query.noResults },
        headings: headings.map(({ text, use }) => ({ text, use })),
        searches: ['Müller, Jürgen', 'Dvořák, Antonín', 'Толстой, Лев'].map((name) => search(name, 'name').href),
      };
    });
    return { on, off };
  }, JSON.stringify(knowledge));
}

test('Chromium accepts every selector', async () => {
  const selectors = [];
  const holdsSelector =
    /^(selector|markup|ignore|queryLine|unread|unseen|margin|title|lines|blank|furniture|contentStart|labelElement|identified|searchBox\w*|indexOption|keptQuery|notMessage|resultsBlock)$/;
  JSON.stringify(knowledge, (key, value) => {
    if (holdsSelector.test(key)) selectors.push(...[value].flat());
    if (value?.within === 'markup') selectors.push(value.sign);
    return value;
  });
  const count = await tab.evaluate((all) => all.map((selector) => document.querySelector(selector)).length, selectors);
  expect(count).toBeGreaterThan(100);
});

test("Chromium reads each system's record as the unit tests do", async () => {
  for (const [{ html, url }] of knowledge.profiles.map(({ id }) => fixturePages(id))) {
    const { on } = await readShown({ path: url.replace(ORIGIN, ''), body: html });
    expect(listed(on), url).toEqual(listed(read(html, url)));
  }
});

test("queries and searches are in the page's own character set", async () => {
  const { on } = await readShown({
    path: '/find?q=M%FCller',
    body: '<form><input name="q"></form>',
    charset: 'windows-1252',
  });
  expect(on.query.text).toBe('Müller');
  // Latin-1 has no ř, and no Cyrillic at all.
  expect(on.searches.map((address) => address?.split('=')[1])).toEqual([
    'M%FCller%2C%20J%FCrgen',
    'Dvor%E1k%2C%20Anton%EDn',
    undefined,
  ]);
});

describe.skipIf(!hasShared)('on saved pages of real catalogues', () => {
  const results = [];
  const scoreWith = (profiles) =>
    score(
      `Read with profiles ${profiles}`,
      results.map((result) => ({ page: result.page, found: result[profiles].headings.map(({ text }) => text) })),
    );

  beforeAll(async () => {
    for (const page of savedPages()) results.push({ page, ...(await readShown(page)) });
  });

  test('at least 95% of the labelled headings are found, and nothing else', () => {
    const { share, others } = scoreWith('on');
    expect(share).toBeGreaterThanOrEqual(0.95);
    expect(others).toEqual([]);
  });

  test('at least 80% are found without the profiles', () => {
    expect(scoreWith('off').share).toBeGreaterThanOrEqual(0.8);
  });

  test('each heading has its labelled use', () => {
    for (const { page, on } of results) {
      for (const label of page.headings.filter(({ kind }) => kind !== 'title')) {
        const uses = on.headings.filter(({ text }) => keyOf(text) === keyOf(label.text)).map(({ use }) => use);
        if (uses.length) expect(uses, `${page.file}: ${label.text}`).toContain(label.kind);
      }
    }
  });

  test('a known system tells a record from results and from a failed search', () => {
    const known = results.filter(({ page }) => !['bib2', 'bibliotheca'].includes(page.system));
    const kindOf = ({ kind, query }) => (query?.noResults ? 'zero-results' : kind);
    expect(known.map(({ page, on }) => [page.file, !!on.profile, kindOf(on)])).toEqual(
      known.map(({ page }) => [page.file, true, page.kind]),
    );
  });
});
