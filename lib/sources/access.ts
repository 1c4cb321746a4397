import browser from 'webextension-polyfill';
import { dataConsent } from '../store/data-consent.ts';
import { originPattern } from '../store/origins.ts';
import { changeSettings, holdOverlayOff, readSettings, type Settings } from '../store/settings.ts';
import { neededOrigins, type SruServer, type Subscription, sourceOrigin, sruId } from '../store/settings-sources.ts';

/** Gives back an origin that was granted for a source or file alone, once none needs it. */
async function release(origin: string): Promise<void> {
  const settings = await readSettings();
  if (!settings.sourceOnlyOrigins.includes(origin) || neededOrigins(settings).includes(origin)) return;
  // Access that the browser will not take back stays listed, or the overlay would come on there.
  const removed = await browser.permissions.remove({ origins: [origin] }).catch(() => false);
  if (!removed) return;
  await changeSettings(({ sourceOnlyOrigins }) => ({
    sourceOnlyOrigins: sourceOnlyOrigins.filter((other) => other !== origin),
  }));
}

/**
 * Asks for an origin, without the overlay, and runs `work` if it is granted. The access is kept only if the
 * settings need it afterwards. Call it straight from a click: Firefox refuses a request made after an await.
 */
export async function withAccess(origin: string, work: () => Promise<void>, sendsHeadings = true): Promise<boolean> {
  const origins = [origin];
  // The browser takes these three in order, so the grant can arrive neither before the check nor before the hold.
  // By name: under access to all sites, `contains` holds for a host that the user never turned on.
  const hadAccess = browser.permissions.getAll().then((all) => all.origins?.includes(origin));
  const letGo = holdOverlayOff(origin);
  const granted = browser.permissions.request({ origins, ...(sendsHeadings && dataConsent()) });
  try {
    try {
      if (!(await hadAccess)) {
        await changeSettings(({ sourceOnlyOrigins }) => ({
          sourceOnlyOrigins: [...new Set([...sourceOnlyOrigins, origin])],
        }));
      }
    } catch (error) {
      if (await granted) await browser.permissions.remove({ origins });
      throw error;
    } finally {
      await letGo();
    }
    if (await granted) await work();
    return await granted;
  } finally {
    await release(origin);
  }
}

function switched({ sources }: Settings, id: string, on: boolean): Pick<Settings, 'sources'> {
  return { sources: { ...sources, [id]: on } };
}

function except<T extends { url: string }>(items: T[], { url }: { url: string }): T[] {
  return items.filter((item) => item.url !== url);
}

/** False if the user refuses the access. Call it straight from a click. */
export function turnOnSource(id: string): Promise<boolean> {
  return withAccess(sourceOrigin(id), () => changeSettings((settings) => switched(settings, id, true)));
}

export async function turnOffSource(id: string): Promise<void> {
  await changeSettings((settings) => switched(settings, id, false));
  await release(sourceOrigin(id));
}

/** Adds a server, or puts it in the place of the one it was edited from, and turns it on. Call it straight from a click. */
export async function addSruServer(server: SruServer, earlier: SruServer = server): Promise<boolean> {
  const isAdded = await withAccess(originPattern(server.url), () =>
    changeSettings(({ sruServers, sources: { [sruId(earlier)]: _, ...sources } }) => {
      // The order of the list is the servers' rank.
      const at = sruServers.findIndex(({ url }) => url === earlier.url);
      const listed = at < 0 ? [...sruServers, server] : sruServers.with(at, server);
      return {
        sources: { ...sources, [sruId(server)]: true },
        sruServers: listed.filter((each) => each === server || each.url !== server.url),
      };
    }),
  );
  await release(originPattern(earlier.url));
  return isAdded;
}

export async function removeSruServer(server: SruServer): Promise<void> {
  await changeSettings(({ sruServers, sources: { [sruId(server)]: _, ...sources } }) => ({
    sources,
    sruServers: except(sruServers, server),
  }));
  await release(originPattern(server.url));
}

/** The background loads the file when it sees the change. Call it straight from a click. */
export function subscribe(file: Subscription): Promise<boolean> {
  return withAccess(
    originPattern(file.url),
    () =>
      changeSettings(({ subscriptions }) => ({
        subscriptions: [...except(subscriptions, file), file],
        checkFilesAt: Date.now(),
      })),
    false,
  );
}

export async function unsubscribe(file: Subscription): Promise<void> {
  await changeSettings(({ subscriptions }) => ({ subscriptions: except(subscriptions, file) }));
  await release(originPattern(file.url));
}

/** For a source or file that is set up but lacks its access or consent. Call it straight from a click. */
export function allowAccess(url: string, sendsHeadings: boolean): Promise<boolean> {
  return withAccess(originPattern(url), () => changeSettings({ checkFilesAt: Date.now() }), sendsHeadings);
}
