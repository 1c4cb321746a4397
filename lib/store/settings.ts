import browser from 'webextension-polyfill';
import { applyPolicy, type Lock, ownPart, type Policy, parsePolicy } from './policy.ts';
import { neededUrls } from './settings-sources.ts';
import { loadSettings, saveSettings } from './settings-storage.ts';
import { READERS, readFields, type Settings } from './settings-values.ts';

export type { Settings };

const SETTINGS_VERSION = 1;

export interface EffectiveSettings extends Settings {
  /** What the library's policy does not let the user change. `files` stands for the loaded files. */
  locked: Lock[];
  /** The addresses of the live sources and subscribed files that come from the policy. */
  presetUrls: string[];
  /** The keys of the policy in which something could not be used. */
  policyFaults: string[];
  /** A newer See Also wrote the settings. They cannot be changed, and stay as they are. */
  tooNew: boolean;
}

class SettingsError extends Error {
  override name = 'SettingsError';
}

type Stored = Record<string, unknown>;

const HELD = 'held-origin:';

async function readStored(): Promise<Stored> {
  const settings = await loadSettings();
  return typeof settings === 'object' ? { ...settings } : {};
}

async function readPolicy(): Promise<Policy> {
  try {
    return parsePolicy(await browser.storage.managed.get(null));
  } catch {
    // Firefox throws where no policy is set.
    return parsePolicy({});
  }
}

async function heldOrigins(): Promise<string[]> {
  const session = await browser.storage.session.get(null);
  return Object.keys(session).flatMap((key) => (key.startsWith(HELD) ? [key.slice(HELD.length)] : []));
}

/**
 * Counts an origin as source-only until the returned function is called. It reads nothing first, so it
 * reaches the browser ahead of a permission request made in the same click.
 */
export function holdOverlayOff(origin: string): () => Promise<void> {
  const held = browser.storage.session.set({ [HELD + origin]: true });
  return () => held.then(() => browser.storage.session.remove(HELD + origin));
}

function effective(stored: Stored, policy: Policy): EffectiveSettings {
  return {
    ...applyPolicy(readFields(READERS, stored).values, policy),
    locked: policy.locked,
    presetUrls: neededUrls(policy.presets),
    policyFaults: policy.faults,
    tooNew: Number(stored.version) > SETTINGS_VERSION,
  };
}

export async function readSettings(): Promise<EffectiveSettings> {
  // In this order, because an origin is stored before its hold is let go.
  const held = await heldOrigins();
  const settings = effective(...(await Promise.all([readStored(), readPolicy()])));
  return { ...settings, sourceOnlyOrigins: [...new Set([...settings.sourceOnlyOrigins, ...held])] };
}

/**
 * Stores a change, or throws `SettingsError` and stores none of it. Give a function where the change builds
 * on the present value: pages and the background take turns, so none overwrites another's.
 */
export function changeSettings(
  change: Partial<Settings> | ((settings: EffectiveSettings) => Partial<Settings>),
): Promise<void> {
  const write = async (): Promise<void> => {
    const [stored, policy] = await Promise.all([readStored(), readPolicy()]);
    const settings = effective(stored, policy);
    if (settings.tooNew) {
      throw new SettingsError('A newer version of See Also saved these settings. Update See Also to change them.');
    }
    const wanted = typeof change === 'function' ? change(settings) : change;
    const locked = policy.locked.find((key) => key in wanted);
    if (locked) throw new SettingsError(`Your library has locked this setting (${locked}).`);
    const { values, faults } = readFields(READERS, ownPart(wanted, policy));
    if (faults.length > 0) throw new SettingsError(`This is not a possible value for ${faults.join(', ')}.`);
    await saveSettings({ ...stored, ...values, version: SETTINGS_VERSION });
  };
  return navigator.locks ? navigator.locks.request('settings', write) : write();
}

/** Calls back after every change, from any context. Returns the function that stops it. */
export function watchSettings(changed: (settings: EffectiveSettings) => void): () => void {
  const listener = (changes: object, area: string): void => {
    if (area === 'managed' || 'settings' in changes) void readSettings().then(changed);
  };
  browser.storage.onChanged.addListener(listener);
  return () => browser.storage.onChanged.removeListener(listener);
}
