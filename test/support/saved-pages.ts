import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from 'puppeteer-core';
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

/** Shows given bytes under any path on loopback. A tab that shows one can request nothing else. */
export async function startPageServer() {
  let current = { body: '', charset: 'utf-8' };
  const server = createServer((_, response) => {
    response.writeHead(200, { 'content-type': `text/html; charset=${current.charset}`, 'cache-control': 'no-store' });
    response.end(current.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const guarded = new WeakSet<Page>();
  return {
    origin,
    async show(tab: Page, { path, body, charset = 'utf-8' }) {
      if (!guarded.has(tab)) {
        guarded.add(tab);
        await tab.setRequestInterception(true);
        tab.on('request', (request) => {
          const isPage = request.isNavigationRequest() && request.frame() === tab.mainFrame();
          return isPage && request.url().startsWith(`${origin}/`) ? request.continue() : request.abort();
        });
      }
      current = { body, charset };
      await tab.goto(origin + path);
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
