import browser from 'webextension-polyfill';
import { stayingAwake } from '../store/awake.ts';
import { messageOf } from '../store/errors.ts';
import { listFiles, removeFile, type StoredFile } from '../store/files.ts';
import { importFile } from '../store/import.ts';
import { loadMarc8 } from '../store/marc8-tables.ts';
import { originPattern } from '../store/origins.ts';
import type { EffectiveSettings } from '../store/settings.ts';
import type { Subscription } from '../store/settings-sources.ts';
import { download } from './download.ts';
import { subscriptionName } from './services.ts';
import { type Check, type Checks, readChecks, writeChecks } from './subscription-checks.ts';

const HOUR = 3_600_000;
const FIRST_RETRY_MS = HOUR / 12;

let turn: Promise<unknown> = Promise.resolve();
let running: { url: string; stop: AbortController } | undefined;
let latest: EffectiveSettings | undefined;

function isDue(check: Check | undefined, isLoaded: boolean, askedAt: number): boolean {
  if (!check || askedAt > check.checkedAt) return true;
  const age = Math.abs(Date.now() - check.checkedAt);
  // A background that was stopped half-way tries again at once, but a file that always stops it must not loop.
  if (check.state === 'checking' && check.failures === 1) return true;
  if (check.failures > 0) return age >= Math.min(FIRST_RETRY_MS * 2 ** (check.failures - 1), 24 * HOUR);
  // Without a validator, every check is a whole download.
  return !isLoaded || age >= (check.etag || check.lastModified ? HOUR : 24 * HOUR);
}

/** Imports the file if it differs from the copy in use, and gives the facts of the new copy. */
async function load(file: Subscription, copy: Check | undefined, signal: AbortSignal): Promise<Partial<Check>> {
  const hasAccess = await browser.permissions.contains({ origins: [originPattern(file.url)] });
  const changed = await download(file.url, { known: copy, hasAccess, signal });
  if (!changed) return {};
  const { body, size, etag, lastModified } = changed;
  const source = { name: subscriptionName(file), size, stream: () => body };
  await importFile(source, { signal, subscription: file.url, loadMarc8 });
  return { etag, lastModified, loadedAt: Date.now() };
}

async function check(file: Subscription, stored: StoredFile | undefined, checks: Checks): Promise<void> {
  const before = checks[file.url];
  const copy = stored && before;
  const started = { ...copy, checkedAt: Date.now(), failures: (before?.failures ?? 0) + 1, cause: undefined };
  const note = (now: Check): Promise<void> => writeChecks(Object.assign(checks, { [file.url]: now }));
  const stop = new AbortController();
  running = { url: file.url, stop };
  await note({ ...started, state: 'checking' });
  try {
    // A new name takes a new import.
    const facts = await load(file, stored?.name === subscriptionName(file) ? copy : undefined, stop.signal);
    await note({ ...started, ...facts, state: 'current', failures: 0 });
  } catch (error) {
    await note({ ...started, state: 'failed', cause: messageOf(error) });
  } finally {
    stop.abort();
    running = undefined;
  }
}

function wants(settings: EffectiveSettings, url: string): boolean {
  // Settings that could not be read in full are no reason to throw a file away.
  const doubtful = settings.tooNew || settings.policyFaults.some((key) => key === 'files' || key === 'version');
  return doubtful || settings.subscriptions.some((file) => file.url === url);
}

async function refresh(settings: EffectiveSettings): Promise<void> {
  const [checks, files] = await Promise.all([readChecks(), listFiles()]);
  for (const { id, subscription } of files) if (subscription && !wants(settings, subscription)) await removeFile(id);
  const gone = Object.keys(checks).filter((url) => !wants(settings, url));
  for (const url of gone) delete checks[url];
  if (gone.length > 0) await writeChecks(checks);

  for (const file of settings.subscriptions) {
    // Newer settings have come, and have their own turn.
    if (settings !== latest) return;
    const stored = files.find(({ subscription }) => subscription === file.url);
    if (isDue(checks[file.url], stored !== undefined, settings.checkFilesAt)) await check(file, stored, checks);
  }
}

/**
 * Brings the store in line with the subscriptions. Call it from the background as often as you like: it asks only
 * for the files that are due. A file's failure is noted for the options page; only a store that will not open rejects.
 */
export function refreshSubscriptions(settings: EffectiveSettings): Promise<void> {
  latest = settings;
  if (running && !wants(settings, running.url)) running.stop.abort();
  const done = turn.then(() => stayingAwake(refresh(settings)));
  turn = done.catch(() => {});
  return done;
}
