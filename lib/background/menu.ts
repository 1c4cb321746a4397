import browser, { type Menus, type Tabs } from 'webextension-polyfill';
import { MAX_ASK_LENGTH, tell } from '../messages.ts';
import { fill } from '../wording/fill.ts';
import { phrasesFor, type Wording } from '../wording/wording.ts';

/** Puts the item for selected text into the context menu, in the reader's language. */
export async function showMenu(wording: Wording): Promise<void> {
  const title = fill(phrasesFor(wording)['menu.lookUp'] ?? '', { text: '%s' });
  await navigator.locks.request('context-menu', async () => {
    await browser.contextMenus.removeAll();
    browser.contextMenus.create({ id: 'look-up', title, contexts: ['selection'] });
  });
}

/** Shows the card beside the selection or, where no script may run (a PDF, another site's frame), in a small window. */
export async function lookUpSelection(
  { selectionText = '', frameId }: Menus.OnClickData,
  tab?: Tabs.Tab,
): Promise<void> {
  const text = selectionText.trim().slice(0, MAX_ASK_LENGTH);
  try {
    await tell(tab?.id ?? browser.tabs.TAB_ID_NONE, { type: 'selection', text }, frameId);
  } catch {
    // That window is not a private one, and its address would be kept in the history.
    if (tab?.incognito) return browser.action.openPopup();
    const query = new URLSearchParams({ heading: text });
    await browser.windows.create({ url: `/popup.html#${query}`, type: 'popup', width: 420, height: 600 });
  }
}
