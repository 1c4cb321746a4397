import browser from 'webextension-polyfill';
import type { Phrases } from '../wording/fill.ts';
import type { Language, WordingSet } from '../wording/languages.ts';

export const SETTINGS_VERSION = 1;

export interface Settings {
  language: Language | 'auto';
  wording: WordingSet;
  /** Shows suppressed references and explanations in the popover. */
  staffMode: boolean;
  /** The user's own phrases, by language and key. */
  phrases: Partial<Record<Language, Phrases>>;
  /** Catalogue profiles for local skins; `lib/catalogues` checks them. */
  profiles: unknown[];
  /** Origins granted for a live source or a subscribed file alone, where the overlay stays off. */
  sourceOnlyOrigins: string[];
}

export interface EffectiveSettings extends Settings {
  /** What the library's policy does not let the user change. `files` stands for the loaded files. */
  locked: (keyof Settings | 'files')[];
}

const DEFAULTS: Settings = {
  language: 'auto',
  wording: 'default',
  staffMode: false,
  phrases: {},
  profiles: [],
  sourceOnlyOrigins: [],
};

async function readStored(): Promise<Partial<Settings>> {
  return ((await browser.storage.local.get('settings')).settings as Partial<Settings> | undefined) ?? {};
}

export async function readSettings(): Promise<EffectiveSettings> {
  return { ...DEFAULTS, ...(await readStored()), locked: [] };
}

export async function changeSettings(change: Partial<Settings>): Promise<void> {
  await browser.storage.local.set({ settings: { ...(await readStored()), ...change, version: SETTINGS_VERSION } });
}

/** Calls back after every change, from any context. Returns the function that stops it. */
export function watchSettings(changed: (settings: EffectiveSettings) => void): () => void {
  const listener = (changes: object, area: string): void => {
    if (area === 'managed' || 'settings' in changes) void readSettings().then(changed);
  };
  browser.storage.onChanged.addListener(listener);
  return () => browser.storage.onChanged.removeListener(listener);
}
