import {
  SERVICE_ADDRESSES,
  SERVICE_IDS,
  type ServiceId,
  type SruServer,
  type Subscription,
} from '../store/settings-sources.ts';

export interface Pace {
  /** The least time between the starts of two requests. */
  gapMs: number;
  perMinute?: number;
}

export interface Service {
  id: ServiceId;
  name: string;
  /** Who receives the headings. */
  host: string;
  address: string;
  pace: Pace;
}

const FACTS: Record<ServiceId, Pick<Service, 'name' | 'pace'>> = {
  // LC's guideline for all its applications; id.loc.gov has no figure of its own.
  lc: { name: 'Library of Congress', pace: { gapMs: 500, perMinute: 10 } },
  // The DNB and the BnF publish no limit, so they get IdRef's.
  gnd: { name: 'GND (Deutsche Nationalbibliothek)', pace: { gapMs: 1000 } },
  bnf: { name: 'Bibliothèque nationale de France', pace: { gapMs: 1000 } },
  idref: { name: 'IdRef (Abes)', pace: { gapMs: 1000 } },
};

/** For a library's own server. */
export const SRU_PACE: Pace = { gapMs: 100 };

function describe(id: ServiceId): Service {
  const address = SERVICE_ADDRESSES[id];
  return { id, ...FACTS[id], address, host: new URL(address).host };
}

export const SERVICES: Service[] = SERVICE_IDS.map(describe);

/** The service to offer first, for a language or a BCP 47 tag. */
export function serviceForLanguage(language: string): Service {
  const [primary] = language.toLowerCase().split(/[-_]/);
  if (primary === 'de') return describe('gnd');
  return describe(primary === 'fr' ? 'bnf' : 'lc');
}

export function sruName({ name, url }: SruServer): string {
  return name || new URL(url).host;
}

export function subscriptionName({ name, url }: Subscription): string {
  const { host, pathname } = new URL(url);
  const last = pathname.slice(pathname.lastIndexOf('/') + 1);
  // Decodes as a query is decoded, which never throws.
  return name || new URLSearchParams(`n=${last.replace(/[+&]/g, encodeURIComponent)}`).get('n') || host;
}
