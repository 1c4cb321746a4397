import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { folderWith } from '../support/folders.ts';
import { kohaAuthor, kohaPage, type PageServer, startPageServer } from '../support/page-server.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { type Extension, launch } from './harness.ts';
import { importFiles, listedFiles } from './import-page.ts';
import { openPopover, popoverText, pressIn, queryLineText } from './overlay-page.ts';

const MARKUP = '<img src=/planted onerror=alert(1)>';
const SCRIPT = 'javascript:alert(1)';
const RECORDS = `001 1
100 1# $a Doe, Jane
400 1# $a Roe, Jane ${MARKUP}
400 1# $a <b>Poe</b>, Jane
500 1# $w r $i ${MARKUP} $a ${SCRIPT}
500 1# $a A&B=C #1 "x" ${MARKUP}
678 ## $a ${MARKUP} $u ${SCRIPT}
856 40 $u ${SCRIPT}
`;

inBothBrowsers('guards', (browser) => {
  let server: PageServer;
  let extension: Extension;
  let options: Page;
  beforeAll(async () => {
    [server, extension] = await Promise.all([startPageServer(), launch({ browser })]);
    await extension.grant(server.origin);
    options = await extension.open('options.html');
  });
  afterAll(() => Promise.all([extension?.close(), server?.close()]));

  const elementsOfOurs = (page, selector) =>
    page.$$eval(
      'see-also-ui',
      (hosts, selector) =>
        hosts.flatMap((host) =>
          [...host.shadowRoot.querySelectorAll(selector)].map((each) => each.href ?? each.outerHTML),
        ),
      selector,
    );

  it('keeps markup and script addresses in a record as text', async () => {
    expect(await importFiles(options, join(folderWith({ 'planted.txt': RECORDS }), 'planted.txt'))).toBe('done');
    const page = await extension.open(server.serve(kohaPage(kohaAuthor('Doe, Jane'))));
    const dialog = await openPopover(page, 'Doe, Jane');
    expect((await popoverText(page)).split(MARKUP).length).toBeGreaterThan(3);
    const links = (await elementsOfOurs(page, '[href]')).map((href) => new URL(href));
    expect(links.map(({ origin, hash }) => origin + hash)).toEqual([server.origin, server.origin]);
    expect(links.map(({ searchParams }) => searchParams.get('q')).join()).toMatch(/A\W+B\W+C\W+1/);
    for (const view of ['Full record', 'MARC']) {
      await pressIn(dialog, view);
      await dialog.waitForSelector(view === 'MARC' ? 'pre' : '.sa-garr');
      expect(await popoverText(page)).toContain(MARKUP);
      expect(await elementsOfOurs(page, 'img, [href]')).toEqual([]);
    }
    expect(server.requests).not.toContain('/planted');
  });

  it("keeps markup in the page's query as text, and follows no script address of the page", async () => {
    const query = '<b>Poe</b>, Jane';
    const body = `<form action="${SCRIPT}"><input name="q"></form><h1 id="numresults">No results found</h1>`;
    const html = kohaPage(body, `<base href="${SCRIPT}">`).replace('opac-detail', 'results');
    const page = await extension.open(
      server.serve(html, { path: `/cgi-bin/koha/opac-search.pl?${new URLSearchParams({ q: query })}` }),
    );
    await page.waitForSelector('[data-see-also-query]');
    expect(await queryLineText(page)).toContain(query);
    expect(await elementsOfOurs(page, 'b')).toEqual([]);
    expect((await elementsOfOurs(page, '[href]')).map((href) => new URL(href).origin)).toEqual([server.origin]);
  });

  /** Has a content script send messages, or write to extension storage. Returns what each attempt gave. */
  async function asContentScript(attempts) {
    const url = server.serve(kohaPage(''));
    await extension.open(url);
    return options.evaluate(
      async (url, attempts) => {
        const tab = (await chrome.tabs.query({})).find((tab) => tab.url === url);
        const func = async (attempts) => {
          const results = [];
          for (const { message, store } of attempts) {
            try {
              results.push(store ? await chrome.storage.local.set(store) : await chrome.runtime.sendMessage(message));
            } catch (error) {
              results.push({ error: error.message });
            }
          }
          return JSON.stringify(results);
        };
        const [{ result }] = await chrome.scripting.executeScript({
          target: { tabId: tab.id },
          func,
          args: [attempts],
        });
        return JSON.parse(result);
      },
      url,
      attempts,
    );
  }

  it('answers a content script with look-ups, and refuses all else', async () => {
    const url = `${server.origin}/fetched`;
    const ask = { text: 'Doe, Jane' };
    const refused = [
      { type: 'import', url },
      { type: 'remove-file', id: 'planted.txt' },
      { type: 'settings', language: 'fr' },
      { type: 'look-up', asks: [ask], url },
      { type: 'look-up', asks: [{ text: 5 }] },
      { type: 'look-up', asks: [{ text: 'x'.repeat(1001) }] },
      { type: 'look-up', asks: Array(1001).fill(ask) },
      { type: 'details' },
      'look-up',
      [],
    ];
    const allowed = { type: 'look-up', asks: [ask, { text: url, identifiers: [url] }], live: 'now' };
    const [answer, ...replies] = await asContentScript([allowed, ...refused].map((message) => ({ message })));
    expect(answer.value.map(({ displays }) => displays.length)).toEqual([1, 0]);
    expect(replies).toEqual(refused.map(() => ({ error: expect.stringContaining('Refused a malformed message') })));
    expect(server.requests).not.toContain('/fetched');
    expect(await listedFiles(options)).toEqual(['planted.txt']);
  });

  it('lets no content script change the settings through storage', async () => {
    const settings = { version: 1, language: 'fr', subscriptions: [{ url: `${server.origin}/subscribed` }] };
    const [, setUp] = await asContentScript([{ store: { settings } }, { message: { type: 'set-up' } }]);
    expect(setUp.value.locale.language).toBe('en');
    const page = await extension.open('options.html');
    expect(await (await page.waitForSelector('[name=language]')).evaluate(({ value }) => value)).toBe('auto');
    expect(server.requests).not.toContain('/subscribed');
  });
});
