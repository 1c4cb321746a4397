import { join } from 'node:path';
import { Browser, Cache } from '@puppeteer/browsers';
import { findCommand, isExecutable } from '../find-command.ts';
import { ROOT } from '../paths.ts';

export type BrowserName = 'chromium' | 'firefox';

/** Where `npm test` puts a browser that it had to download. */
export const DOWNLOADS = join(ROOT, '.cache', 'browsers');

interface Places {
  label: string;
  setting: string;
  commands: string[];
  mac: string[];
  windows: string[];
}

const PLACES: Record<BrowserName, Places> = {
  chromium: {
    label: 'Chromium, Chrome, Edge or Brave',
    setting: 'SEE_ALSO_CHROMIUM',
    commands: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'chrome',
      'microsoft-edge',
      'microsoft-edge-stable',
      'brave-browser',
      'brave',
    ],
    mac: ['Chromium', 'Google Chrome', 'Microsoft Edge', 'Brave Browser'].map(
      (name) => `${name}.app/Contents/MacOS/${name}`,
    ),
    windows: [
      'Chromium/Application/chrome.exe',
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
      'BraveSoftware/Brave-Browser/Application/brave.exe',
    ],
  },
  firefox: {
    label: 'Firefox',
    setting: 'SEE_ALSO_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    mac: ['Firefox.app/Contents/MacOS/firefox'],
    windows: ['Mozilla Firefox/firefox.exe'],
  },
};

function usualPlaces({ mac, windows }: Places): string[] {
  const { HOME, PROGRAMFILES, LOCALAPPDATA } = process.env;
  const within = (folders: (string | undefined)[], paths: string[]): string[] =>
    paths.flatMap((path) => folders.flatMap((folder) => (folder ? [join(folder, path)] : [])));
  if (process.platform === 'darwin') return within(['/Applications', HOME && join(HOME, 'Applications')], mac);
  return within([PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA], windows);
}

function downloaded(name: BrowserName): string[] {
  const kind = name === 'chromium' ? Browser.CHROME : Browser.FIREFOX;
  const installed = new Cache(DOWNLOADS).getInstalledBrowsers();
  return installed.filter(({ browser }) => browser === kind).map(({ executablePath }) => executablePath);
}

/** A browser's program: the one named in its setting, else one on PATH, in a usual place or downloaded earlier. */
export function findBrowser(name: BrowserName): string | undefined {
  const places = PLACES[name];
  const chosen = process.env[places.setting];
  if (chosen) {
    const path = isExecutable(chosen) ? chosen : findCommand(chosen);
    if (!path) throw new Error(`${places.setting} is set to "${chosen}", which is not a program.`);
    return path;
  }
  return (
    places.commands.map(findCommand).find(Boolean) ?? [...usualPlaces(places), ...downloaded(name)].find(isExecutable)
  );
}

export function howToGet(name: BrowserName): string {
  return `Install ${PLACES[name].label}, or set ${PLACES[name].setting} to its program.`;
}

export function requireBrowser(name: BrowserName): string {
  const path = findBrowser(name);
  if (!path) throw new Error(howToGet(name));
  return path;
}
