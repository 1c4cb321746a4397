import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { Browser, detectBrowserPlatform, install, resolveBuildId } from '@puppeteer/browsers';
import { DOWNLOADS, findBrowser, howToGet } from './find.ts';

/** Not Ubuntu, whose package of that name only points to a snap. */
function isRootOnDebian(): boolean {
  const release = '/etc/os-release';
  return process.getuid?.() === 0 && existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, 'utf8'));
}

function installFromDebian(): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const args of [['update'], ['install', '--no-install-recommends', 'chromium']]) {
    execFileSync('apt-get', ['-qq', '-y', ...args], { env, stdio: 'inherit' });
  }
}

async function download(): Promise<void> {
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error(`There is no download for ${process.platform} on ${process.arch}.`);
  const buildId = await resolveBuildId(Browser.CHROME, platform, 'stable');
  await install({ browser: Browser.CHROME, buildId, cacheDir: DOWNLOADS, downloadProgressCallback: 'default' });
}

/** Makes sure that `findBrowser('chromium')` finds one. */
export async function ensureChromium(): Promise<void> {
  if (findBrowser('chromium')) return;
  const fromDebian = isRootOnDebian();
  console.log(
    `No browser was found. Installing ${fromDebian ? "Debian's Chromium" : `Chrome for Testing in ${DOWNLOADS}`}…`,
  );
  try {
    if (fromDebian) installFromDebian();
    else await download();
  } catch (cause) {
    throw new Error(`No browser could be installed. ${howToGet('chromium')}`, { cause });
  }
}
