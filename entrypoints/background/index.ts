import browser, { type Runtime } from 'webextension-polyfill';
import { defineBackground } from 'wxt/utils/define-background';
import { LookUps } from '../../lib/background/look-ups.ts';
import { lookUpSelection, showMenu } from '../../lib/background/menu.ts';
import { reply, type Services } from '../../lib/background/requests.ts';
import { refreshTabs, syncSites } from '../../lib/background/tabs.ts';
import { createLiveSources } from '../../lib/sources/live.ts';
import { refreshSubscriptions } from '../../lib/sources/subscriptions.ts';
import { watchFiles } from '../../lib/store/files.ts';
import { sampleIndex } from '../../lib/store/sample.ts';
import { type EffectiveSettings, readSettings, watchSettings } from '../../lib/store/settings.ts';
import { closeStorage } from '../../lib/store/settings-storage.ts';
import { overlaySites, scopeOf, watchAccess } from '../../lib/store/sites.ts';
import { openStoredIndex } from '../../lib/store/stored-index.ts';
import { maintainStore } from '../../lib/store/upkeep.ts';
import { wordingFrom } from '../../lib/wording/wording.ts';

/** How often a failed subscription can be tried again. Each file has its own, longer, interval. */
const SUBSCRIPTION_MINUTES = 5;
const ALARM = 'subscriptions';

async function keepSubscriptions(settings: EffectiveSettings): Promise<void> {
  if (settings.subscriptions.length === 0) await browser.alarms.clear(ALARM);
  else if (!(await browser.alarms.get(ALARM)))
    await browser.alarms.create(ALARM, { periodInMinutes: SUBSCRIPTION_MINUTES });
  await refreshSubscriptions(settings);
}

/** One job's failure must not keep the others from running. */
async function runAll(...jobs: Promise<unknown>[]): Promise<void> {
  for (const result of await Promise.allSettled(jobs)) if (result.status === 'rejected') console.warn(result.reason);
}

export default defineBackground(() => {
  void runAll(closeStorage());
  let known: Promise<EffectiveSettings> | undefined;
  const settings = (): Promise<EffectiveSettings> => (known ??= readSettings());
  browser.storage.onChanged.addListener(() => {
    known = undefined;
  });

  const services: Services = {
    lookUps: new LookUps({ files: openStoredIndex, live: createLiveSources({ settings }), sample: sampleIndex }),
    settings,
    scope: async (url) => scopeOf(await overlaySites(await settings()), url),
    browserLanguages: navigator.languages,
  };
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    reply(message, sender, services),
  );
  browser.contextMenus.onClicked.addListener(lookUpSelection);

  const apply = (now: EffectiveSettings, everyTab = false): Promise<void> =>
    runAll(syncSites(everyTab), showMenu(wordingFrom(now, navigator.languages)), keepSubscriptions(now));
  const start = async (): Promise<void> => runAll(apply(await settings(), true), maintainStore());

  watchSettings((now) => runAll(refreshTabs(), apply(now)));
  watchAccess(() => runAll(refreshTabs(), syncSites()));
  watchFiles(refreshTabs);
  browser.alarms.onAlarm.addListener(async () => runAll(refreshSubscriptions(await settings())));
  browser.runtime.onStartup.addListener(start);
  browser.runtime.onInstalled.addListener(async ({ reason }) => {
    void start();
    // A library that locks its terminals has set them up already.
    if (reason === 'install' && (await settings()).locked.length === 0)
      await browser.tabs.create({ url: '/welcome.html' });
  });
});
