// Where the overlay is on. The origins that the browser has granted are the only record of that.
import browser from 'webextension-polyfill';
import { changeSettings, readSettings, type Settings } from './settings.ts';
import { neededOrigins } from './settings-sources.ts';

export const ALL_SITES = '*://*/*';

/** `catalogues`: access is to all sites, so the page must look like a catalogue. */
export type Scope = 'site' | 'catalogues' | 'off';

const PATTERN = /^(\*|https?):\/\/(\[[^\]]+\]|[^/:]+)(?::(\d+|\*))?\//;

/** The host of a match pattern, as people would name it; `*` for all sites. */
export function hostOf(pattern: string): string {
  return PATTERN.exec(pattern)?.[2] ?? '';
}

function covers(pattern: string, url: URL): boolean {
  const [, scheme, host = '', port = '*'] = PATTERN.exec(pattern) ?? [];
  const isScheme = scheme === '*' ? /^https?:$/.test(url.protocol) : url.protocol === `${scheme}:`;
  const isHost =
    host === '*' || host === url.hostname || (host.startsWith('*.') && `.${url.hostname}`.endsWith(host.slice(1)));
  return isScheme && isHost && (port === '*' || port === (url.port || (url.protocol === 'https:' ? '443' : '80')));
}

/** The match patterns on which the overlay runs: all that are granted, but for those of sources and subscribed files. */
export async function overlaySites({ sourceOnlyOrigins }: Pick<Settings, 'sourceOnlyOrigins'>): Promise<string[]> {
  const { origins = [] } = await browser.permissions.getAll();
  const patterns = origins.map((origin) => (origin === '<all_urls>' ? ALL_SITES : origin));
  return [...new Set(patterns)].filter((pattern) => hostOf(pattern) && !sourceOnlyOrigins.includes(pattern)).sort();
}

export function sitesCovering(sites: string[], address: string | undefined): string[] {
  return address && URL.canParse(address) ? sites.filter((site) => covers(site, new URL(address))) : [];
}

export function scopeOf(sites: string[], address: string | undefined): Scope {
  const covering = sitesCovering(sites, address);
  if (covering.length === 0) return 'off';
  return covering.some((site) => hostOf(site) !== '*') ? 'site' : 'catalogues';
}

function markSourceOnly(site: string, isSourceOnly: boolean): Promise<void> {
  return changeSettings(({ sourceOnlyOrigins }) => ({
    sourceOnlyOrigins: [...sourceOnlyOrigins.filter((origin) => origin !== site), ...(isSourceOnly ? [site] : [])],
  }));
}

/** False if the user refuses. Call it straight from a click: Firefox refuses a request made after an await. */
export async function turnOnSite(site: string): Promise<boolean> {
  const granted = browser.permissions.request({ origins: [site] });
  // Not after the answer, since the browser's prompt can close the popup that asked.
  if ((await readSettings()).sourceOnlyOrigins.includes(site)) await markSourceOnly(site, false);
  return granted;
}

/** Chrome also removes every narrower grant within a pattern. It gives those back without asking again. */
async function removeAlone(site: string): Promise<void> {
  const granted = async (): Promise<string[]> => (await browser.permissions.getAll()).origins ?? [];
  const before = await granted();
  await browser.permissions.remove({ origins: [site] });
  const after = await granted();
  const lost = before.filter((origin) => origin !== site && !after.includes(origin));
  if (lost.length > 0) await browser.permissions.request({ origins: lost });
}

/** False where a policy holds the access. A host that a source still needs keeps it, without the overlay. */
export async function turnOffSite(site: string): Promise<boolean> {
  if (neededOrigins(await readSettings()).includes(site)) await markSourceOnly(site, true);
  else await removeAlone(site).catch(() => {});
  return !(await overlaySites(await readSettings())).includes(site);
}

/** Calls back when host access is given or taken. Returns the function that stops it. */
export function watchAccess(changed: () => void): () => void {
  const events = [browser.permissions.onAdded, browser.permissions.onRemoved];
  for (const event of events) event.addListener(changed);
  return () => {
    for (const event of events) event.removeListener(changed);
  };
}
