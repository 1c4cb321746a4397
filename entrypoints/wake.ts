import browser from 'webextension-polyfill';
import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import type { Request } from '../lib/messages.ts';

// Runs before a catalogue page is parsed, so that a stopped background starts while the page is still loading.
export default defineUnlistedScript(() => {
  const request: Request = { type: 'wake' };
  browser.runtime.sendMessage(request).catch(() => {});
});
