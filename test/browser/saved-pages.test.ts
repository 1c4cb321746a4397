import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type PageServer, startPageServer } from '../support/page-server.ts';
import { keyOf, offlineTab, savedPages, score, show } from '../support/saved-pages.ts';
import { hasShared } from '../support/shared.ts';
import { type Extension, launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import { markedHeadings, markerFor, queryLineText } from './overlay-page.ts';

/** A label as an authority file would have it: a name inverted, and its dates in their own subfield. */
function fieldFor({ kind, text }) {
  const data = text
    .replace(/\|([a-z])/g, ' $$$1 ')
    .replace(/ \*(.+)\*$/, ', $$d $1')
    .replace(/<(.+)>/, '($1)');
  if (kind === 'subject') return /^[^$]+,[^$]+, \$d/.test(data) ? `100 1# $a ${data}` : `150 ## $a ${data}`;
  if (kind !== 'name') return `130 #0 $a ${data}`;
  if (/\$b|^[^,]*\(|^([^, ]+ ){4}/.test(data)) return `110 2# $a ${data}`;
  return `100 1# $a ${data.replace(/^([^,.]+) ([^,. ]+)$/, '$2, $1')}`;
}

/** The words of a page's links, buttons and titles. They become subjects, so that a wrong find would get a marker. */
function decoysOn({ body, charset }) {
  const matches = new TextDecoder(charset)
    .decode(body)
    .matchAll(/>\s*(\p{L}[\p{L} -]{2,40}?)\s*<\/(a|button|h\d|td)>/gu);
  return [...matches].map(([, text]) => ({ kind: 'subject', text }));
}

describe.skipIf(!hasShared)('the extension on saved pages of real catalogues', () => {
  const pages = hasShared ? savedPages() : [];
  const saved = (name) => pages.find(({ file }) => file.includes(name));
  const CANARY = 'Canary, Yellow';
  const QUERIES = { 'koha/ideal-zero': 'qzxvbn', 'koha/ernakulam-results': 'Wings of Fire' };
  let folder: string;
  let server: PageServer;
  let extension: Extension;
  let tab: Page;

  beforeAll(async () => {
    const labels = [...pages.flatMap(({ headings }) => headings), { kind: 'name', text: CANARY }];
    const labelled = new Set(labels.map(({ text }) => keyOf(text)));
    const decoys = pages.flatMap(decoysOn).filter(({ text }) => !labelled.has(keyOf(text)));
    const records = [...new Set([...labels, ...decoys].map(fieldFor))].map(
      (field, number) => `${field}\n4${field.slice(1, 6)} $a Variant ${number}`,
    );
    records.push(
      `150 ## $a Rescued\n${Object.values(QUERIES)
        .map((query) => `450 ## $a ${query}`)
        .join('\n')}`,
    );
    folder = mkdtempSync(join(tmpdir(), 'see-also-'));
    writeFileSync(join(folder, 'labels.txt'), records.join('\n\n'));

    server = await startPageServer();
    extension = await launch();
    tab = await extension.open('options.html');
    expect(await importFiles(tab, join(folder, 'labels.txt'))).toBe('done');
    await extension.grant(server.origin);
    tab = await offlineTab(extension.browser, server);
  });
  afterAll(async () => {
    await Promise.all([extension?.close(), server?.close()]);
    if (folder) rmSync(folder, { recursive: true });
  });

  test('at least 95% of the labelled headings get a marker right after them, and nothing else gets one', async () => {
    const results = [];
    for (const page of pages) {
      await show(tab, server, page);
      // A page's markers are drawn together, so a row that we add shows when a page that has none is done.
      await tab.evaluate((name) => {
        document.body.insertAdjacentHTML('beforeend', `<dl><dt>Author</dt><dd>${name}</dd></dl>`);
      }, CANARY);
      await tab.waitForSelector(markerFor(CANARY));
      results.push({ page, found: (await markedHeadings(tab)).filter((text) => text !== CANARY) });

      const places = await tab.$$eval('[data-see-also]', (markers) =>
        markers.map((marker) => {
          const range = document.createRange();
          range.setStart(document.body, 0);
          range.setEndBefore(marker);
          const before = `${range}`.replace(/\s+/g, ' ').slice(-300);
          return { heading: marker.dataset.seeAlso, before, inControl: !!marker.closest('a[href],button') };
        }),
      );
      const misplaced = places.filter(
        ({ heading, before, inControl }) => inControl || !keyOf(before).includes(keyOf(heading)),
      );
      expect(misplaced, page.file).toEqual([]);
    }
    const { share, others } = score('Marked', results);
    expect(share).toBeGreaterThanOrEqual(0.95);
    expect(others).toEqual([]);
  }, 300_000);

  test.each(Object.keys(QUERIES))('the query line on %s leads to the heading', async (name) => {
    await show(tab, server, saved(name));
    await expect.poll(() => queryLineText(tab)).toContain('Rescued');
    const link = await tab.$eval('[data-see-also-query] >>> a', ({ href }) => href);
    expect(link).toBe(`${server.origin}/cgi-bin/koha/opac-search.pl?idx=su&q=Rescued`);
  });
});
