import type { Page } from 'puppeteer-core';
import type { Extension } from './harness.ts';

/** The same server under another host name, so that its access is apart from the demo's on 127.0.0.1. */
export const viaLocalhost = (url: string) => url.replace('127.0.0.1', 'localhost');
export const SOURCE_ORIGIN = 'http://localhost/*';

export const textOf = (page: Page, selector: string) =>
  // biome-ignore lint/performance/useDomNodeTextContent: the tests are about what is visible
  page.evaluate((selector) => document.querySelector<HTMLElement>(selector)?.innerText ?? '', selector);

export async function openOptions(extension: Extension): Promise<Page> {
  const page = await extension.open('options.html#sources');
  await page.waitForSelector('#sources');
  return page;
}

export const fill = (page: Page, name: string, value: string) => page.locator(`input[name=${name}]`).fill(value);

export async function press(page: Page, selector: string): Promise<void> {
  await page.bringToFront();
  await page.locator(selector).click();
}

export async function addServer(page: Page, fields: Record<string, string>): Promise<void> {
  await press(page, '[name=add-sru]');
  for (const [name, value] of Object.entries(fields)) await fill(page, name, value);
  await press(page, '.source-form [type=submit]');
  await page.waitForSelector(`[data-source="sru:${fields.url}"][data-on=true]`);
}

export const grantedOrigins = (page: Page) =>
  page.evaluate('chrome.permissions.getAll().then(({ origins }) => origins)');

/** How many headings the options page says have a saved answer. */
export async function savedHeadings(extension: Extension): Promise<number> {
  const page = await openOptions(extension);
  const usage = await page.waitForSelector('[data-cached-headings]');
  const count = await usage.evaluate((element) => element.getAttribute('data-cached-headings'));
  await page.close();
  return Number(count);
}
