import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'puppeteer-core';
import type { PageServer } from './page-server.ts';
import { shared } from './shared.ts';

/** The saved pages of real catalogues, each with its model-made labels. */
export function savedPages() {
  const rows = readFileSync(shared('data/SOURCES.tsv'), 'utf8').split('\n');
  return rows
    .map((row) => row.split('\t'))
    .filter(([file]) => /^pages\/.*\.html$/.test(file))
    .map(([file, , , , , , format, , notes]) => {
      const labels = JSON.parse(readFileSync(shared('data', file.replace(/html$/, 'expected.json')), 'utf8'));
      const { pathname, search } = new URL(labels.url);
      return {
        file,
        system: file.split('/')[1],
        kind: /^[\w-]+/.exec(notes)[0],
        path: pathname + search,
        body: readFileSync(shared('data', file)),
        charset: /HTML, ([\w-]+)/.exec(format)[1],
        headings: labels.headings,
        optional: labels.optional ?? [],
      };
    });
}

/** Labels keep MARC subfield codes and final punctuation, which a heading's text does not. */
export const keyOf = (text) => text.normalize().replace(/\|[a-z]|[^\p{L}\d]/gu, '');

/** Compares the texts found on each page with its labels, and prints the figures by system. */
export function score(title, results) {
  const lacking = (texts, others) => texts.filter((text) => !others.map(keyOf).includes(keyOf(text)));
  const textsOf = (labels) => labels.map(({ text }) => text);
  const systems = {};
  const [missed, others] = [[], []];
  let total = 0;
  for (const { page, found } of results) {
    const notFound = lacking(textsOf(page.headings), found);
    const notLabelled = lacking(found, textsOf([...page.headings, ...page.optional]));
    systems[page.system] ??= { pages: 0, labelled: 0, found: 0, others: 0 };
    const sums = systems[page.system];
    sums.pages++;
    sums.labelled += page.headings.length;
    sums.found += page.headings.length - notFound.length;
    sums.others += notLabelled.length;
    total += page.headings.length;
    missed.push(...notFound.map((text) => `${page.file}: ${text}`));
    others.push(...notLabelled.map((text) => `${page.file}: ${text}`));
  }
  console.log(`${title}: ${total - missed.length} of ${total}`, systems, { missed, others });
  return { share: 1 - missed.length / total, others };
}

/** Opens a tab that can request nothing but the server's pages. */
export async function offlineTab(browser: Browser, server: PageServer): Promise<Page> {
  const tab = await browser.newPage();
  await tab.setRequestInterception(true);
  tab.on('request', (request) => {
    const isPage = request.isNavigationRequest() && request.frame() === tab.mainFrame();
    return isPage && request.url().startsWith(`${server.origin}/`) ? request.continue() : request.abort();
  });
  return tab;
}

export async function show(tab: Page, server: PageServer, { path, body, charset = 'utf-8' }): Promise<void> {
  const { pathname, search } = new URL(path, server.origin);
  const headers = { 'content-type': `text/html; charset=${charset}`, 'cache-control': 'no-store' };
  await tab.goto(server.serve(body, { path: pathname + search, headers }));
}
