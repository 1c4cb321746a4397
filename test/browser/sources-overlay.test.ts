import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { parseLines } from '../../lib/marc/lines.ts';
import { startDemo } from '../demo/server.ts';
import { folderWith } from '../support/folders.ts';
import { startServices } from '../support/mock-services.ts';
import { MARC21 } from '../support/service-records.ts';
import { type Extension, hasFirefox, launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import { markedHeadings, markerFor, openPopover, popoverText, pressIn, queryLineText } from './overlay-page.ts';
import {
  addServer,
  grantedOrigins,
  openOptions,
  press,
  SOURCE_ORIGIN,
  savedHeadings,
  textOf,
  viaLocalhost,
} from './sources-page.ts';

const TWAIN = 'Twain, Mark, 1835-1910';
const GOETHE = 'Goethe, Johann Wolfgang von, 1749-1832';
const NOVALIS = 'Novalis, 1772-1801';
const PILOT = 'Saint-Exupéry, Antoine de, 1900-1944';
const HERDER = 'Herder, Johann Gottfried, 1744-1803';
const LOCAL = 'Quill, Ada, 1901-1980';
const LOCAL_FILE = '001 1\n100 1# $a Quill, Ada, $d 1901-1980\n400 1# $a Featherstone, Ada, $d 1901-1980\n';
const CHAIN = parseLines(`
001 c1
110 2# $a Tidewater Pilots
510 2# $w b $a Estuary Navigators

001 c2
110 2# $a Estuary Navigators
510 2# $w a $a Tidewater Pilots
510 2# $w b $a Coastal Mariners

001 c3
110 2# $a Coastal Mariners
510 2# $w a $a Estuary Navigators
510 2# $w b $a Harbour Guild
`);

const HERDER_RECORD = parseLines('001 h1\n100 1# $a Herder, Johann Gottfried, $d 1744-1803\n400 1# $a Herder, J. G.');

const services = await startServices([...MARC21, ...CHAIN, ...HERDER_RECORD]);
const demo = await startDemo({
  extraBooks: [
    { title: 'River sketches', authors: [TWAIN, LOCAL, 'Nobody, Known'] },
    { title: 'Zither songs', authors: [GOETHE] },
    { title: 'Zither hymns', authors: [NOVALIS] },
    { title: 'Night flights', authors: [PILOT, LOCAL] },
    { title: 'Lute tunes', authors: ['Dowland, John, 1563-1626'] },
    { title: 'Lute airs' },
    { title: 'Viol hymns', authors: [HERDER] },
    { title: 'Viol airs' },
    { title: 'Sauces', subjects: ['Catsup'] },
    { title: 'Tide tables', authors: ['Tidewater Pilots'] },
  ],
});
afterAll(() => Promise.all([services.close(), demo.close()]));

const results = (query: string) => `${demo.origin}/cgi-bin/koha/opac-search.pl?idx=kw&q=${encodeURIComponent(query)}`;
const asked = () => services.requests.map(({ url }) => /"(.*)"/.exec(url.searchParams.get('query') ?? '')?.[1]);
const linkTo = (heading: string) => `a.contributors[href*="${heading.split(/\W/)[0]}"]`;
const kindOf = (page, heading: string) =>
  page.evaluate((selector) => document.querySelector(selector)?.getAttribute('data-kind'), markerFor(heading));

const quoting = (text: string) => expect.stringContaining(text);

for (const browser of ['chromium', 'firefox'] as const) {
  describe.skipIf(browser === 'firefox' && !hasFirefox)(`a live source on a catalogue, in ${browser}`, () => {
    let extension: Extension;
    let options: Page;
    let release = () => {};

    beforeAll(async () => {
      extension = await launch({ browser });
      await extension.allow(SOURCE_ORIGIN);
      options = await openOptions(extension);
      await addServer(options, { url: viaLocalhost(services.sru), name: 'Ours' });
      await extension.grant(demo.origin);
    });
    afterAll(() => extension?.close());

    const pages: Page[] = [];
    const open = async (address: string) => pages[pages.push(await extension.open(address)) - 1];
    beforeEach(() => {
      services.requests.length = 0;
    });
    afterEach(async () => {
      release();
      services.instead = undefined;
      for (const page of pages.splice(0)) await page.close();
    });

    test('a record’s headings are asked unasked, after the files, with no cookie or referrer', async () => {
      await options.bringToFront();
      expect(await importFiles(options, join(folderWith({ 'own.txt': LOCAL_FILE }), 'own.txt'))).toBe('done');
      const atSource = await open(viaLocalhost(demo.origin));
      await atSource.evaluate('document.cookie = "patron=1; max-age=600"');
      await atSource.evaluate(
        (url) => fetch(url, { mode: 'no-cors', credentials: 'include' }),
        viaLocalhost(services.sru),
      );
      expect(services.requests.splice(0)[0]?.headers).toMatchObject({ cookie: 'patron=1' });

      release = services.hold();
      const page = await open(demo.record('River sketches'));
      await expect.poll(() => kindOf(page, TWAIN)).toBe('waiting');
      await openPopover(page, LOCAL);
      expect(await popoverText(page)).toMatch(/Featherstone, Ada.*Source: own\.txt/);
      release();
      await expect.poll(() => markedHeadings(page)).toEqual([TWAIN, LOCAL]);
      await expect.poll(() => kindOf(page, TWAIN)).toBe('related');

      expect(asked().sort()).toEqual(['Nobody Known', 'Twain Mark']);
      for (const { url, headers } of services.requests) {
        expect(Object.keys(headers).filter((name) => /cookie|referer|origin/.test(name))).toEqual([]);
        expect(headers['accept-language']).toBe('*');
        expect(url.search).not.toMatch(/River|biblionumber|127\.0/);
      }
    });

    test('neither a hit nor a miss is asked twice', async () => {
      await extension.stopBackground();
      const page = await open(demo.record('River sketches'));
      await openPopover(page, TWAIN);
      expect(await popoverText(page)).toMatch(/Clemens, Samuel Langhorne.*Source: Ours/);
      expect([await markedHeadings(page), asked()]).toEqual([[TWAIN, LOCAL], []]);
    });

    test('the overlay stays off on the source’s host', async () => {
      const atSource = await open(viaLocalhost(demo.record('River sketches')));
      // The same page on the catalogue's host, opened later, shows how long markers take.
      await (await open(demo.record('River sketches'))).waitForSelector(markerFor(TWAIN));
      expect([await grantedOrigins(options), await markedHeadings(atSource)]).toEqual([
        expect.arrayContaining([SOURCE_ORIGIN]),
        [],
      ]);
      const scripts = await options.evaluate('chrome.scripting.getRegisteredContentScripts()');
      expect(new Set(scripts.flatMap(({ matches }) => matches))).toEqual(new Set(['http://127.0.0.1/*']));
    });

    test('a result list’s headings wait for the pointer or the focus, and show that they are being asked', async () => {
      const page = await open(results('zither'));
      await expect.poll(() => queryLineText(page)).toContain('Look up');
      expect([await markedHeadings(page), asked()]).toEqual([[], []]);

      release = services.hold();
      await page.hover(linkTo(GOETHE));
      await expect.poll(() => popoverText(page)).toContain('Looking it up');
      expect(await kindOf(page, GOETHE)).toBe('waiting');
      release();
      await expect.poll(() => popoverText(page)).toContain('Göthe');
      expect(asked()).toEqual([quoting('Goethe')]);

      release = services.hold();
      await page.focus(linkTo(NOVALIS));
      await expect.poll(() => kindOf(page, NOVALIS)).toBe('waiting');
      release();
      await expect.poll(() => kindOf(page, NOVALIS)).toBe('forms');
      expect(asked()).toEqual([quoting('Goethe'), 'Novalis']);
    });

    test('a long press, which opens the browser’s menu, asks for a result list’s heading', async () => {
      const page = await open(results('lute'));
      await expect.poll(() => queryLineText(page)).toContain('Look up');
      expect(asked()).toEqual([]);
      await page.$eval(linkTo('Dowland'), (link) => {
        const { x, y } = link.getBoundingClientRect();
        link.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, clientX: x + 5, clientY: y + 5 }));
      });
      await expect.poll(asked).toContainEqual(quoting('Dowland'));
    });

    test('a page’s check asks only when told to, and then says what matched', async () => {
      await open(results('viol'));
      const [{ id }] = await options.evaluate(() => chrome.tabs.query({ url: '*://*/*q=viol' }));
      const check = await open(`workbench.html?tab=${id}#page`);
      const ask = await check.waitForSelector('[data-reason=notAsked] button');
      expect(asked()).toEqual([]);
      await ask.click();
      await expect.poll(() => textOf(check, '[data-reason=exact]')).toContain(HERDER);
    });

    test('the user’s search is sent only on their click', async () => {
      const page = await open(results('felis catus'));
      await expect.poll(() => queryLineText(page)).toContain('Look up “felis catus” at Ours');
      const button = await page.$('see-also-ui >>> .sa-query-foot button');
      await button.hover();
      expect(asked()).toEqual([]);
      release = services.hold();
      await button.click();
      await expect.poll(() => queryLineText(page)).toContain('Looking it up');
      release();
      await expect.poll(() => queryLineText(page)).toMatch(/See Cats.*Source: Ours/);
      expect(asked()).toEqual(['felis catus']);
    });

    test('following a name history fetches its next link', async () => {
      const page = await open(demo.record('Tide tables'));
      const dialog = await openPopover(page, 'Tidewater Pilots');
      const follow = async (heading: string) => {
        await expect.poll(() => popoverText(page)).toContain(heading);
        await pressIn(dialog, `Show the references for ${heading}`);
        await expect.poll(asked).toContain(heading);
      };
      await follow('Estuary Navigators');
      await follow('Coastal Mariners');
      await expect.poll(() => popoverText(page)).toContain('Harbour Guild');
      expect(asked()).toEqual(['Tidewater Pilots', 'Estuary Navigators', 'Coastal Mariners']);
    });

    if (browser === 'firefox') {
      test('nothing is sent while the consent to sending data is withdrawn', async () => {
        await options.evaluate(`browser.permissions.remove({ data_collection: ['websiteContent'] })`);
        const page = await open(demo.record('Sauces'));
        await page.hover('a.subject');
        await expect.poll(() => popoverText(page)).toContain('Ours: source unavailable');
        expect(asked()).toEqual([]);
        await expect.poll(() => textOf(options, '#sources')).toContain('turned off in Firefox');
        await press(options, '#sources [name=allow]');
        await expect.poll(() => textOf(options, '#sources')).not.toContain('turned off in Firefox');
        await (await open(demo.record('Sauces'))).waitForSelector(markerFor('Catsup'));
      });
    }

    test('a failing source reads as unavailable, is not cached, and answers once it is back', async () => {
      const saved = await savedHeadings(extension);
      services.instead = (response) => response.end('<!doctype html><title>Are you a robot?</title>');
      const page = await open(demo.record('Night flights'));
      await page.waitForSelector(`${markerFor(PILOT)}[data-kind=failed]`);
      expect(await markedHeadings(page)).toEqual([PILOT, LOCAL]);
      await page.hover(linkTo(PILOT));
      await expect.poll(() => popoverText(page)).toContain('Ours: source unavailable');
      expect(await popoverText(page)).not.toContain('No references');
      expect([await savedHeadings(extension), asked().length]).toEqual([saved, 1]);

      services.instead = undefined;
      await page.bringToFront();
      // The source rests for some seconds, and each new opening tries again.
      await vi.waitFor(
        async () => {
          await page.keyboard.press('Escape');
          await page.hover('h1');
          await page.hover(linkTo(PILOT));
          await expect.poll(() => popoverText(page), { timeout: 2000 }).toContain('Exupéry, Antoine de Saint-');
        },
        { timeout: 60_000 },
      );
    });
  });
}

test('a private window gets its answer and leaves nothing stored', async ({ onTestFinished }) => {
  const extension = await launch();
  onTestFinished(extension.close);
  await extension.allow(SOURCE_ORIGIN);
  await addServer(await openOptions(extension), { url: viaLocalhost(services.sru), name: 'Ours' });
  await extension.grant(demo.origin);
  const extensions = await extension.open('chrome://extensions');
  const update = { extensionId: new URL(extension.url('')).host, incognitoAccess: true };
  await extensions.evaluate((update) => chrome.developerPrivate.updateExtensionConfiguration(update), update);
  // That starts the extension afresh.
  const options = await vi.waitFor(() => openOptions(extension), { timeout: 60_000 });

  const url = demo.record('River sketches');
  await options.evaluate((url) => chrome.windows.create({ url, incognito: true }), url);
  const page = await (await extension.browser.waitForTarget((target) => target.url() === url)).asPage();
  await openPopover(page, TWAIN);
  await expect.poll(() => popoverText(page)).toMatch(/Clemens, Samuel Langhorne.*Source: Ours/);
  expect(await savedHeadings(extension)).toBe(0);

  await (await extension.open(url)).waitForSelector(`${markerFor(TWAIN)}[data-kind=related]`);
  expect(await savedHeadings(extension)).toBeGreaterThan(0);
});
