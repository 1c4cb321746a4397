import { join } from 'node:path';
import type { ElementHandle, Page } from 'puppeteer-core';
import { folderWith } from '../support/folders.ts';
import { downloaded } from './downloads.ts';
import type { Extension } from './harness.ts';
import { pressIn } from './overlay-page.ts';

export async function openWorkbench(extension: Extension, rest = ''): Promise<Page> {
  const page = await extension.open(`workbench.html${rest}`);
  await page.waitForSelector('.workbench');
  return page;
}

export async function showTab(page: Page, tab: string): Promise<void> {
  await page.bringToFront();
  await page.locator(`.wb-top [href="#${tab}"]`).click();
  await page.waitForSelector(`.wb-top [href="#${tab}"][aria-current]`);
}

export const entry = (heading: string) => `[data-heading=${JSON.stringify(heading)}]`;

/** The text of each match, without direction marks. */
export const textsOf = (page: Page, selector: string) =>
  page.$$eval(selector, (all) =>
    all.map(({ textContent }) =>
      textContent
        .replace(/[\u2068\u2069]/g, '')
        .replace(/\s+/g, ' ')
        .trim(),
    ),
  );

export const textOf = async (page: Page, selector: string) => (await textsOf(page, selector)).join(' ');

/** Replaces a field's text in one go, as a paste does. */
export async function paste(page: Page, selector: string, text: string): Promise<void> {
  const field = (await page.waitForSelector(selector)) as ElementHandle<HTMLInputElement>;
  await field.evaluate((element, text) => {
    element.focus();
    element.select();
    document.execCommand('insertText', false, text);
  }, text);
}

export async function press(page: Page, within: string, name: string): Promise<void> {
  await pressIn((await page.waitForSelector(within)) as ElementHandle, name);
}

export async function chooseJson(page: Page, input: string, content: string): Promise<void> {
  const field = (await page.waitForSelector(`input[name=${input}]`)) as ElementHandle<HTMLInputElement>;
  await field.uploadFile(join(folderWith({ 'mine.json': content }), 'mine.json'));
}

/** The file that pressing a button saves. */
export const saved = (page: Page, within: string, button: string) =>
  downloaded(page, () => press(page, within, button));
