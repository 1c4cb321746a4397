import * as v from 'valibot';
import type { Phrases } from '../wording/fill.ts';
import { LANGUAGES, type Language, WORDING_SETS, type WordingSet } from '../wording/languages.ts';
import { type SourceSettings, SruServerSchema, SubscriptionSchema } from './settings-sources.ts';

export interface Settings extends SourceSettings {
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
  /** When the user last asked for the subscribed files to be checked. Changing it wakes the background. */
  checkFilesAt: number;
}

/** What is stored: the user's own values, without the policy's. */
export interface OwnSettings extends Partial<Settings> {
  /** Hosts of the policy's sources and files on which the user has turned the overlay on. */
  overlayOrigins?: string[];
}

export const DEFAULTS: Settings = {
  language: 'auto',
  wording: 'default',
  staffMode: false,
  phrases: {},
  profiles: [],
  sourceOnlyOrigins: [],
  sources: {},
  sruServers: [],
  subscriptions: [],
  checkFilesAt: 0,
};

/** Gives what is sound in a value, or undefined, and calls `fault` for whatever it drops. */
export type Reader<T> = (value: unknown, fault: () => void) => T | undefined;
export type Readers<T> = { [Key in keyof T]-?: Reader<Exclude<T[Key], undefined>> };

export function one<T>(schema: v.GenericSchema<unknown, T>): Reader<T> {
  return (value, fault) => {
    const result = v.safeParse(schema, value);
    if (!result.success) fault();
    return result.success ? result.output : undefined;
  };
}

export function listOf<T>(item: Reader<T>): Reader<T[]> {
  return (value, fault) =>
    one(v.array(v.unknown()))(value, fault)
      ?.map((each) => item(each, fault))
      .filter((each) => each !== undefined);
}

function recordOf<T>(item: Reader<T>, keys: v.GenericSchema<string> = v.string()): Reader<Record<string, T>> {
  return (value, fault) => {
    const record = one(v.record(v.string(), v.unknown()))(Array.isArray(value) ? null : value, fault);
    const entries = Object.entries(record ?? {}).flatMap(([key, each]) => {
      const read = one(keys)(key, fault) === undefined ? undefined : item(each, fault);
      return read === undefined ? [] : [[key, read] as const];
    });
    return record && Object.fromEntries(entries);
  };
}

/** Reads each known key by itself, so that a bad value costs only that value. */
export function readFields<T>(readers: Readers<T>, raw: unknown): { values: Partial<T>; faults: string[] } {
  const values: Partial<T> = {};
  const faults = new Set<string>();
  const fields: Record<string, unknown> = typeof raw === 'object' ? { ...raw } : {};
  for (const key of Object.keys(readers) as (keyof T & string)[]) {
    const value = fields[key] === undefined ? undefined : readers[key](fields[key], () => faults.add(key));
    if (value !== undefined) values[key] = value;
  }
  return { values, faults: [...faults] };
}

export const READERS: Readers<OwnSettings> = {
  language: one(v.picklist(['auto', ...LANGUAGES])),
  wording: one(v.picklist(WORDING_SETS)),
  staffMode: one(v.boolean()),
  phrases: recordOf(recordOf(one(v.string())), v.picklist(LANGUAGES)),
  profiles: listOf(one(v.unknown())),
  sourceOnlyOrigins: listOf(one(v.string())),
  overlayOrigins: listOf(one(v.string())),
  sources: recordOf(one(v.boolean())),
  sruServers: listOf(one(SruServerSchema)),
  subscriptions: listOf(one(SubscriptionSchema)),
  checkFilesAt: one(v.number()),
};
