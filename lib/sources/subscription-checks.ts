import * as v from 'valibot';
import browser from 'webextension-polyfill';

const KEY = 'subscriptionChecks';
const VERSION = 1;

const CheckSchema = v.object({
  /** `checking` is also what a background that was stopped half-way leaves behind. */
  state: v.picklist(['checking', 'current', 'failed']),
  /** When the last check began. */
  checkedAt: v.number(),
  /** Checks in a row that did not end well. */
  failures: v.number(),
  cause: v.optional(v.string()),
  /** These three describe the copy in use. */
  loadedAt: v.optional(v.number()),
  etag: v.optional(v.string()),
  lastModified: v.optional(v.string()),
});

export type Check = v.InferOutput<typeof CheckSchema>;
/** By the address of the file. */
export type Checks = Record<string, Check>;

const StoredSchema = v.object({ version: v.number(), checks: v.unknown() });

export async function readChecks(): Promise<Checks> {
  const stored = (await browser.storage.local.get(KEY))[KEY];
  if (!v.is(StoredSchema, stored)) return {};
  if (stored.version > VERSION) {
    throw new Error('A newer version of See Also looks after these files. They are untouched; update the extension.');
  }
  return v.parse(v.fallback(v.record(v.string(), CheckSchema), {}), stored.checks);
}

export function writeChecks(checks: Checks): Promise<void> {
  return browser.storage.local.set({ [KEY]: { version: VERSION, checks } });
}

export function watchChecks(changed: () => void): () => void {
  const listener = (changes: object): void => {
    if (KEY in changes) changed();
  };
  browser.storage.onChanged.addListener(listener);
  return () => browser.storage.onChanged.removeListener(listener);
}
