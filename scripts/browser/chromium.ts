import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Browser, type Page, type Target } from 'puppeteer-core';
import { type Driver, type DriverOptions, setUp, until } from './driver.ts';
import { requireBrowser } from './find.ts';

// What the pages that we script offer; these calls run in the browser.
declare const chrome: {
  developerPrivate: {
    addHostPermission(id: string, pattern: string): Promise<void>;
    reload(id: string, options: { failQuietly: boolean }): Promise<void>;
    updateExtensionConfiguration(update: { extensionId: string; pinnedToToolbar: boolean }): Promise<void>;
    updateProfileConfiguration(update: { inDeveloperMode: boolean }): Promise<void>;
  };
  permissions: Record<'request' | 'remove', (permissions: { origins: string[] }) => Promise<boolean>>;
  storage: { managed: { get(): Promise<object> } };
};

/** Chromium drops, at its next start, an extension whose creation flags say that a debugger installed it. */
const INSTALLED_BY_DEBUGGER = 1 << 15;

/** Makes the extension an ordinary unpacked one, so that a restart is no new install and keeps its grants. */
function keepInstalled(profileDir: string): void {
  const path = join(profileDir, 'Default', 'Preferences');
  if (!existsSync(path)) return;
  const preferences = JSON.parse(readFileSync(path, 'utf8'));
  for (const extension of Object.values<{ creation_flags?: number }>(preferences.extensions?.settings ?? {})) {
    if (extension.creation_flags) extension.creation_flags &= ~INSTALLED_BY_DEBUGGER;
  }
  writeFileSync(path, JSON.stringify(preferences));
}

/** Works in a tab that stays behind the others, so that the active tab remains what it was. */
async function behind<T>(browser: Browser, address: string, work: (page: Page) => Promise<T>): Promise<T> {
  const page = await browser.newPage({ background: true });
  try {
    await page.goto(address);
    return await work(page);
  } finally {
    await page.close();
  }
}

/** Sets the extension's policy through the browser's own test page: it holds for this run and this profile only. */
async function setPolicy(browser: Browser, id: string, managed: Record<string, unknown>): Promise<void> {
  const mandatoryForMachine = { namespace: id, level: 1, scope: 1, source: 4 };
  const policies = Object.entries(managed).map(([name, value]) => ({ ...mandatoryForMachine, name, value }));
  // A string, since a test runner would rewrite import() in a function.
  const script = `import('chrome://resources/js/cr.js').then(({ sendWithPromise }) =>
    sendWithPromise('setLocalTestPolicies', ${JSON.stringify(JSON.stringify(policies))}, ''))`;
  await behind(browser, 'chrome://policy/test', (page) => page.evaluate(script));
  if (policies.length === 0) return;
  await behind(browser, `chrome-extension://${id}/manifest.json`, (page) =>
    until('a policy that the managed schema accepts', () =>
      page.evaluate(async () => Object.keys(await chrome.storage.managed.get()).length > 0),
    ),
  );
}

/** The program to start, with the flags that every use of it needs. */
export function chromiumProgram(): { executablePath: string; args: string[] } {
  // Chromium will not start as root with its sandbox on.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return {
    executablePath: requireBrowser('chromium'),
    args: ['--disable-component-update', '--disable-quic', ...asRoot],
  };
}

function start({ profileDir, language = 'en-US', managed, visible }: DriverOptions): Promise<Browser> {
  const { executablePath, args } = chromiumProgram();
  return puppeteer.launch({
    executablePath,
    headless: !visible,
    pipe: true,
    ignoreDefaultArgs: visible ? ['--enable-automation'] : [],
    // Puppeteer would kill it, and lose what the person had just changed.
    handleSIGINT: !visible,
    handleSIGTERM: !visible,
    handleSIGHUP: !visible,
    enableExtensions: true,
    userDataDir: profileDir,
    defaultViewport: visible ? null : { width: 1200, height: 800 },
    env: visible ? process.env : { ...process.env, LANGUAGE: language.replace('-', '_') },
    args: [
      ...args,
      '--window-size=1200,900',
      ...(visible
        ? ['--hide-crash-restore-bubble']
        : ['--disable-gpu', `--lang=${language}`, `--accept-lang=${language}`]),
      ...(managed ? ['--enable-features=EnablePolicyTestPage'] : []),
    ],
  });
}

async function attach(browser: Browser, options: DriverOptions): Promise<Driver> {
  const onExtensionsPage = <T>(work: (page: Page) => Promise<T>): Promise<T> =>
    behind(browser, 'chrome://extensions', work);
  const folder = realpathSync(options.extensionDir);
  const kept = [...(await browser.extensions()).values()].find(({ path, enabled }) => enabled && path === folder);
  if (!kept) {
    // An unpacked extension stays enabled after a reload or a restart only in developer mode.
    await onExtensionsPage((page) =>
      page.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true })),
    );
  }
  const extension = kept ?? (await browser.installExtension(folder));
  const { id } = extension;
  const base = `chrome-extension://${id}/`;
  const workers = (): Target[] =>
    browser.targets().filter((target) => target.type() === 'service_worker' && target.url().startsWith(base));
  if (options.visible && !kept) {
    const pin = (extensionId: string): Promise<void> =>
      chrome.developerPrivate.updateExtensionConfiguration({ extensionId, pinnedToToolbar: true });
    // A convenience, which not every browser of the family offers.
    await onExtensionsPage((page) => page.evaluate(pin, id)).catch(() => {});
  }
  if (options.managed) await setPolicy(browser, id, options.managed);

  const allow = (pattern: string): Promise<void> =>
    onExtensionsPage((page) =>
      page.evaluate((id, pattern) => chrome.developerPrivate.addHostPermission(id, pattern), id, pattern),
    );
  // Any file of the extension has its API, and the manifest runs none of its code.
  const changePermission = (change: 'request' | 'remove', pattern: string): Promise<boolean> =>
    behind(browser, `${base}manifest.json`, (page) =>
      page.evaluate((change, pattern) => chrome.permissions[change]({ origins: [pattern] }), change, pattern),
    );

  return {
    browser,
    base,
    installedNow: !kept,
    allow,
    async open(address) {
      const page = await browser.newPage();
      await page.goto(address);
      return page;
    },
    async grant(pattern) {
      await allow(pattern);
      if (!(await changePermission('request', pattern))) throw new Error(`The browser did not grant ${pattern}.`);
    },
    async revoke(pattern) {
      await changePermission('remove', pattern);
    },
    async stopBackground() {
      const running = workers();
      for (const target of running) await (await target.worker())?.close();
      await until('the service worker to stop', () => !workers().some((target) => running.includes(target)));
    },
    async reloadExtension() {
      const before = workers();
      await onExtensionsPage((page) =>
        page.evaluate((id) => chrome.developerPrivate.reload(id, { failQuietly: true }), id),
      );
      await until('the new service worker', () => workers().some((target) => !before.includes(target)));
    },
    async popup(page) {
      const before = browser.targets();
      await page.bringToFront();
      await page.triggerExtensionAction(extension);
      const isPopup = (target: Target): boolean => !before.includes(target) && target.url() === `${base}popup.html`;
      return (await browser.waitForTarget(isPopup)).asPage();
    },
  };
}

export async function driveChromium(options: DriverOptions): Promise<Driver> {
  keepInstalled(options.profileDir);
  const browser = await start(options);
  return setUp(browser, attach(browser, options));
}
