import browser, { type Scripting } from 'webextension-polyfill';
import { CONTENT_SCRIPT, type Notice } from '../messages.ts';
import { readSettings } from '../store/settings.ts';
import { hostOf, overlaySites } from '../store/sites.ts';

const OVERLAY: Scripting.RegisteredContentScript = {
  id: 'overlay',
  js: [CONTENT_SCRIPT],
  allFrames: true,
  runAt: 'document_end',
};
const HEAD_START: Scripting.RegisteredContentScript = {
  id: 'head-start',
  js: ['/head-start.js'],
  runAt: 'document_start',
};

/** A frozen tab answers only when it wakes, and a closed one never, so none is waited for. */
async function inTabs(url: string[] | undefined, act: (tabId: number) => Promise<unknown>): Promise<void> {
  for (const { id } of await browser.tabs.query({ url })) if (id !== undefined) act(id).catch(() => {});
}

/** Has every running overlay start afresh, or end if its site is now off. */
export function refreshTabs(): Promise<void> {
  const notice: Notice = { type: 'refresh' };
  return inTabs(undefined, (tabId) => browser.tabs.sendMessage(tabId, notice));
}

/** Returns the sites that the script was not registered for before. */
async function register(script: Scripting.RegisteredContentScript, matches: string[]): Promise<string[]> {
  const { scripting } = browser;
  const ids = [script.id];
  const [registered] = await scripting.getRegisteredContentScripts({ ids });
  const before = registered?.matches ?? [];
  const added = matches.filter((site) => !before.includes(site));
  if (matches.length === 0) await (registered && scripting.unregisterContentScripts({ ids }));
  else if (!registered) await scripting.registerContentScripts([{ ...script, matches }]);
  else if (added.length > 0 || before.length !== matches.length)
    await scripting.updateContentScripts([{ ...script, matches }]);
  return added;
}

async function sync(everyTab: boolean): Promise<void> {
  const sites = await overlaySites(await readSettings());
  const added = await register(OVERLAY, sites);
  // With access to all sites, most pages are no catalogue and need no files opened.
  await register(
    HEAD_START,
    sites.filter((site) => hostOf(site) !== '*'),
  );
  const open = everyTab ? sites : added;
  if (open.length === 0) return;
  await inTabs(open, (tabId) =>
    browser.scripting.executeScript({ target: { tabId, allFrames: true }, files: [CONTENT_SCRIPT] }),
  );
}

/**
 * Registers the content script for the sites that are on, and starts it in the open tabs of new ones.
 * After an update, `everyTab` replaces the scripts that have lost their extension.
 */
export async function syncSites(everyTab = false): Promise<void> {
  await navigator.locks.request('overlay-sites', () => sync(everyTab));
}
