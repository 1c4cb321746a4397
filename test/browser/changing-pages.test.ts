import { expect, it } from 'vitest';
import { kohaAuthor, kohaPage } from '../support/page-server.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { markedHeadings, markerFor, openPopover, popoverText } from './overlay-page.ts';
import { ownSite } from './own-site.ts';

const TWAIN = 'Twain, Mark, 1835-1910';
const QUEEN = 'Queen, Ellery';
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

inBothBrowsers('pages that change', (browser) => {
  const site = ownSite(browser);

  async function show(body = kohaAuthor(TWAIN)) {
    const page = await site.extension.open(site.server.serve(kohaPage(body)));
    await page.waitForSelector(markerFor(TWAIN));
    return page;
  }
  const append = (page, html) =>
    page.$eval('.record', (record, html) => record.insertAdjacentHTML('beforeend', html), html);

  it('marks a late row, and keeps the open popover', async () => {
    const page = await show();
    await openPopover(page, TWAIN);
    await append(page, kohaAuthor(QUEEN));
    await expect.poll(() => markedHeadings(page)).toEqual([TWAIN, QUEEN]);
    expect(await popoverText(page)).toContain('Snodgrass');
  });

  it('marks every heading of a long page once', async () => {
    const names = Array.from(
      { length: 90 },
      (_, at) => [TWAIN, QUEEN, `Nobody${'x'.repeat(at)}, Ann`][Math.min(at % 9, 2)],
    );
    const rows = names.map((name) => `<p>${kohaAuthor(name)}</p>`);
    const page = await show(rows.join(''));
    await expect.poll(() => markedHeadings(page)).toEqual(names.filter((name) => !name.startsWith('Nobody')));
  });

  it('keeps the popover at its heading when that is pushed down or scrolled', async () => {
    const pane = `<div id="pane" style="height:700px;overflow:auto"><div style="padding-bottom:2000px">${kohaAuthor(TWAIN)}</div></div>`;
    const page = await show(pane);
    const dialog = await openPopover(page, TWAIN);
    const link = await page.$('a.contributors');
    const gap = async () => Math.round((await dialog.boundingBox()).y - (await link.boundingBox()).y);
    await expect.poll(gap).toBeGreaterThan(0);
    const before = await gap();
    await page.$eval('#pane > div', (list) => list.insertAdjacentHTML('afterbegin', '<div style="height:90px"></div>'));
    await expect.poll(gap).toBe(before);
    await page.$eval('#pane', (pane) => pane.scrollTo(0, 50));
    await expect.poll(gap).toBe(before);
  });

  it('follows a page that rewrites a heading in place, and closes its popover', async () => {
    const page = await show();
    await openPopover(page, TWAIN);
    await page.$eval(
      'a.contributors',
      (link, name) => {
        history.pushState(null, '', '?biblionumber=next');
        link.search = `?q=au:"${name}"`;
        link.firstChild.firstChild.data = name;
      },
      QUEEN,
    );
    await expect.poll(() => markedHeadings(page)).toEqual([QUEEN]);
    expect(await popoverText(page)).toBeNull();
    await page.$eval('a.contributors', (link) => link.remove());
    await expect.poll(() => page.$$eval('see-also-ui', (all) => all.length)).toBe(0);
  });

  it('replaces markers that the page has copied with ones that work', async () => {
    const page = await show();
    await page.$eval('.record', (record) => record.insertAdjacentHTML('beforeend', record.innerHTML));
    await expect
      .poll(() => page.$$eval('see-also-ui', (all) => all.map((each) => each.shadowRoot !== null)))
      .toEqual([true, true]);
  });

  it("opens above the page's own modal dialog, and one Escape closes one thing", async () => {
    const page = await show();
    await append(page, `<dialog style="overflow: hidden; height: 30px">${kohaAuthor(QUEEN)}</dialog>`);
    await page.$eval('dialog', (dialog) => dialog.showModal());
    const dialog = await openPopover(page, QUEEN);
    const isOnTop = (link) => {
      const { x, y, height } = link.getBoundingClientRect();
      return document.elementFromPoint(x + 5, y + height / 2) === link.getRootNode().host;
    };
    await expect.poll(() => dialog.$eval('.sa-link', isOnTop)).toBe(true);
    await page.keyboard.press('Escape');
    expect([await popoverText(page), await page.$eval('dialog', ({ open }) => open)]).toEqual([null, true]);
  });

  it('works in a frame', async () => {
    const inner = site.server.serve(kohaPage(kohaAuthor(QUEEN)));
    const page = await site.extension.open(
      site.server.serve(`<iframe src="${inner}" width="800" height="600"></iframe>`, { path: '/portal' }),
    );
    const frame = await (await page.waitForSelector('iframe')).contentFrame();
    await openPopover(frame, QUEEN);
    expect(await popoverText(frame)).toContain('Ross, Barnaby');
  });

  it('leaves a page at rest alone', async () => {
    const page = await show();
    await page.evaluate(() => {
      window.changes = 0;
      new MutationObserver(() => window.changes++).observe(document, {
        subtree: true,
        childList: true,
        attributes: true,
      });
    });
    await append(page, '<p>One change</p>');
    await pause(1000);
    expect(await page.evaluate(() => window.changes)).toBe(1);
  });

  it('backs off from a page that keeps removing the marker', async () => {
    const page = await show();
    await page.evaluate(() => {
      window.removals = 0;
      const remove = () => {
        for (const marker of document.querySelectorAll('see-also-ui')) window.removals += 1 + (marker.remove() ?? 0);
      };
      new MutationObserver(remove).observe(document, { subtree: true, childList: true });
      remove();
    });
    await pause(2000);
    expect(await page.evaluate(() => window.removals)).toBeLessThan(8);
  });

  it('has one working marker for each heading after the extension is updated', async () => {
    const page = await show(kohaAuthor(TWAIN) + kohaAuthor(QUEEN));
    await openPopover(page, TWAIN);
    await page.$$eval('see-also-ui', (all) => {
      for (const element of all) element.className = 'old';
    });
    await site.extension.reloadExtension();
    await page.bringToFront();
    await expect
      .poll(() => page.$$eval('see-also-ui', (all) => all.map(({ className }) => className)))
      .toEqual(['', '']);
    await openPopover(page, TWAIN);
    await page.keyboard.press('m');
    await expect.poll(() => popoverText(page)).toContain('100 1');
  });

  it('with access to all sites, acts only on catalogues', async () => {
    const blog = `<title>A blog</title><dl><dt>Author:</dt><dd>${TWAIN}</dd></dl>`;
    const page = await site.extension.open(site.server.serve(blog, { path: '/blog' }));
    await page.waitForSelector(markerFor(TWAIN));
    await site.extension.revoke(site.server.origin);
    await expect.poll(() => markedHeadings(page)).toEqual([]);
    await site.extension.grant('*://*/*');
    await show();
    await page.bringToFront();
    await page.reload();
    await pause(1000);
    expect(await markedHeadings(page)).toEqual([]);
  });
});
