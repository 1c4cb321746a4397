import { join } from 'node:path';
import { type Demo, startDemo } from '../test/demo/server.ts';
import { driveChromium } from './browser/chromium.ts';
import { awaitWelcome, patternOf } from './browser/driver.ts';
import { buildExtension } from './build-extension.ts';
import { runCommand } from './command.ts';
import { ROOT } from './paths.ts';

/** The same port each time keeps bookmarks working. When it is taken, any free one does. */
const USUAL_PORT = 8390;

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return process.platform === 'darwin' || process.platform === 'win32' || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

function explainByHand(reason: string, { origin }: Demo, extensionDir: string): void {
  console.log(`
${reason}
To try See Also in a browser of your own:

  1. Open chrome://extensions, turn on "Developer mode", choose "Load unpacked" and pick
     ${extensionDir}
  2. Open the demo catalogue: ${origin}/
  3. Click See Also's toolbar button and turn it on for this site.

The demo catalogue is running. Press Ctrl+C to stop it.`);
}

/** Opens the demo with the extension on for it. The profile is the project's own, and keeps files loaded earlier. */
async function openBrowser(demo: Demo, extensionDir: string): Promise<void> {
  const driver = await driveChromium({ extensionDir, profileDir: join(ROOT, '.cache', 'profile'), visible: true });
  const { browser } = driver;
  try {
    const blank = (await browser.pages()).filter((page) => page.url() === 'about:blank');
    // The browser would otherwise go on running the service worker of an earlier build.
    if (!driver.installedNow) await driver.reloadExtension();
    await awaitWelcome(driver, extensionDir);
    await driver.grant(patternOf(demo.origin));
    await driver.open(demo.origin);
    for (const page of blank) await page.close();
  } catch (error) {
    await browser.close();
    throw error;
  }
  browser.once('disconnected', () => demo.close());
  // One Ctrl+C can arrive several times: from the terminal, from npm and from run.mjs.
  const interrupted = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  interrupted.then(() => browser.close());
  console.log(`\nThe demo catalogue is open at ${demo.origin}/ with See Also on for it.`);
  console.log('Close the browser, or press Ctrl+C, to stop.');
}

await runCommand(async () => {
  const extensionDir = await buildExtension('chrome');
  const demo = await startDemo({ port: USUAL_PORT }).catch(() => startDemo());
  if (!hasDisplay()) return explainByHand('There is no display, so no browser was opened.', demo, extensionDir);
  await openBrowser(demo, extensionDir).catch((error: Error) =>
    explainByHand(`No browser could be opened. ${error.message.trim()}`, demo, extensionDir),
  );
});
