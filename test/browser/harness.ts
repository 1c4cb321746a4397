import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { driveChromium } from '../../scripts/browser/chromium.ts';
import { awaitWelcome, type DriverOptions, patternOf } from '../../scripts/browser/driver.ts';
import { type BrowserName, findBrowser } from '../../scripts/browser/find.ts';
import { driveFirefox } from '../../scripts/browser/firefox.ts';
import { outputOf } from '../../scripts/paths.ts';

export type { BrowserName };

export const hasFirefox = findBrowser('firefox') !== undefined;

export interface LaunchOptions extends Partial<DriverOptions> {
  browser?: BrowserName;
}

/** The built extension in a real browser. An `origin` is an address such as the demo's, or a match pattern. */
export interface Extension {
  /** A new object after each restart. */
  readonly browser: Browser;
  /** The tab that the extension opened on install. */
  readonly welcome: Page | undefined;
  url(path: string): string;
  /** Opens one of the extension's pages, or a full address, in a new tab in front. */
  open(path: string): Promise<Page>;
  /** Lets the extension's own `permissions.request` for this host succeed without a prompt. */
  allow(origin: string): Promise<void>;
  /** Gives the host permission, as the user would: `permissions.onAdded` fires. */
  grant(origin: string): Promise<void>;
  revoke(origin: string): Promise<void>;
  /** Clicks the toolbar button while this tab is in front, and returns the popup. */
  popup(page: Page): Promise<Page>;
  /** Stops the background as the browser does when it is idle. The next event starts it again. */
  stopBackground(): Promise<void>;
  /** Reloads the extension, as an update does. Its own pages close; other tabs stay. */
  reloadExtension(): Promise<void>;
  /** Starts the browser again on the same profile, after closing it if it is running. */
  restart(): Promise<void>;
  /** Ends the browser with SIGKILL. */
  kill(): Promise<void>;
  close(): Promise<void>;
}

export async function launch({ browser: name = 'chromium', ...given }: LaunchOptions = {}): Promise<Extension> {
  const extensionDir = given.extensionDir ?? outputOf(name === 'firefox' ? 'firefox' : 'chrome');
  if (!existsSync(join(extensionDir, 'manifest.json'))) throw new Error(`No build in ${extensionDir}: npm run build`);
  const profileDir = given.profileDir ?? mkdtempSync(join(tmpdir(), 'see-also-'));
  const drive = () => (name === 'firefox' ? driveFirefox : driveChromium)({ ...given, extensionDir, profileDir });

  const granted = new Set<string>();
  let driver = await drive();
  let welcome = await awaitWelcome(driver, extensionDir);
  let killed = false;
  const url = (path: string) => new URL(path, driver.base).href;
  const quit = async () => {
    if (!killed && driver.browser.connected) await driver.browser.close();
  };

  return {
    get browser() {
      return driver.browser;
    },
    get welcome() {
      return welcome;
    },
    url,
    open: (path) => driver.open(url(path)),
    allow: (origin) => driver.allow(patternOf(origin)),
    async grant(origin) {
      await driver.grant(patternOf(origin));
      granted.add(patternOf(origin));
    },
    async revoke(origin) {
      await driver.revoke(patternOf(origin));
      granted.delete(patternOf(origin));
    },
    popup: (page) => driver.popup(page),
    stopBackground: () => driver.stopBackground(),
    reloadExtension: () => driver.reloadExtension(),
    async restart() {
      await quit();
      driver = await drive();
      welcome = await awaitWelcome(driver, extensionDir);
      // Browsers save their preferences some seconds late, so a kill can lose a recent grant, or the install itself.
      if (killed || driver.installedNow) for (const pattern of granted) await driver.grant(pattern);
      killed = false;
    },
    async kill() {
      const child = driver.browser.process();
      if (!child?.pid) throw new Error('The browser is not running.');
      const exited = once(child, 'exit');
      killed = true;
      // The browser leads its own process group, which holds its storage and tab processes too.
      process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
      await exited;
    },
    async close() {
      await quit();
      if (!given.profileDir) rmSync(profileDir, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
