import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { outputOf } from '../../scripts/paths.ts';
import { startDemo } from '../demo/server.ts';
import { folderWith } from '../support/folders.ts';
import { toXml } from '../support/marcxml.ts';
import { startServer, startServices } from '../support/mock-services.ts';
import { MARC21 } from '../support/service-records.ts';
import { type BrowserName, hasFirefox, launch } from './harness.ts';
import { listedFiles } from './import-page.ts';
import { markedHeadings, openPopover, popoverText, referencesIn } from './overlay-page.ts';
import { grantedOrigins, openOptions, press, SOURCE_ORIGIN, textOf, viaLocalhost } from './sources-page.ts';

const IN_FILE = 'Twain, Mark, 1835-1910';
const AT_SERVER = 'Union of American Republics';

const services = await startServices(MARC21);
const publisher = await startServer((response) =>
  response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end(toXml(MARC21.slice(0, 1))),
);
const demo = await startDemo({
  extraBooks: [
    { title: 'Annual report', authors: [IN_FILE, AT_SERVER] },
    { title: 'Hymns', summary: 'Novalis, 1772-1801' },
  ],
});
afterAll(() => Promise.all([services.close(), publisher.close(), demo.close()]));

const managed = {
  version: 1,
  files: [{ url: viaLocalhost(`${publisher.origin}/names.xml`), name: 'Our names' }],
  sruServers: [{ url: viaLocalhost(services.sru), name: 'Our server', index: 'cql.serverChoice' }],
  language: 'de',
  wording: 'default',
  phrases: { format: 'see-also-wording', version: 1, phrases: { de: { 'seeAlso.later': 'Später bekannt als' } } },
  profiles: [
    {
      format: 'see-also-catalogue-profile',
      version: 1,
      name: 'Ours',
      origin: demo.origin,
      selectors: { name: '.contributors, .record .summary' },
      search: '/find?q={heading}',
    },
  ],
  locked: ['files', 'sources', 'wording', 'staffMode'],
};

/** The build as a library packages it for terminals, with its hosts in the manifest. */
function packageWith(browser: BrowserName, hosts: string[]): string {
  const folder = folderWith();
  cpSync(outputOf(browser === 'firefox' ? 'firefox' : 'chrome'), folder, { recursive: true });
  const path = join(folder, 'manifest.json');
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), host_permissions: hosts }));
  return folder;
}

describe.for(['chromium', 'firefox'] as const)('a library’s policy in %s', (browser) => {
  const browserTest = test.skipIf(browser === 'firefox' && !hasFirefox);

  browserTest('it passes the browser’s schema whole, loads its file without a click, and locks', async () => {
    const extension = await launch({ browser, managed });
    onTestFinished(extension.close);
    const page = await openOptions(extension);
    expect(await page.evaluate('chrome.storage.managed.get(null)')).toEqual(managed);
    await expect.poll(() => listedFiles(page)).toEqual(['Our names']);

    await page.select('[name=language]', 'en');
    await expect.poll(() => textOf(page, 'h1')).toBe('Settings');
    const text = await textOf(page, '#sources');
    expect(text).toMatch(/has locked the live sources.*Our server/s);
    expect(text).not.toMatch(/Turn o|Remove|Add an|could not be used/);
    const open = await page.$$eval(':is(input, select):enabled', (fields) => fields.map(({ name }) => name));
    expect(open).toEqual(['catalogue', 'language']);

    await extension.allow(SOURCE_ORIGIN);
    await press(page, '#sources [name=allow]');
    await expect.poll(() => grantedOrigins(page)).toEqual([SOURCE_ORIGIN]);
  });

  browserTest('with the hosts in its own package, a terminal works without a click', async () => {
    const extensionDir = packageWith(browser, ['http://127.0.0.1/*', SOURCE_ORIGIN]);
    const profiles = [...managed.profiles, { name: 'Half done' }];
    const extension = await launch({ browser, managed: { ...managed, profiles }, extensionDir });
    onTestFinished(extension.close);
    const options = await openOptions(extension);
    await options.waitForSelector('[data-subscription=current]');
    expect(await textOf(options, '#sources')).toContain('could not be used: profiles.');
    const atSource = await extension.open(viaLocalhost(demo.record('Annual report')));

    const page = await extension.open(demo.record('Annual report'));
    const dialog = await openPopover(page, AT_SERVER);
    await expect.poll(() => referencesIn(dialog)).toEqual([['Später bekannt als', 'Organization of American States']]);
    expect(await dialog.$eval('a.sa-link', ({ href }) => href)).toContain(`${demo.origin}/find?q=Organization`);
    expect(await popoverText(page)).toContain('Quelle: Our server');
    await page.keyboard.press('Escape');
    await openPopover(page, IN_FILE);
    await expect.poll(() => popoverText(page)).toContain('Quelle: Our names');

    const skinned = await extension.open(demo.record('Hymns'));
    await expect.poll(() => markedHeadings(skinned)).toEqual(['Novalis, 1772-1801']);
    expect(await markedHeadings(atSource)).toEqual([]);
  });
});
