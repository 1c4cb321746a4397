import type { ElementHandle, Page } from 'puppeteer-core';

/** Chooses files on the options page, as its public surface promises. */
export async function chooseFiles(page: Page, ...paths: string[]): Promise<void> {
  const input = (await page.waitForSelector('input[type=file]')) as ElementHandle<HTMLInputElement>;
  await input.uploadFile(...paths);
}

export const importState = (page: Page) =>
  page.$eval('[data-import-state]', (element) => element.getAttribute('data-import-state'));

/** `done` or `failed`. */
export async function importEnd(page: Page, timeout = 60_000): Promise<string | null> {
  await page.waitForSelector('[data-import-state=done], [data-import-state=failed]', { timeout });
  return importState(page);
}

export async function importFiles(page: Page, ...paths: string[]): Promise<string | null> {
  await chooseFiles(page, ...paths);
  return importEnd(page);
}

export const filesText = (page: Page) =>
  // biome-ignore lint/performance/useDomNodeTextContent: the tests are about what is visible
  page.$eval('#files', (section) => (section as HTMLElement).innerText);

export const listedFiles = (page: Page) =>
  page.$$eval('[data-file]', (rows) => rows.map((row) => row.getAttribute('data-file')));

/** Clicks a button of the files section by its text or label, within one file's row if that is named. */
export async function press(page: Page, name: string, file?: string): Promise<void> {
  await page.locator(`${file ? `[data-file="${file}"]` : '#files'} ::-p-aria([name="${name}"][role="button"])`).click();
}
