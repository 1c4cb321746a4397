// The catalogue's own layout, scripts and keys go on working round our markers and popover.
import { expect, it } from 'vitest';
import { kohaAuthor, kohaPage } from '../support/page-server.ts';
import { violations } from './axe.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { DIALOG, markedHeadings, markerFor, openPopover, popoverText, queryLineText } from './overlay-page.ts';
import { ownSite } from './own-site.ts';

const TWAIN = 'Twain, Mark, 1835-1910';
const QUEEN = 'Queen, Ellery';
const link = (name, attributes = '') => `<a ${attributes} href="opac-search.pl?q=au:${name}">${name}</a>`;

inBothBrowsers('the host page', (browser) => {
  const site = ownSite(browser);

  async function show(body, head = '') {
    const page = await site.extension.open(site.server.serve(kohaPage(body, head)));
    await page.waitForSelector(markerFor(TWAIN));
    return page;
  }
  const hear = (page, ...types) =>
    page.evaluate((types) => {
      window.heard = [];
      for (const type of types) document.addEventListener(type, ({ key = '' }) => window.heard.push(type + key));
    }, types);

  it.each([
    ['a grid', `<div style="display:grid;grid-template-columns:300px 300px">${link(TWAIN)}<b id="next">1884</b></div>`],
    ['a flex row', `<div style="display:flex;justify-content:space-between">${link(TWAIN)}<b id="next">1884</b></div>`],
    ['a block link', `${link(TWAIN, 'style="display:block"')}<b id="next">1884</b>`],
    ['a card that is one link', `<a href="/7"><dl><dt>Author:<dd>${TWAIN}<dt>Year:<dd>1884</dl></a><b id="next">1</b>`],
  ])('in %s the marker stands by its heading and moves nothing', async (_, body) => {
    const page = await show(body);
    const address = page.url();
    await openPopover(page, TWAIN);
    expect([page.url(), await page.$('a > see-also-ui:not([data-see-also])')]).toEqual([address, null]);
    await page.keyboard.press('Escape');
    const { gap, isOnLine, places } = await page.$eval(markerFor(TWAIN), (marker) => {
      const text = document.createRange();
      text.selectNodeContents(document.querySelector('dd, .record a:not(:has(dd))').firstChild);
      const [name, own] = [text.getBoundingClientRect(), marker.getBoundingClientRect()];
      const place = () => JSON.stringify(document.querySelector('#next').getBoundingClientRect());
      const marked = place();
      marker.remove();
      return {
        gap: own.left - name.right,
        isOnLine: own.top < name.bottom && own.bottom > name.top,
        places: new Set([marked, place()]).size,
      };
    });
    expect([Math.round(gap), isOnLine, places]).toEqual([4, true, 1]);
  });

  it('a marker inside a link is reached and pressed by keyboard, without following the link', async () => {
    const page = await show(link(TWAIN, 'style="display:block"'));
    const address = page.url();
    await page.focus('.record a');
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => popoverText(page)).toContain('Snodgrass');
    expect(page.url()).toBe(address);
  });

  it('markers inside a list of block links break no WCAG rule', async () => {
    const page = await show(link(TWAIN, 'style="display:block;padding:4px"').repeat(2));
    expect(await violations(page)).toEqual([]);
  });

  it("stays out of an ordinary link, and keeps a style sheet's separators", async () => {
    const page = await show(
      `<p>${link(TWAIN)}</p><p id="row">${link(QUEEN)}${link(TWAIN)}</p>`,
      '<style>a + a::before { content: "; " }</style>',
    );
    await expect.poll(() => markedHeadings(page)).toEqual([TWAIN, QUEEN, TWAIN]);
    expect(await page.$eval('.record a', ({ innerHTML }) => innerHTML)).toBe(TWAIN);
    expect(await page.$eval('#row a:last-of-type', (last) => getComputedStyle(last, '::before').content)).toBe('"; "');
  });

  it("shows a hidden link's marker only with the link", async () => {
    const page = await show(`${link(TWAIN)}; ${link(QUEEN, 'class="more"')}`, '<style>.more { display: none }</style>');
    await page.waitForSelector(markerFor(QUEEN));
    const shown = () => page.$$eval('[data-see-also]', (all) => all.map((marker) => marker.checkVisibility()));
    expect(await shown()).toEqual([true, false]);
    await page.$$eval('.record a', (all) => all.map((each) => each.classList.toggle('more')));
    await expect.poll(shown).toEqual([false, true]);
  });

  it('leaves nothing of a list of names that a script has rewritten', async () => {
    const page = await show(
      `<dl><dt>Authors:</dt><dd>${TWAIN}; ${QUEEN}</dd></dl><script>own = document.querySelector('dd').firstChild</script>`,
    );
    await page.evaluate('own.data = "Galbraith, Robert"');
    await expect.poll(() => markedHeadings(page)).toEqual(['Galbraith, Robert']);
    expect(await page.$eval('dd', ({ textContent }) => textContent)).toBe('Galbraith, Robert');
  });

  it('marks every heading of a page that has hundreds', async () => {
    const page = await show(`<p>${link(TWAIN)}</p>`.repeat(600));
    await expect.poll(async () => (await markedHeadings(page)).length).toBe(600);
  });

  it('can be clicked under a stretched link, and in a row that acts on the pointer', async () => {
    const page = await show(
      `<div style="position:relative">${kohaAuthor(TWAIN)} <a class="stretched-link" href="/7">Roughing it</a></div>`,
      '<style>.stretched-link::after { content: ""; position: absolute; inset: 0; z-index: 1 }</style>',
    );
    await hear(page, 'click', 'mousedown', 'mouseup', 'pointerdown', 'pointerup');
    await openPopover(page, TWAIN);
    expect(await page.evaluate('heard')).toEqual([]);
  });

  it.each([
    ['label', `<label><input type="checkbox"> ${kohaAuthor(TWAIN)}</label>`],
    ['summary', `<details><summary>${kohaAuthor(TWAIN)}</summary>Holdings</details>`],
  ])('a click in the popover does not work the %s round its heading', async (_, body) => {
    const page = await show(body);
    await (await (await openPopover(page, TWAIN)).$('h2')).click();
    expect(await popoverText(page)).toContain('Snodgrass');
    expect(await page.$(':checked, details[open]')).toBeNull();
  });

  it('gets the keys that we do not use, and no others', async () => {
    const page = await show(kohaAuthor(TWAIN));
    await openPopover(page, TWAIN);
    await hear(page, 'keydown', 'keyup');
    for (const key of ['r', 'Escape', 'Escape']) await page.keyboard.press(key);
    expect(await page.evaluate('heard')).toEqual(['keydownEscape', 'keyupEscape']);
  });

  it.each([
    ['French', { key: 'm', code: 'Semicolon' }],
    ['Russian', { key: 'ь', code: 'KeyM' }],
  ])('M shows the MARC record on a %s keyboard', async (_, pressed) => {
    const page = await show(kohaAuthor(TWAIN));
    const dialog = await openPopover(page, TWAIN);
    await dialog.$eval('.sa-card', (card, init) => card.dispatchEvent(new KeyboardEvent('keydown', init)), pressed);
    await expect.poll(() => popoverText(page)).toContain('100 1');
  });

  it('the arrow keys scroll a long popover, which closes once its heading has left the window', async () => {
    const page = await show(`${kohaAuthor(TWAIN)}<div style="height:3000px"></div>`);
    await page.setViewport({ width: 640, height: 360 });
    const dialog = await openPopover(page, TWAIN);
    await page.keyboard.press('ArrowDown');
    await expect.poll(() => dialog.$eval('.sa-body', ({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
    expect(await page.evaluate('scrollY')).toBe(0);
    await page.evaluate('scrollTo(0, 1000)');
    await expect.poll(() => popoverText(page)).toBeNull();
  });

  it('in a low window, a resting pointer can still click its heading', async () => {
    const page = await show(`<p style="margin-top:100px">${link(TWAIN)}</p>`);
    await page.setViewport({ width: 640, height: 360 });
    const heading = await page.$('.record a');
    await heading.hover();
    const dialog = await page.waitForSelector(DIALOG);
    const [name, card] = [await heading.boundingBox(), await dialog.boundingBox()];
    expect(card.y >= name.y + name.height || card.y + card.height <= name.y).toBe(true);
  });

  it('rescues a search that a script made without changing the address', async () => {
    const page = await site.extension.open(
      site.server.serve('<form><input name="q"></form><p></p>', { path: '/catalogue' }),
    );
    await page.type('input', 'samuel clemens');
    await page.$eval('p', (message) => message.append('No results found.'));
    await expect.poll(() => queryLineText(page)).toContain(TWAIN);
  });
});
