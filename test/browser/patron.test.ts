import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Demo, startDemo } from '../demo/server.ts';
import { folderWith } from '../support/folders.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { type Extension, launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import {
  DIALOG,
  markedHeadings,
  markerFor,
  openPopover,
  popoverText,
  pressIn,
  queryLineText,
  referencesIn,
} from './overlay-page.ts';

const TWAIN = 'Twain, Mark, 1835-1910';
const MINISTRY = 'New Zealand. Ministry of External Relations and Trade';

// One journey, from the install on: each test starts where the last ended.
inBothBrowsers('a new user with the sample', (browser) => {
  let demo: Demo;
  let extension: Extension;
  beforeAll(async () => {
    [demo, extension] = await Promise.all([startDemo(), launch({ browser })]);
  });
  afterAll(() => Promise.all([extension?.close(), demo?.close()]));

  const search = (text) => extension.open(`${demo.origin}/cgi-bin/koha/opac-search.pl?q=${encodeURIComponent(text)}`);
  // In Firefox the popup is a tab behind, which takes no real clicks.
  const flip = async (page, from) => {
    const popup = await extension.popup(page);
    await expect.poll(() => popup.$(`[role=switch][aria-checked=${from}]:enabled`)).toBeTruthy();
    await popup.bringToFront();
    await popup.click('[role=switch]');
    await popup.waitForSelector(`[role=switch][aria-checked=${!from}]`);
    await popup.close();
    await page.bringToFront();
  };

  it('has no host access, and tries the sample on the welcome page', async () => {
    const { welcome } = extension;
    expect(await welcome.evaluate(async () => (await chrome.permissions.getAll()).origins)).toEqual([]);
    await welcome.bringToFront();
    await expect
      .poll(() => welcome.$$eval('[data-see-also]', (all) => all.map((each) => each.dataset.kind)))
      .toEqual(['related', 'related', 'see', 'forms']);
    await openPopover(welcome, 'Galbraith, Robert');
    expect(await popoverText(welcome)).toMatch(/Rowling, J\. K\..*Sample data \(model-written\)/);
  });

  it('offers to load a file in the reader’s language and direction', async () => {
    const { welcome } = extension;
    const line = () => welcome.$eval('.drop-zone .row', ({ lang, dir, textContent }) => [lang, dir, textContent]);
    await welcome.select('[name=language]', 'ar');
    await expect.poll(line).toEqual(['ar', 'rtl', expect.stringMatching(/^[\p{sc=Arabic} …]+$/u)]);
    await welcome.select('[name=language]', 'auto');
    await expect.poll(line).toEqual(['en', 'ltr', 'Choose files…or drop them here']);
  });

  it('turns a site on and off from the toolbar, without a reload, and leaves the page as it was', async () => {
    const page = await extension.open(demo.record('The adventures of Tom Sawyer'));
    const html = () => page.evaluate(() => `${performance.timeOrigin}${document.documentElement.outerHTML}`);
    const before = await html();
    expect(before).not.toContain('see-also');
    await extension.allow(demo.origin);
    await flip(page, false);
    await expect.poll(() => markedHeadings(page)).toContain(TWAIN);
    await flip(page, true);
    await expect.poll(html).toBe(before);
  });

  it('turns a catalogue on by its address on the welcome page', async () => {
    const page = await extension.open(demo.record('The adventures of Tom Sawyer'));
    const { welcome } = extension;
    await extension.allow(demo.origin);
    await welcome.bringToFront();
    await welcome.type('[name=catalogue]', 'my library\n');
    await welcome.waitForSelector('#sites [role=alert]');
    await welcome.locator('[name=catalogue]').fill(demo.origin);
    await welcome.click('#sites [type=submit]');
    await welcome.waitForSelector('[data-site="127.0.0.1"]');
    await expect.poll(() => markedHeadings(page)).toContain(TWAIN);
  });

  it('keeps that catalogue on when all catalogues are turned on and off again', async () => {
    const { welcome } = extension;
    const origins = () => welcome.evaluate(async () => (await chrome.permissions.getAll()).origins);
    const before = await origins();
    await extension.grant('*://*/*');
    await welcome.bringToFront();
    await (await welcome.waitForSelector('[data-site="*"] button')).click();
    await expect.poll(origins).toEqual(before);
  });

  it('opens the popover by resting on the heading, and can move into it', async () => {
    const page = await extension.open(demo.record('The adventures of Tom Sawyer'));
    await page.waitForSelector(markerFor(TWAIN));
    await page.hover('a.contributors');
    await (await page.waitForSelector(DIALOG)).hover();
    await new Promise((resolve) => setTimeout(resolve, 600));
    expect(await popoverText(page)).toContain('Snodgrass, Quintus Curtius');
    await page.mouse.move(5, 5);
    await expect.poll(() => popoverText(page)).toBeNull();
  });

  it('works from the keyboard, and gets the focus back', async () => {
    const page = await extension.open(demo.record('The adventures of Tom Sawyer'));
    await page.waitForSelector(markerFor(TWAIN));
    const focused = () => page.evaluate(() => document.activeElement.getAttribute('data-see-also'));
    await page.focus('a.contributors');
    await page.keyboard.press('Tab');
    expect(await focused()).toBe(TWAIN);
    await page.keyboard.press('Enter');
    await page.waitForSelector(DIALOG);
    expect(await popoverText(page)).not.toContain('Use this heading for works about the author');
    await page.keyboard.press('r');
    await expect
      .poll(() => popoverText(page))
      .toMatch(/< Clemens, Samuel .*Use this heading for works about the author/);
    await page.keyboard.press('m');
    await expect.poll(() => popoverText(page)).toContain('100 1');
    await page.keyboard.press('Escape');
    expect(await popoverText(page)).toBeNull();
    expect(await focused()).toBe(TWAIN);
  });

  it('follows a name history inside the popover, and comes back', async () => {
    const page = await extension.open(demo.record('United Nations handbook 1990'));
    const dialog = await openPopover(page, MINISTRY);
    const title = () => dialog.$eval('h2', (heading) => heading.textContent);
    const later = 'New Zealand. Ministry of Foreign Affairs and Trade';
    expect(await dialog.$$eval('.sa-name', (names) => names.map((name) => name.ariaCurrent))).toEqual([
      null,
      'true',
      null,
    ]);
    await pressIn(dialog, `Show the references for ${later}`);
    await expect.poll(title).toBe(later);
    expect(await referencesIn(dialog)).toEqual([['See also the earlier name', MINISTRY]]);
    await pressIn(dialog, 'Back');
    await expect.poll(title).toBe(MINISTRY);
  });

  it('is rescued from a failed search', async () => {
    const page = await search('samuel clemens');
    await page.waitForSelector('[data-see-also-query]');
    expect(await queryLineText(page)).toMatch(
      /^The catalogue may list this under another heading\. Clemens, Samuel See Twain/,
    );
    const line = await page.waitForSelector('see-also-ui >>> .sa-query');
    await Promise.all([page.waitForNavigation(), pressIn(line, TWAIN)]);
    expect(await page.$eval('.searchresults', (results) => results.textContent)).toContain('Tom Sawyer');
  });

  it('gets a quieter line above a search that found something, and dismisses it', async () => {
    const page = await search('ELLERY QUEEN');
    const line = await page.waitForSelector('see-also-ui >>> .sa-query');
    expect(await queryLineText(page)).toMatch(/^Queen, Ellery.*Ross, Barnaby/);
    await pressIn(line, 'Details');
    await expect.poll(() => popoverText(page)).toContain('Dannay, Frederic');
    await page.keyboard.press('Escape');
    await pressIn(line, 'Dismiss');
    expect(await page.$('[data-see-also-query]')).toBeNull();
  });

  it('gets no line for a search that is no heading', async () => {
    const page = await search('sawyer');
    await page.waitForSelector(markerFor(TWAIN));
    expect(await page.$('[data-see-also-query]')).toBeNull();
  });

  it('browses the headings in the toolbar popup', async () => {
    const popup = await extension.open('popup.html');
    const lines = () => popup.$$eval('.headings li', (all) => all.map((line) => line.textContent));
    await (await popup.waitForSelector('input')).type('cle');
    await expect
      .poll(async () => (await lines()).slice(0, 2))
      .toEqual([`Clemens, SamuelSee ${TWAIN}`, 'Clemens, Samuel Langhorne, 1835-1910']);
    const first = await lines();
    await pressIn(await popup.$('main'), 'Next');
    await expect.poll(lines).not.toContain(first[0]);
    expect((await lines()).filter((line) => first.includes(line))).toEqual([]);

    await popup.locator('input').fill('');
    await popup.type('input', 'mark twain');
    await expect.poll(async () => (await lines())[0]).toBe(TWAIN);
    await popup.keyboard.press('ArrowDown');
    await popup.keyboard.press('Enter');
    await expect.poll(() => popup.$eval('main', (main) => main.textContent)).toContain('Snodgrass');
    await pressIn(await popup.$('.sa-card'), 'Back');
    await expect.poll(() => popup.evaluate(() => document.activeElement.textContent)).toBe(TWAIN);
  });

  it('changes the language, and open pages follow at once', async () => {
    const page = await extension.open(demo.record('United Nations handbook 1990'));
    const label = () => page.$eval(markerFor(MINISTRY), (marker) => marker.lang).catch(() => '');
    await expect.poll(label).toBe('en');
    const options = await extension.open('options.html');
    await (await options.waitForSelector('[name=language]')).select('ar');
    await options.waitForSelector('html[lang=ar][dir=rtl]');
    await expect.poll(label).toBe('ar');
    await page.bringToFront();
    const dialog = await openPopover(page, MINISTRY);
    expect(await dialog.evaluate((element) => getComputedStyle(element).direction)).toBe('rtl');
    expect((await referencesIn(dialog))[0][0]).toMatch(/^\p{Script=Arabic}/u);
    expect(await dialog.$eval('.sa-link bdi', (target) => target.dir)).toBe('ltr');
    await options.select('[name=language]', 'auto');
    await expect.poll(label).toBe('en');
  });

  it('loads a file, and the sample steps aside', async () => {
    const page = await extension.open(demo.record('The adventures of Tom Sawyer'));
    await expect.poll(() => markedHeadings(page)).toContain(TWAIN);
    const folder = folderWith({ 'own.txt': "001 1\n130 #0 $a Oxford world's classics\n430 #0 $a OWC\n" });
    expect(await importFiles(await extension.open('options.html'), join(folder, 'own.txt'))).toBe('done');
    await expect.poll(() => markedHeadings(page)).toEqual(["Oxford world's classics"]);
    await page.bringToFront();
    await openPopover(page, "Oxford world's classics");
    expect(await popoverText(page)).toMatch(/OWC Source: own\.txt/);
  });
});
