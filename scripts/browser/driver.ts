import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { originPattern } from '../../lib/store/origins.ts';

export interface DriverOptions {
  extensionDir: string;
  profileDir: string;
  /** The browser's language, as a BCP 47 tag. */
  language?: string;
  /** What `storage.managed` holds. */
  managed?: Record<string, unknown>;
  /** Shows the window, for a person to use. Chromium only. */
  visible?: boolean;
}

/** One run of a browser with the extension installed: the things that each browser does in its own way. */
export interface Driver {
  browser: Browser;
  /** The address of the extension's own pages, ending in a slash. */
  base: string;
  /** False when the profile already had the extension. */
  installedNow: boolean;
  open(address: string): Promise<Page>;
  /** Lets `permissions.request` for this match pattern succeed without a prompt. */
  allow(pattern: string): Promise<void>;
  grant(pattern: string): Promise<void>;
  revoke(pattern: string): Promise<void>;
  stopBackground(): Promise<void>;
  reloadExtension(): Promise<void>;
  popup(page: Page): Promise<Page>;
}

/** The match pattern for an origin. Patterns have no port, and a pattern is left as it is. */
export function patternOf(origin: string): string {
  return origin.includes('*') ? origin : originPattern(origin);
}

/** Asks until the answer is truthy. */
export async function until<T>(what: string, ask: () => T | Promise<T>, timeout = 30_000): Promise<NonNullable<T>> {
  const end = Date.now() + timeout;
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    if (Date.now() > end) throw new Error(`Waited ${timeout / 1000} s for ${what}.`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** Waits for the tab that opens on install, which would otherwise come to the front over whatever is opened next. */
export async function awaitWelcome(
  { browser, base, installedNow }: Driver,
  extensionDir: string,
): Promise<Page | undefined> {
  if (!installedNow || !existsSync(join(extensionDir, 'welcome.html'))) return undefined;
  const find = async (): Promise<Page | undefined> => {
    for (const page of await browser.pages()) {
      // In Firefox `page.url()` does not follow a tab to an extension's page.
      const address = await page.evaluate(() => location.href).catch(() => '');
      if (address.startsWith(`${base}welcome.html`)) return page;
    }
  };
  // Under a policy the extension may open none.
  return until('the welcome tab', find, 8000).catch(() => undefined);
}

/** Finishes setting up a browser that has started, and closes it if that fails. */
export function setUp(browser: Browser, work: Promise<Driver>): Promise<Driver> {
  return work.catch(async (error) => {
    await browser.close();
    throw error;
  });
}
