import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JSDOM } from 'jsdom';
import { knowledgeWith } from '../../../lib/catalogues/knowledge.ts';
import { readPage } from '../../../lib/catalogues/read-page.ts';

export const ORIGIN = 'https://library.example';

/** As the content script gets it. */
export const knowledge = JSON.parse(JSON.stringify(knowledgeWith([])));

export const documentOf = (html, path = '/item/7') =>
  new JSDOM(html, { url: new URL(path, ORIGIN).href }).window.document;

export const read = (html, path = undefined, known = knowledge) => readPage(documentOf(html, path), known);

export const listed = (page) => page.headings.map(({ use, text }) => `${use ?? 'any'}: ${text}`);

/** The search's address on the page's site, readably, or else its kind. */
export function searched(page, heading, use = undefined) {
  const search = page.search(heading, use);
  return search.kind === 'link' ? decodeURIComponent(search.href.replace(ORIGIN, '')) : search.kind;
}

export function fixturePages(id) {
  const file = readFileSync(join(import.meta.dirname, '../../fixtures/catalogues', `${id}.html`), 'utf8');
  return [...file.matchAll(/<!-- (record|results|zero|other) (\S+) -->\n(.*?)(?=\n\n|$)/gs)].map(
    ([, kind, url, html]) => ({
      kind,
      url,
      html,
    }),
  );
}
