import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { folderWith } from '../support/folders.ts';
import { kohaAuthor, kohaPage, type PageServer, startPageServer } from '../support/page-server.ts';
import { type Extension, launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import { markedHeadings, openPopover, popoverText, pressIn } from './overlay-page.ts';

let server: PageServer;
let extension: Extension;
beforeAll(async () => {
  [server, extension] = await Promise.all([startPageServer(), launch()]);
});
afterAll(() => Promise.all([extension?.close(), server?.close()]));

/** No driver can reach a native menu, so this sends the background the event that a click on our item would. */
async function chooseMenuItem(selectionText) {
  const target = await extension.browser.waitForTarget((target) => target.type() === 'service_worker');
  await (await target.worker()).evaluate(async (selectionText) => {
    await chrome.contextMenus.update('look-up', {});
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    chrome.contextMenus.onClicked.dispatch({ menuItemId: 'look-up', selectionText, frameId: 0 }, tab);
  }, selectionText);
}

it('looks up selected text on a site that is not on, and marks nothing there', async () => {
  const page = await extension.open(
    server.serve(kohaPage(`<p><i>Samuel Clemens</i></p>${kohaAuthor('Queen, Ellery')}`)),
  );
  // The toolbar button gives the same passing access to the tab as the menu does.
  await (await extension.popup(page)).close();
  await page.$eval('i', (name) => getSelection().selectAllChildren(name));
  await chooseMenuItem('Samuel Clemens');
  await expect.poll(() => popoverText(page)).toMatch(/See Twain, Mark, 1835-1910/);
  expect(await markedHeadings(page)).toEqual([]);
});

it('looks it up in a window of its own where no script may run', async () => {
  await extension.open('chrome://version');
  await chooseMenuItem('robert galbraith');
  const window = await (
    await extension.browser.waitForTarget((target) => target.url().includes('popup.html#'))
  ).asPage();
  await expect.poll(() => window.$eval('body', (body) => body.textContent)).toContain('Rowling, J. K.');
  await window.close();
});

it('has a keyboard shortcut for the toolbar popup', async () => {
  const commands = await extension.welcome.evaluate(() => chrome.commands.getAll());
  expect(commands).toMatchObject([{ name: '_execute_action', shortcut: expect.stringMatching(/S$/) }]);
});

it('says on the page that the browser has cleared the files, not that there are no references', async () => {
  const options = await extension.open('options.html');
  const folder = folderWith({ 'names.txt': '100 1# $a Doe, Jane\n400 1# $a Roe, Jane\n' });
  expect(await importFiles(options, join(folder, 'names.txt'))).toBe('done');
  await extension.grant(server.origin);
  const before = await extension.open(server.serve(kohaPage(kohaAuthor('Doe, Jane'))));
  const dialog = await openPopover(before, 'Doe, Jane');
  const session = await options.createCDPSession();
  await session.send('Storage.clearDataForOrigin', {
    origin: extension.url('/').slice(0, -1),
    storageTypes: 'indexeddb',
  });
  await options.close();
  await pressIn(dialog, 'Full record');
  await expect.poll(() => popoverText(before)).toContain('The full record could not be read');

  const page = await extension.open(server.serve(kohaPage(kohaAuthor('Doe, Jane'))));
  await openPopover(page, 'Doe, Jane');
  expect(await popoverText(page)).toContain('The browser has cleared the stored authority files');
});
