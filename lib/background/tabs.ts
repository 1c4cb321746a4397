import browser from 'webextension-polyfill';
import { CONTENT_SCRIPT, type Notice } from '../messages.ts';
import { readSettings } from '../store/settings.ts';
import { overlaySites } from '../store/sites.ts';

const SCRIPT_ID = 'overlay';

/** A frozen tab answers only when it wakes, and a closed one never, so none is waited for. */
async function inTabs(url: string[] | undefined, act: (tabId: number) => Promise<unknown>): Promise<void> {
  for (const { id } of await browser.tabs.query({ url })) if (id !== undefined) act(id).catch(() => {});
}

/** Has every running overlay start afresh, or end if its site is now off. */
export function refreshTabs(): Promise<void> {
  const notice: Notice = { type: 'refresh' };
  return inTabs(undefined, (tabId) => browser.tabs.sendMessage(tabId, notice));
}

async function register(everyTab: boolean): Promise<void> {
  const { scripting } = browser;
  const matches = await overlaySites(await readSettings());
  const [registered] = await scripting.getRegisteredContentScripts({ ids: [SCRIPT_ID] });
  const before = registered?.matches ?? [];
  const added = matches.filter((site) => !before.includes(site));
  const script = { id: SCRIPT_ID, matches, js: [CONTENT_SCRIPT], allFrames: true, runAt: 'document_end' as const };
  if (matches.length === 0) await (registered && scripting.unregisterContentScripts({ ids: [SCRIPT_ID] }));
  else if (!registered) await scripting.registerContentScripts([script]);
  else if (added.length > 0 || before.length !== matches.length) await scripting.updateContentScripts([script]);

  const open = everyTab ? matches : added;
  if (open.length === 0) return;
  await inTabs(open, (tabId) =>
    scripting.executeScript({ target: { tabId, allFrames: true }, files: [CONTENT_SCRIPT] }),
  );
}

/**
 * Registers the content script for the sites that are on, and starts it in the open tabs of new ones.
 * After an update, `everyTab` replaces the scripts that have lost their extension.
 */
export async function syncSites(everyTab = false): Promise<void> {
  await navigator.locks.request('overlay-sites', () => register(everyTab));
}
