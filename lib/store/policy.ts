import * as v from 'valibot';
import { parseWordingFile } from '../wording/wording-file.ts';
import { originPattern } from './origins.ts';
import { AddressSchema, neededOrigins, SERVICE_IDS, type Subscription, sruId } from './settings-sources.ts';
import {
  DEFAULTS,
  listOf,
  type OwnSettings,
  one,
  READERS,
  type Reader,
  type Readers,
  readFields,
  type Settings,
} from './settings-values.ts';

const POLICY_VERSION = 1;

export const LOCKABLE = [
  'files',
  'sources',
  'sruServers',
  'language',
  'wording',
  'staffMode',
  'phrases',
  'profiles',
] as const;

export type Lock = keyof Settings | 'files';

/** The keys of public/managed-schema.json. */
interface Managed extends Pick<Settings, 'language' | 'wording' | 'staffMode' | 'phrases' | 'profiles' | 'sruServers'> {
  version: number;
  files: Subscription[];
  sources: string[];
  catalogues: string[];
  locked: Lock[];
}

export interface Policy {
  /** The defaults, with the policy's values in their place. */
  presets: Settings;
  locked: Lock[];
  /** The keys in which something could not be used. */
  faults: string[];
}

/** Policy tools differ in whether they can nest objects, so an exported file may also come as its text. */
function exportedFile<T>(parse: (text: string) => T): Reader<T> {
  return (value, fault) => {
    try {
      return parse(typeof value === 'string' ? value : JSON.stringify(value));
    } catch {
      fault();
      return undefined;
    }
  };
}

export const POLICY_READERS: Readers<Managed> = {
  version: one(v.literal(POLICY_VERSION)),
  files: READERS.subscriptions,
  sources: listOf(one(v.picklist(SERVICE_IDS))),
  sruServers: READERS.sruServers,
  catalogues: listOf(one(AddressSchema)),
  language: READERS.language,
  wording: READERS.wording,
  staffMode: READERS.staffMode,
  phrases: exportedFile(parseWordingFile),
  profiles: listOf(exportedFile((text) => v.parse(v.looseObject({}), JSON.parse(text)))),
  locked: listOf(one(v.picklist(LOCKABLE))),
};

export function parsePolicy(managed: unknown): Policy {
  const { values, faults } = readFields(POLICY_READERS, managed);
  // Of a newer policy only the locks hold: a public terminal must not open up because its extension is old.
  const usable: Partial<Managed> = faults.includes('version') ? { locked: values.locked } : values;
  const { version: _, files = [], sources = [], catalogues = [], locked = [], ...plain } = usable;
  const on = [...sources, ...(plain.sruServers ?? []).map(sruId)];
  const presets = {
    ...DEFAULTS,
    ...plain,
    subscriptions: files,
    sources: Object.fromEntries(on.map((id) => [id, true])),
  };
  const overlay = catalogues.map(originPattern);
  presets.sourceOnlyOrigins = neededOrigins(presets).filter((origin) => !overlay.includes(origin));

  const locks = new Set(locked);
  if (locks.has('files')) locks.add('subscriptions');
  if (locks.has('sources')) locks.add('sruServers');
  return { presets, locked: [...locks], faults };
}

/** Storage does not keep the order of an object's keys. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

function without<T>(items: T[], others: T[], identity: (item: T) => string = canonical): T[] {
  const taken = new Set(others.map(identity));
  return items.filter((item) => !taken.has(identity(item)));
}

const byUrl = ({ url }: { url: string }): string => url;

function differing<T>(
  values: Readonly<Record<string, T>>,
  presets: Readonly<Record<string, T>> = {},
): Record<string, T> {
  return Object.fromEntries(Object.entries(values).filter(([key, value]) => presets[key] !== value));
}

/** The settings in force. The user's value beats a preset unless it is locked; lists hold the entries of both. */
export function applyPolicy({ overlayOrigins = [], ...stored }: OwnSettings, { presets, locked }: Policy): Settings {
  const own: Partial<Settings> = { ...stored };
  for (const key of locked) if (key !== 'files') delete own[key];
  const phrases = { ...presets.phrases };
  for (const language of Object.keys(own.phrases ?? {}) as (keyof typeof phrases)[]) {
    phrases[language] = { ...phrases[language], ...own.phrases?.[language] };
  }
  return {
    ...presets,
    ...own,
    phrases,
    sources: { ...presets.sources, ...own.sources },
    profiles: [...without(own.profiles ?? [], presets.profiles), ...presets.profiles],
    sruServers: [...presets.sruServers, ...without(own.sruServers ?? [], presets.sruServers, byUrl)],
    subscriptions: [...presets.subscriptions, ...without(own.subscriptions ?? [], presets.subscriptions, byUrl)],
    sourceOnlyOrigins: [
      ...new Set([...(own.sourceOnlyOrigins ?? []), ...without(presets.sourceOnlyOrigins, overlayOrigins)]),
    ],
  };
}

/** The part of a change that is the user's own. Presets are not copied, so a later policy still reaches this desk. */
export function ownPart(change: Partial<Settings>, { presets }: Policy): OwnSettings {
  const own: OwnSettings = { ...change };
  if (change.sources) own.sources = differing(change.sources, presets.sources);
  if (change.profiles) own.profiles = without(change.profiles, presets.profiles);
  if (change.sruServers) own.sruServers = without(change.sruServers, presets.sruServers, byUrl);
  if (change.subscriptions) own.subscriptions = without(change.subscriptions, presets.subscriptions, byUrl);
  if (change.sourceOnlyOrigins) own.overlayOrigins = without(presets.sourceOnlyOrigins, change.sourceOnlyOrigins);
  if (change.phrases) {
    own.phrases = {};
    for (const language of Object.keys(change.phrases) as (keyof Settings['phrases'])[]) {
      own.phrases[language] = differing(change.phrases[language] ?? {}, presets.phrases[language]);
    }
  }
  return own;
}
