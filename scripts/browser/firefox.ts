import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { type Driver, type DriverOptions, setUp, until } from './driver.ts';
import { requireBrowser } from './find.ts';

/** Firefox gives each install a random host for its pages, unless a preference names one. */
const HOST = '5ee0a150-0000-4000-8000-000000000001';
const BASE = `moz-extension://${HOST}/`;

interface BidiReply {
  result: { contexts?: { context: string }[]; exceptionDetails?: { text: string } };
}

/** Sends a WebDriver BiDi command that Puppeteer has no method for. */
async function send(browser: Browser, method: string, params: object): Promise<BidiReply['result']> {
  const { connection } = browser as unknown as { connection: { send(m: string, p: object): Promise<BidiReply> } };
  return (await connection.send(method, params)).result;
}

/** Runs statements in the browser's own window, with `extension` bound to Firefox's object for ours. */
async function inBrowserWindow(browser: Browser, id: string, statements: string): Promise<void> {
  const { contexts } = await send(browser, 'browsingContext.getTree', { 'moz:scope': 'chrome' });
  const { exceptionDetails } = await send(browser, 'script.evaluate', {
    expression: `(async () => {
      while (!WebExtensionPolicy.getByID('${id}')?.extension) await new Promise((wake) => setTimeout(wake, 50));
      const { extension, readyPromise } = WebExtensionPolicy.getByID('${id}');
      await readyPromise;
      ${statements}
    })()`,
    target: { context: contexts?.[0]?.context },
    awaitPromise: true,
  });
  if (exceptionDetails) throw new Error(exceptionDetails.text);
}

/** Installs as a package, since Firefox forgets an unpacked extension, and its data, when it closes. */
async function install(browser: Browser, { extensionDir, profileDir }: DriverOptions): Promise<void> {
  const files = readdirSync(extensionDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path) => [relative(extensionDir, path).replaceAll('\\', '/'), readFileSync(path)]);
  const path = join(profileDir, `see-also-${Date.now()}.xpi`);
  writeFileSync(path, zipSync(Object.fromEntries(files), { level: 0 }));
  const extensionData = { type: 'archivePath', path };
  // Only the ESR, Developer and Nightly editions keep an unsigned package.
  await send(browser, 'webExtension.install', { extensionData, 'moz:permanent': true }).catch(() =>
    send(browser, 'webExtension.install', { extensionData }),
  );
}

/** Firefox reports no navigation to an extension's page, so `goto` and `reload` watch the document instead. */
function watchNavigation(page: Page): Page {
  const goto = page.goto.bind(page);
  const reload = page.reload.bind(page);
  const location = (): Promise<string> => page.evaluate(() => window.location.href);
  const navigate = async (start: () => Promise<unknown>): Promise<null> => {
    const before = await page.evaluate(() => `${performance.timeOrigin} ${window.location.href}`);
    start().catch(() => {});
    const loaded = (before: string): boolean =>
      window.location.protocol === 'moz-extension:' &&
      `${performance.timeOrigin} ${window.location.href}` !== before &&
      document.readyState === 'complete';
    await until('the page to load', () => page.evaluate(loaded, before).catch(() => false));
    return null;
  };
  page.goto = async (address, options) => {
    if (!address.startsWith(BASE)) return goto(address, options);
    return address === (await location()) ? page.reload() : navigate(() => goto(address));
  };
  page.reload = async (options) => ((await location()).startsWith(BASE) ? navigate(reload) : reload(options));
  return page;
}

/** Managed storage is a file under the home folder, which for this run is the profile. */
function writePolicy(id: string, { profileDir, managed }: DriverOptions): void {
  const folder =
    process.platform === 'darwin' ? 'Library/Application Support/Mozilla/ManagedStorage' : '.mozilla/managed-storage';
  mkdirSync(join(profileDir, folder), { recursive: true });
  const manifest = { name: id, description: 'Policy for a test', type: 'storage', data: managed };
  writeFileSync(join(profileDir, folder, `${id}.json`), JSON.stringify(manifest));
}

async function attach(browser: Browser, id: string, options: DriverOptions, kept: boolean): Promise<Driver> {
  const run = (statements: string): Promise<void> => inBrowserWindow(browser, id, statements);
  const changePermission = (change: 'add' | 'remove', pattern: string): Promise<void> =>
    run(`const module = ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs');
      const permissions = { permissions: [], origins: [${JSON.stringify(pattern)}] };
      await module.ExtensionPermissions.${change}(extension.id, permissions, extension);`);
  const open = async (address: string, background = false): Promise<Page> => {
    const page = watchNavigation(await browser.newPage({ background }));
    await page.goto(address);
    return page;
  };
  if (!kept) await install(browser, options);
  await run('');

  return {
    browser,
    base: BASE,
    installedNow: !kept,
    open,
    // Prompts are off for every host.
    allow: () => Promise.resolve(),
    grant: (pattern) => changePermission('add', pattern),
    revoke: (pattern) => changePermission('remove', pattern),
    stopBackground: () =>
      run(`await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });`),
    async reloadExtension() {
      await install(browser, options);
      await run('');
    },
    // A toolbar panel is out of WebDriver's reach. The same page in a tab behind sees the same active tab.
    async popup(page) {
      await page.bringToFront();
      await run('extension.tabManager.addActiveTabPermission(gBrowser.selectedTab);');
      return open(`${BASE}popup.html`, true);
    },
  };
}

export async function driveFirefox(options: DriverOptions): Promise<Driver> {
  const { extensionDir, profileDir, language = 'en-US', managed } = options;
  const manifest = JSON.parse(readFileSync(join(extensionDir, 'manifest.json'), 'utf8'));
  const id: string = manifest.browser_specific_settings.gecko.id;
  const kept = existsSync(join(profileDir, 'extensions', `${id}.xpi`));
  if (managed) writePolicy(id, options);
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: requireBrowser('firefox'),
    userDataDir: profileDir,
    defaultViewport: { width: 1200, height: 800 },
    env: { ...process.env, HOME: profileDir },
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      'extensions.webextensions.uuids': JSON.stringify({ [id]: HOST }),
      'extensions.webextOptionalPermissionPrompts': false,
      'xpinstall.signatures.required': false,
      'intl.accept_languages': language,
    },
  });
  return setUp(browser, attach(browser, id, options, kept));
}
