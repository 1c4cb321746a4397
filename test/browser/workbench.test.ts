import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FINDING_KINDS } from '../../lib/references/audit/finding.ts';
import { CATALOGUES } from '../../lib/wording/catalogues.ts';
import { parseWordingFile, writeWordingFile } from '../../lib/wording/wording-file.ts';
import { type Demo, startDemo } from '../demo/server.ts';
import { folderWith } from '../support/folders.ts';
import { type PageServer, startPageServer } from '../support/page-server.ts';
import { ALL_PLANTED } from '../support/planted-faults.ts';
import { hasShared, shared } from '../support/shared.ts';
import { violations } from './axe.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { type Extension, launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import { markedHeadings, openPopover, popoverText, queryLineText } from './overlay-page.ts';
import { chooseJson, entry, openWorkbench, paste, press, saved, showTab, textOf, textsOf } from './workbench-page.ts';

const EDITOR = '[name=records]';
const AUDIT = '[data-audit-state]';
const phraseField = (key: string) => `[data-phrase="${key}"] input`;

const SKIN = `<!doctype html><html lang="en"><title>Town library</title><h1>Tide tables</h1>
  <p class="who">Mark Twain</p><p class="who">Dystopias</p><p class="who">Anne Nobody</p>`;

// One journey: each test starts where the last ended, and the sample answers until a file is loaded.
inBothBrowsers('the workbench', (browser) => {
  // Puppeteer cannot direct Firefox's downloads.
  const canSave = browser === 'chromium';
  let demo: Demo;
  let site: PageServer;
  let extension: Extension;
  let page: Page;
  beforeAll(async () => {
    [demo, site, extension] = await Promise.all([startDemo(), startPageServer(), launch({ browser })]);
    await extension.grant(demo.origin);
    page = await openWorkbench(extension);
  });
  afterAll(() => Promise.all([extension?.close(), demo?.close(), site?.close()]));

  const search = (text) => extension.open(`${demo.origin}/cgi-bin/koha/opac-search.pl?q=${encodeURIComponent(text)}`);
  const storedPhrases = () => page.evaluate(async () => (await chrome.storage.local.get('settings')).settings.phrases);

  it('shows a gallery example in three languages, and changes its phrase on an open catalogue page', async () => {
    const catalogue = await search('Union of American Republics');
    await expect.poll(() => queryLineText(catalogue)).toContain('See also the later name Organization of American');

    await showTab(page, 'compare');
    const board = entry('Saltmarsh Harbour Board');
    await expect
      .poll(() => textsOf(page, `${board} .sa-phrase`))
      .toEqual(['en', 'ja', 'ar'].map((language) => CATALOGUES[language]['seeAlso.later']));
    await page.click(`${board} summary`);
    await paste(page, `${board} ${phraseField('seeAlso.later')}`, 'Now known as');
    await expect.poll(async () => (await textsOf(page, `${board} .sa-phrase`))[0]).toBe('Now known as');
    expect(await textOf(page, `${board} .sa-explanations`)).toContain('your own wording of seeAlso.later');
    await catalogue.bringToFront();
    await expect.poll(() => queryLineText(catalogue)).toContain('Now known as Organization of American States');

    await page.bringToFront();
    await press(page, board, 'Reset');
    await catalogue.bringToFront();
    await expect.poll(() => queryLineText(catalogue)).toContain('See also the later name');
    await catalogue.close();
  });

  it.skipIf(!hasShared)('explains the Orwell record in three languages, and rewords the demo', async () => {
    const [orwell] = readFileSync(shared('cases/unimarc-phrases.txt'), 'utf8').split('\n\n');
    const blair = entry('Blair, Eric Arthur');
    await showTab(page, 'records');
    await paste(page, EDITOR, orwell);
    await showTab(page, 'compare');
    await page.waitForSelector(blair);
    expect(await page.$$eval(`${blair} .sa-card`, (cards) => cards.map(({ lang }) => lang))).toEqual([
      'en',
      'ja',
      'ar',
    ]);
    // The record states no language of cataloguing, so its own phrase wins in all three.
    expect(await textsOf(page, `${blair} .sa-group`)).toEqual(
      Array(3).fill(expect.stringMatching(/^For works of this author see his pseudonym.*Orwell, George/)),
    );
    await page.click(`${blair} summary`);
    expect(await textOf(page, `${blair} details[open]`)).toMatch(/400 #1 \$0 For works.*Rule 1.*Rule 5/);

    await showTab(page, 'phrases');
    await paste(page, phraseField('see.related'), 'Look under');
    const catalogue = await search('Eric Arthur Blair');
    await expect.poll(() => queryLineText(catalogue)).toContain('Look under Orwell, George');
    await catalogue.close();
  });

  it('follows the typing, points at a line that it cannot read, and keeps what was typed', async () => {
    await showTab(page, 'records');
    await paste(page, EDITOR, '100 1# $a Oak, Al\n40 1# $a Eiche, Al');
    await expect.poll(() => textOf(page, '#wb-problems')).toMatch(/^Line 2 .*cannot be read/);
    expect(await page.$eval('.wb-faulty', (line) => line.dataset.line)).toBe('40 1# $a Eiche, Al');
    await press(page, '#wb-problems', 'Line 2');
    await page.keyboard.type('400 1# $w nnna $a Eiche, Al');
    await expect.poll(() => textOf(page, entry('Eiche, Al'))).toMatch(/no marker.*1 suppressed.*\$w\/3 a says not/);
    expect(await page.$('.wb-faulty')).toBeNull();

    await page.select('[name=example]', 'variants');
    await expect
      .poll(() => textOf(page, `${entry('Quillon, Daisy, 1871-1944')} .wb-garr`))
      .toMatch(/reference entry.*: > Quillon, Marguerite/);
    await press(page, '.wb-input', 'Bring back what you typed');
    await page.waitForSelector(entry('Eiche, Al'));
  });

  it('leaves nothing of the popover untranslated in the pseudo-language', async () => {
    await showTab(page, 'states');
    const markers = () => page.$$eval('.wb-legend [data-kind]', (all) => all.map((each) => each.dataset.kind));
    await expect.poll(markers).toEqual(['see', 'related', 'forms', 'waiting', 'failed']);
    await page.select('.workbench > .wb-controls [name=language]', 'pseudo');
    const ours = '.see-also :is(.sa-more, .sa-caution, .sa-waiting, h3, .sa-source > *, .sa-here, .sa-flag)';
    await expect.poll(async () => (await textsOf(page, ours)).length).toBeGreaterThan(40);
    await expect.poll(async () => (await textsOf(page, ours)).filter((text) => !/^\[.*\]$/.test(text))).toEqual([]);
    await page.select('.workbench > .wb-controls [name=language]', 'en');
  });

  it('changes a phrase from the matrix, and marks it there', async () => {
    await showTab(page, 'matrix');
    expect(await textsOf(page, '[data-relation=earlier] td')).toHaveLength(18);
    await press(page, '.wb-matrix', 'earlier');
    await paste(page, 'dialog input[lang=fr]', 'Autrefois');
    await press(page, 'dialog', 'Close');
    await expect.poll(() => textsOf(page, '[data-relation=earlier] td:has(.wb-own)')).toEqual(['Autrefois changed']);
  });

  it('imports a wording file, whose markup stays text, and refuses a bad one with its line', async () => {
    const markup = '<img src=x onerror="document.title=1"><b>See</b>';
    const phrases = { en: { 'seeAlso.later': markup }, de: { 'see.related': 'Nimm' } };
    await showTab(page, 'phrases');
    const before = await storedPhrases();
    await chooseJson(page, 'wording', writeWordingFile(phrases).replace('see.related', 'see.nothing'));
    await expect
      .poll(() => textOf(page, '#wording-file [role=alert]'))
      .toMatch(/nothing has changed. Line 9: .*see\.nothing/);
    expect(await storedPhrases()).toEqual(before);

    await chooseJson(page, 'wording', writeWordingFile(phrases));
    await expect.poll(storedPhrases).toEqual(phrases);
    await page.focus(phraseField('seeAlso.later'));
    await expect.poll(() => textOf(page, '.wb-side .sa-phrase')).toContain(markup);
    const catalogue = await search('Union of American Republics');
    await expect.poll(() => queryLineText(catalogue)).toContain(markup);
    for (const each of [page, catalogue]) expect(await each.$('>>> img[src=x]')).toBeNull();
    await catalogue.close();

    await page.bringToFront();
    if (canSave) expect(parseWordingFile((await saved(page, '#wording-file', 'Export')).text)).toEqual(phrases);
    await press(page, '#wording-file', 'Undo');
    await expect.poll(storedPhrases).toEqual(before);
  });

  it('shows a changed phrase in the field of its plural, where it also applies', async () => {
    await paste(page, phraseField('seeAlso.broader'), 'More generally');
    await expect
      .poll(() => page.$eval(phraseField('seeAlso.broader.many'), ({ value }) => value))
      .toBe('More generally');
  });

  it('does not save a phrase that loses its placeholder', async () => {
    await paste(page, phraseField('popover.source'), 'From somewhere');
    await expect.poll(() => textOf(page, '[data-phrase="popover.source"] [role=alert]')).toMatch(/Not saved.*\{name\}/);
    expect((await storedPhrases()).en?.['popover.source']).toBeUndefined();
    await press(page, '#wording-file', 'Reset all');
    await expect.poll(storedPhrases).toEqual({});
  });

  it('checks a page from the toolbar, and teaches the finder a local skin', async () => {
    const catalogue = await extension.open(site.serve(SKIN, { path: '/item/1' }));
    const popup = await extension.popup(catalogue);
    const isCheck = (each: Page) => each.evaluate(() => location.search.startsWith('?tab=')).catch(() => false);
    const findCheck = async () => {
      for (const each of await extension.browser.pages()) if (await isCheck(each)) return each;
    };
    await expect.poll(() => textOf(popup, 'button')).toContain('Check this page');
    await popup.$$eval('button', (all) => all.find(({ textContent }) => textContent === 'Check this page').click());
    await expect.poll(findCheck).toBeDefined();
    const check = await findCheck();
    await check.bringToFront();
    await expect.poll(() => textOf(check, '#checked')).toMatch(/Headings found: 0.*add a selector/);

    await paste(check, '[name=selector-name]', 'p..who');
    await press(check, '#profile', 'Save and check again');
    await expect.poll(() => textOf(check, '#profile [role=alert]')).toContain('“p..who” is not a CSS selector');
    await paste(check, '[name=profile]', 'Town skin');
    await paste(check, '[name=selector-name]', '.who');
    await paste(check, '[name=search]', '/find?who={heading}');
    await press(check, '#profile', 'Save and check again');
    await expect
      .poll(() => textsOf(check, '#checked tbody td'))
      .toEqual(
        [/^Partly matches “Twain, Mark/, /“Dystopias” is another kind of heading/, /no record has/].flatMap((why) => [
          'Local profile “Town skin”',
          expect.stringMatching(why),
        ]),
      );
    expect(await violations(check)).toEqual([]);

    await catalogue.bringToFront();
    await expect.poll(() => markedHeadings(catalogue)).toEqual(['Mark Twain']);
    const dialog = await openPopover(catalogue, 'Mark Twain');
    expect(await popoverText(catalogue)).toContain('Clemens');
    expect(await dialog.$eval('a.sa-link', ({ href }) => href)).toContain(`${site.origin}/find?who=Clemens`);

    await check.bringToFront();
    if (canSave) {
      const { text } = await saved(check, '#profiles', 'Export');
      expect(JSON.parse(text)).toMatchObject({ version: 1, origin: site.origin, selectors: { name: '.who' } });
      await press(check, '#profiles', 'Remove');
      await expect.poll(() => textOf(check, '#checked h2')).toBe('Headings found: 0');
      await chooseJson(check, 'profile-file', text);
      await expect.poll(() => textOf(check, '#checked h2')).toBe('Headings found: 3');
    }
    await catalogue.close();
    await press(check, '#checked', 'Check again');
    await expect.poll(() => textOf(check, '.wb-empty')).toMatch(/could not be read.*Check this page/);
    await check.close();
  });

  it('finds each kind of planted fault in a loaded file, and opens a finding’s records', async () => {
    const options = await extension.open('options.html');
    expect(await importFiles(options, join(folderWith({ 'faults.txt': ALL_PLANTED }), 'faults.txt'))).toBe('done');
    await options.close();
    await showTab(page, 'audit');
    await expect.poll(() => textOf(page, '[name=subject]')).toMatch(/^faults\.txt/);
    await press(page, AUDIT, 'Find faults');
    await page.waitForSelector('[data-audit-state=done]');
    expect(await page.$$eval('.wb-findings', (all) => all.map(({ dataset }) => dataset.kind))).toEqual(FINDING_KINDS);
    expect(await textOf(page, '[data-kind=contradiction] li')).toMatch(/“Ash Club” codes “Ash Society”/);

    if (canSave) {
      expect(await saved(page, AUDIT, 'Save findings as CSV')).toEqual({
        name: 'faults-findings.csv',
        text: expect.stringMatching(/^\ufeff"kind",.*\r\n"contradiction","Ash Club"/),
      });
      expect(await saved(page, AUDIT, 'Save text')).toEqual({
        name: 'faults-references-en-default.txt',
        text: expect.stringContaining('\nLarch Fund >> [See also the earlier name] Larch Trust\n'),
      });
    }
    await press(page, '[data-kind=duplicate]', 'Show records');
    await page.waitForSelector(EDITOR);
    expect((await page.$eval(EDITOR, ({ value }) => value)).match(/^001 .*/gm).sort()).toEqual(['001 b1', '001 b2']);
  });

  it('picks a record from the loaded files, with those that bear on it', async () => {
    await paste(page, '[name=heading]', 'larch f');
    await expect.poll(() => textsOf(page, '.wb-found button')).toEqual(['Larch Fund']);
    await page.keyboard.press('Enter');
    await expect.poll(() => textOf(page, `${entry('Larch Fund')} .sa-group`)).toMatch(/earlier name.*Larch Trust/);
  });

  it.skipIf(!hasShared)('finds nothing in the name chain', async () => {
    await paste(page, EDITOR, readFileSync(shared('cases/name-chain.txt'), 'utf8'));
    await showTab(page, 'audit');
    await expect.poll(() => textOf(page, '[name=subject]')).toContain('Records in the editor (3)');
    await page.select('[name=subject]', 'typed');
    await press(page, AUDIT, 'Find faults');
    await expect.poll(() => textOf(page, '#findings [role=status]')).toBe('Records: 3. No faults found.');
  });
});

describe('the workbench under a policy', () => {
  let extension: Extension;
  beforeAll(async () => {
    const phrases = writeWordingFile({ ar: { 'seeAlso.later': 'ثم' } });
    extension = await launch({ managed: { language: 'ar', phrases, locked: ['phrases', 'profiles'] } });
  });
  afterAll(() => extension?.close());

  it('shows the library’s phrases, and lets nobody change them or the profiles', async () => {
    const page = await openWorkbench(extension, '#phrases');
    await expect.poll(() => textOf(page, '.wb-side .sa-phrase')).toBe('ثم');
    expect(await textOf(page, '.notice')).toContain('locked the phrases');
    expect(await page.$$('[data-phrase] :is(input, textarea, button):not([readonly])')).toEqual([]);
    expect(await textsOf(page, '#wording-file button:enabled')).toEqual(['Export']);
    await showTab(page, 'page');
    expect(await textOf(page, '.notice')).toContain('locked the catalogue profiles');
    expect(await textsOf(page, '#profiles button:enabled')).toEqual([]);
    await page.close();
  });

  it.each([
    ['light', 1280],
    ['dark', 320],
  ])('passes axe on every tab, and fits, in %s at %i px', async (value, width) => {
    const page = await openWorkbench(extension);
    await page.setViewport({ width, height: 800 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const ready = { records: '.sa-card', compare: '.sa-card', phrases: '.sa-card', matrix: 'td', states: '.sa-query' };
    for (const [tab, selector] of Object.entries({ ...ready, audit: '#findings', page: '.wb-empty' })) {
      await showTab(page, tab);
      if (tab === 'audit') await press(page, AUDIT, 'Find faults');
      await page.waitForSelector(selector);
      await page.evaluate(() => {
        document.querySelector('.wb-explained')?.setAttribute('open', '');
        // The rest are more of the same, and would take axe a minute.
        for (const row of document.querySelectorAll(':is(.wb-matrix tr, .wb-phrase):nth-child(n + 5)'))
          row.style.display = 'none';
      });
      const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      expect([tab, Math.max(0, overflow), await violations(page)]).toEqual([tab, 0, []]);
    }
    await page.close();
  });
});
