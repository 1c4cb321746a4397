import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { send } from '../lib/messages.ts';

/** No notice reaches a page that is still loading, so an early answer is soon too old to trust. */
const GOOD_FOR_MS = 3000;

// Runs before a catalogue page is parsed, so that a stopped background starts, and answers, while the page is loading.
export default defineUnlistedScript(() => {
  globalThis.earlySetUp = send({ type: 'set-up' });
  globalThis.earlySetUp.catch(() => {});
  setTimeout(() => {
    globalThis.earlySetUp = undefined;
  }, GOOD_FOR_MS);
});
