import { browser } from 'wxt/browser';
import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { Overlay } from '../components/overlay/overlay.ts';
import { checkOf } from '../components/overlay/page-check.ts';
import { backgroundSource } from '../components/popover/background-source.ts';
import { OWN_TAG } from '../lib/catalogues/page.ts';
import { type Notice, type SetUp, send } from '../lib/messages.ts';

/** An event on the document reaches a script that an earlier version of the extension left behind. */
const TAKE_OVER = 'see-also-take-over';

// Unlisted, because a content script in the manifest would ask for its hosts at install.
export default defineUnlistedScript(() => {
  performance.mark('see-also-start');
  document.dispatchEvent(new Event(TAKE_OVER));
  for (const element of document.querySelectorAll(OWN_TAG)) element.remove();

  const life = new AbortController();
  let round = new AbortController();
  const begin = async (asked = send({ type: 'set-up' })): Promise<{ setUp: SetUp; overlay?: Overlay }> => {
    const previous = round;
    round = new AbortController();
    const signal = AbortSignal.any([life.signal, round.signal]);
    const setUp = await asked.finally(() => previous.abort());
    if (signal.aborted) return { setUp };
    const overlay = new Overlay(setUp, (asks, live) => send({ type: 'look-up', asks, live }), backgroundSource, signal);
    void overlay.read();
    return { setUp, overlay };
  };
  let current = begin(globalThis.earlySetUp);
  globalThis.earlySetUp = undefined;

  const hear = async (notice: Notice): Promise<unknown> => {
    if (notice.type === 'refresh') current = begin();
    const { setUp, overlay } = await current;
    if (notice.type === 'selection') overlay?.showSelection(notice.text);
    return notice.type === 'check-page' ? checkOf(document, setUp.knowledge) : true;
  };
  browser.runtime.onMessage.addListener((notice: Notice, _sender, respond) => {
    if (life.signal.aborted) return false;
    hear(notice).then(respond, () => respond(false));
    return true;
  });

  const options = { signal: life.signal, capture: true };
  document.addEventListener(TAKE_OVER, () => life.abort(), options);
  // Chrome leaves a script running when its extension is removed or switched off.
  for (const type of ['pointerover', 'focusin', 'visibilitychange']) {
    addEventListener(type, () => browser.runtime?.id || life.abort(), options);
  }
  // A page that comes back from the back-forward cache has missed any notice.
  addEventListener('pageshow', ({ persisted }) => persisted && hear({ type: 'refresh' }), options);
});
