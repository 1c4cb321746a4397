import { type ServiceId, type SourceSettings, sruId } from '../store/settings-sources.ts';
import { bnf } from './bnf.ts';
import { gnd } from './gnd.ts';
import { idref } from './idref.ts';
import { lc } from './lc.ts';
import { type Pace, SERVICES, SRU_PACE, sruName } from './services.ts';
import type { Adapter } from './source.ts';
import { sru } from './sru.ts';

export const ADAPTERS: Record<ServiceId, (address: string) => Adapter> = { lc, gnd, bnf, idref };

export interface Source {
  id: string;
  name: string;
  url: string;
  pace: Pace;
  adapter: Adapter;
}

/** The sources that are on: the library's own servers, then the national services. */
export function sourcesOn(settings: SourceSettings, addresses: Partial<Record<ServiceId, string>> = {}): Source[] {
  const own = settings.sruServers.map((server) => ({
    id: sruId(server),
    name: sruName(server),
    url: server.url,
    pace: SRU_PACE,
    adapter: sru(server),
  }));
  const national = SERVICES.map(({ id, name, pace, address }) => ({
    id,
    name,
    url: address,
    pace,
    adapter: ADAPTERS[id](addresses[id] ?? address),
  }));
  return [...own, ...national].filter(({ id }) => settings.sources[id]);
}

export function sourceNames(settings: SourceSettings): string[] {
  return sourcesOn(settings).map(({ name }) => name);
}
