import * as v from 'valibot';
import { originPattern, webAddress } from './origins.ts';

/** Here and not in lib/sources, because the settings keep the overlay off the hosts that a policy names. */
export const SERVICE_ADDRESSES = {
  lc: 'https://id.loc.gov/authorities',
  gnd: 'https://services.dnb.de/sru/authorities',
  bnf: 'https://catalogue.bnf.fr/api/SRU',
  idref: 'https://www.idref.fr',
} as const;

export type ServiceId = keyof typeof SERVICE_ADDRESSES;
export const SERVICE_IDS = Object.keys(SERVICE_ADDRESSES) as ServiceId[];

export const SRU_DEFAULTS = { index: 'cql.serverChoice', schema: 'marcxml' } as const;

const isWebAddress = v.check((text: string) => webAddress(text) !== undefined);
const text = v.pipe(v.string(), v.trim());
const optionalText = v.optional(text);

export const AddressSchema = v.pipe(
  text,
  isWebAddress,
  v.transform((address) => new URL(address).href),
);

export const SruServerSchema = v.object({
  url: AddressSchema,
  name: optionalText,
  // The index is written into the query unquoted.
  index: v.optional(v.pipe(text, v.regex(/^[\p{L}\d][\p{L}\d._-]*$/u))),
  schema: optionalText,
  /** The address of a record's own page, with `{id}` for its control number. */
  recordUrl: v.optional(v.pipe(text, isWebAddress, v.includes('{id}'))),
});
export type SruServer = v.InferOutput<typeof SruServerSchema>;

export const SubscriptionSchema = v.object({ url: AddressSchema, name: optionalText });
export type Subscription = v.InferOutput<typeof SubscriptionSchema>;

export interface SourceSettings {
  /** Which live sources are on, by id: a built-in service's, or `sruId` of a server. */
  sources: Record<string, boolean>;
  sruServers: SruServer[];
  subscriptions: Subscription[];
}

export function sruId(server: Pick<SruServer, 'url'>): string {
  return `sru:${server.url}`;
}

/** Known from the id alone, so that a click can ask for it without reading anything first. */
export function sourceOrigin(id: string): string {
  const service = SERVICE_IDS.find((candidate) => candidate === id);
  return originPattern(service ? SERVICE_ADDRESSES[service] : id.replace(/^sru:/, ''));
}

/** The addresses of the sources that are on, and of the subscribed files. */
export function neededUrls({ sources, sruServers, subscriptions }: SourceSettings): string[] {
  return [
    ...SERVICE_IDS.filter((id) => sources[id]).map((id) => SERVICE_ADDRESSES[id]),
    ...[...sruServers.filter((server) => sources[sruId(server)]), ...subscriptions].map(({ url }) => url),
  ];
}

export function neededOrigins(settings: SourceSettings): string[] {
  return [...new Set(neededUrls(settings).map(originPattern))];
}
