import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type Demo, startDemo } from '../demo/server.ts';
import { kohaAuthor, kohaPage } from '../support/page-server.ts';
import { violations } from './axe.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { type Extension, launch } from './harness.ts';
import { DIALOG, markerFor, openPopover, popoverText, pressIn } from './overlay-page.ts';
import { ownSite } from './own-site.ts';

const MINISTRY = 'New Zealand. Ministry of External Relations and Trade';
const RECORD = kohaAuthor(MINISTRY);

/** Whether the popover is inside the window, with nothing over its corners and nothing to scroll sideways. */
const isWhole = (dialog) =>
  dialog.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const corners = [left + 8, right - 8].flatMap((x) =>
      [top + 8, bottom - 8].map((y) => document.elementFromPoint(x, y)),
    );
    const body = element.querySelector('.sa-body');
    const isInside = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
    return (
      isInside && body.scrollWidth <= body.clientWidth && corners.every((found) => found === element.getRootNode().host)
    );
  });

inBothBrowsers('the popover on a hostile page', (browser) => {
  const site = ownSite(browser);

  async function looks(html, headers) {
    const page = await site.extension.open(site.server.serve(html, { headers }));
    const dialog = await openPopover(page, MINISTRY);
    await expect.poll(() => isWhole(dialog)).toBe(true);
    const size = async (handle) => handle.evaluate((element) => [element.offsetWidth, element.offsetHeight]);
    const link = await dialog.$eval('.sa-link', (element) => {
      const { color, font, letterSpacing, textTransform } = getComputedStyle(element);
      return { color, font, letterSpacing, textTransform };
    });
    return { popover: await size(dialog), marker: await size(await page.$(markerFor(MINISTRY))), link };
  }

  it('looks the same whatever the page says', async () => {
    const plain = await looks(kohaPage(RECORD));
    expect([plain.popover[0], plain.marker[0]]).toEqual([400, 16]);
    const policy = "default-src 'none'; require-trusted-types-for 'script'";
    expect(await looks(kohaPage(RECORD), { 'content-security-policy': policy })).toEqual(plain);
    for (const css of [
      'html { font-size: 10px }',
      'html { font-size: 24px }',
      '* { color: red !important; font: 20px cursive !important; letter-spacing: 3px !important; text-transform: uppercase !important; padding: 3px !important; --accent: red !important }',
      '.record { overflow: hidden; height: 40px; transform: translateX(1px); contain: paint } main::after { content: ""; position: fixed; inset: 140px 0 0; background: grey; z-index: 2147483647 }',
    ]) {
      expect(await looks(kohaPage(RECORD, `<style>${css}</style>`)), css).toEqual(plain);
    }
  });

  it('never puts a marker alone on a line', async () => {
    const page = await site.extension.open(site.server.serve(kohaPage(`<p>${RECORD}</p>`)));
    const marker = await page.waitForSelector(markerFor(MINISTRY));
    const gap = await marker.evaluate((marker) => {
      const line = marker.closest('p');
      const link = line.querySelector('a');
      line.style.width = `${link.getBoundingClientRect().right - line.getBoundingClientRect().left + 2}px`;
      return marker.getBoundingClientRect().left - [...link.getClientRects()].at(-1).right;
    });
    expect(gap).toBeCloseTo(4, 0);
  });

  it('does not move the lines of the page', async () => {
    const lines = `<p style="font: 13px/1 sans-serif">${RECORD}</p><p id="below">Below</p>`;
    const page = await site.extension.open(site.server.serve(kohaPage(lines)));
    await page.waitForSelector(markerFor(MINISTRY));
    const [marked, bare] = await page.$eval('#below', (below) => {
      const before = below.getBoundingClientRect().top;
      document.querySelector('see-also-ui').remove();
      return [before, below.getBoundingClientRect().top];
    });
    expect(marked).toBe(bare);
  });
});

describe('WCAG 2.2 AA', () => {
  let demo: Demo;
  let extension: Extension;
  beforeAll(async () => {
    [demo, extension] = await Promise.all([startDemo(), launch()]);
    await extension.grant(demo.origin);
  });
  afterAll(() => Promise.all([extension?.close(), demo?.close()]));

  const record = () => extension.open(demo.record('United Nations handbook 1990'));

  describe.each(['light', 'dark'])('in the %s scheme', (value) => {
    const inScheme = async (opening) => {
      const page = await opening;
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      return page;
    };

    it('holds for the marker, the popover and the full record', async () => {
      const page = await inScheme(record());
      expect(
        await page.waitForSelector(`::-p-aria([name="${MINISTRY}: related headings"][role="button"])`),
      ).toBeTruthy();
      const dialog = await openPopover(page, MINISTRY);
      expect(await dialog.$eval('.sa-card', (card) => getComputedStyle(card).backgroundColor)).toBe(
        value === 'dark' ? 'rgb(34, 38, 43)' : 'rgb(255, 254, 251)',
      );
      expect(await violations(page, 'see-also-ui')).toEqual([]);
      await pressIn(dialog, 'Full record');
      await dialog.waitForSelector('.sa-garr');
      expect(await violations(page, 'see-also-ui')).toEqual([]);
    });

    it.each(['samuel clemens', 'ellery queen'])('holds for the line above a search for %s', async (query) => {
      const page = await inScheme(extension.open(`${demo.origin}/cgi-bin/koha/opac-search.pl?q=${query}`));
      await page.waitForSelector('[data-see-also-query]');
      expect(await violations(page, 'see-also-ui')).toEqual([]);
    });

    it.each(['welcome.html', 'options.html'])('holds for %s, also at 320 px', async (path) => {
      const page = await inScheme(extension.open(path));
      await page.waitForSelector('[data-site]');
      expect(await violations(page)).toEqual([]);
      await page.setViewport({ width: 320, height: 600 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    });

    it('holds for the toolbar popup', async () => {
      const popup = await inScheme(extension.popup(await record()));
      await (await popup.waitForSelector('input')).type('cle');
      await popup.waitForFunction(() => document.querySelector('.headings')?.textContent.startsWith('Clemens'));
      expect(await violations(popup)).toEqual([]);
      await popup.click('.headings .see');
      await popup.waitForSelector('.sa-link');
      expect(await violations(popup)).toEqual([]);
      await popup.close();
    });
  });

  it.each([
    ['320 px', { width: 320, height: 568 }],
    ['200% zoom', { width: 640, height: 360, deviceScaleFactor: 2 }],
    ['400% zoom', { width: 320, height: 256, deviceScaleFactor: 4 }],
  ])('keeps the popover whole at %s', async (_, viewport) => {
    const page = await record();
    await page.setViewport(viewport);
    const dialog = await openPopover(page, MINISTRY);
    await expect.poll(() => isWhole(dialog)).toBe(true);
  });

  it('keeps the marker and the popover distinct in forced colours', async () => {
    const page = await record();
    const session = await page.createCDPSession();
    await session.send('Emulation.setEmulatedMedia', { features: [{ name: 'forced-colors', value: 'active' }] });
    const dialog = await openPopover(page, MINISTRY);
    const colours = (element, property) => {
      const style = getComputedStyle(element);
      return new Set([style[property], style.backgroundColor]).size;
    };
    const glyph = await page.$eval('[data-see-also]', (marker) => {
      const { backgroundImage, backgroundColor } = getComputedStyle(marker);
      return [backgroundImage.includes('linear-gradient'), backgroundColor];
    });
    expect(glyph).toEqual([true, 'rgb(19, 120, 126)']);
    expect(await dialog.$eval('.sa-card', colours, 'borderTopColor')).toBe(2);
    expect(await violations(page, 'see-also-ui')).toEqual([]);
  });

  it('opens at a tap, and closes at a tap elsewhere', async () => {
    const page = await record();
    await page.setViewport({ width: 400, height: 800, hasTouch: true });
    await (await page.waitForSelector(markerFor(MINISTRY))).tap();
    await page.waitForSelector(DIALOG);
    await page.touchscreen.tap(2, 2);
    await expect.poll(() => popoverText(page)).toBeNull();
  });
});
