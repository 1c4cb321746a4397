import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { folderWith } from '../support/folders.ts';

/** The file that an action on the page saves. */
export async function downloaded(page: Page, act: () => Promise<unknown>): Promise<{ name: string; text: string }> {
  const downloadPath = folderWith();
  await page.browserContext().setDownloadBehavior({ policy: 'allow', downloadPath });
  await act();
  const finished = () => readdirSync(downloadPath).find((name) => /^\w.*\.(json|csv|txt|xml)$/.test(name)) ?? '';
  await expect.poll(finished).not.toBe('');
  return { name: finished(), text: readFileSync(join(downloadPath, finished()), 'utf8') };
}
