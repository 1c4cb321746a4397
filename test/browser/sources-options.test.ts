import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startDemo } from '../demo/server.ts';
import { toXml } from '../support/marcxml.ts';
import { startServer, startServices } from '../support/mock-services.ts';
import { MARC21 } from '../support/service-records.ts';
import { violations } from './axe.ts';
import { type Extension, hasFirefox, launch } from './harness.ts';
import { listedFiles } from './import-page.ts';
import { markedHeadings, openPopover, popoverText } from './overlay-page.ts';
import {
  addServer,
  fill,
  grantedOrigins,
  openOptions,
  press,
  SOURCE_ORIGIN,
  textOf,
  viaLocalhost,
} from './sources-page.ts';

const TWAIN = 'Twain, Mark, 1835-1910';
const UNION = 'Union of American Republics';

const services = await startServices(MARC21);
const sru = viaLocalhost(services.sru);

let published = 3;
const publisher = await startServer((response, _url, headers) => {
  const etag = `"${published}"`;
  if (headers['if-none-match'] === etag) response.writeHead(304).end();
  else response.writeHead(200, { etag }).end(toXml(MARC21.slice(0, published)));
});
const file = viaLocalhost(`${publisher.origin}/names.xml`);

const demo = await startDemo({ extraBooks: [{ title: 'Annual report', authors: [TWAIN, UNION] }] });

afterAll(() => Promise.all([services.close(), publisher.close(), demo.close()]));

for (const browser of ['chromium', 'firefox'] as const) {
  describe.skipIf(browser === 'firefox' && !hasFirefox)(`the sources on the options page in ${browser}`, () => {
    let extension: Extension;
    beforeAll(async () => {
      extension = await launch({ browser });
    });
    afterAll(() => extension?.close());

    test('a server is tested, saved, turned off and removed, and its access comes and goes with it', async () => {
      await extension.allow(SOURCE_ORIGIN);
      const page = await openOptions(extension);
      expect(await textOf(page, '[data-source=lc][data-on=false]')).toMatch(/headings .* is sent to id\.loc\.gov/);

      const tested = async (fields, said) => {
        for (const [name, value] of Object.entries(fields)) await fill(page, name, value);
        await press(page, '[name=test]');
        await expect.poll(() => textOf(page, '.source-form')).toMatch(said);
      };
      await press(page, '[name=add-sru]');
      await tested({ url: 'javascript:alert(1)' }, /Enter an address/);
      await tested({ url: sru, schema: 'dc' }, /Unknown schema/);
      expect(await violations(page, '#sources')).toEqual([]);
      await tested({ schema: 'marcxml' }, /It works/);
      await expect.poll(() => grantedOrigins(page)).toEqual([]);
      await press(page, '.source-form .quiet');

      await addServer(page, { url: sru, name: 'Ours' });
      expect(await grantedOrigins(page)).toEqual([SOURCE_ORIGIN]);
      await press(page, '[aria-label="Turn off Ours"]');
      await expect.poll(() => grantedOrigins(page)).toEqual([]);
      await press(page, '[aria-label="Remove Ours"]');
      await expect.poll(() => textOf(page, '#sources')).not.toContain('Ours');
    });

    test('a subscribed file is loaded, kept through a failure, updated and removed', async () => {
      published = 3;
      await extension.allow(SOURCE_ORIGIN);
      const page = await openOptions(extension);
      await fill(page, 'subscription', file);
      await press(page, '#subscriptions [type=submit]');
      await page.waitForSelector('[data-subscription=current]');
      await extension.grant(demo.origin);
      const catalogue = await extension.open(demo.record('Annual report'));
      await openPopover(catalogue, TWAIN);
      expect([await popoverText(catalogue), await markedHeadings(catalogue)]).toEqual([
        expect.stringContaining('Source: names.xml'),
        [TWAIN],
      ]);

      publisher.instead = (response) => response.writeHead(503).end();
      await extension.stopBackground();
      await press(page, '[name=check-files]');
      await expect.poll(() => textOf(page, '[data-subscription=failed]')).toMatch(/HTTP 503.*still in use/);
      expect(publisher.requests.at(-1)?.headers['if-none-match']).toBe('"3"');
      expect(await violations(page, '#subscriptions')).toEqual([]);
      await expect.poll(() => markedHeadings(catalogue)).toEqual([TWAIN]);

      publisher.instead = undefined;
      published = 5;
      await press(page, '[name=check-files]');
      await expect.poll(() => markedHeadings(catalogue)).toEqual([TWAIN, UNION]);
      await expect.poll(() => listedFiles(page)).toEqual(['names.xml']);

      // The sentence around the date stays in English.
      await page.select('[name=language]', 'ja');
      await page.waitForSelector('html[lang=ja]');
      expect(await textOf(page, '[data-subscription=current]')).toMatch(/[A-Z][a-z]{2} \d+, \d{4}/);
      await page.select('[name=language]', 'auto');
      await page.waitForSelector('html[lang=en]');

      await press(page, '#subscriptions [aria-label="Remove names.xml"]');
      await expect.poll(() => listedFiles(page)).toEqual([]);
      await expect.poll(() => grantedOrigins(page)).toEqual(['http://127.0.0.1/*']);
    });

    test('a source turned on under access to all sites does not make its host a catalogue', async () => {
      await extension.grant('*://*/*');
      await extension.allow(SOURCE_ORIGIN);
      const page = await openOptions(extension);
      const sites = () => page.$$eval('[data-site]', (all) => all.map((site) => site.getAttribute('data-site')));
      const before = await grantedOrigins(page);
      await addServer(page, { url: sru });
      await page.reload();
      await page.waitForSelector('[data-site="*"]');
      expect(await sites()).not.toContain('localhost');
      await press(page, '[data-source^=sru] .danger');
      await expect.poll(() => grantedOrigins(page)).toEqual(before);
    });
  });
}
