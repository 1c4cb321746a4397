import { controlValue } from '../marc/record.ts';
import type { Adapter } from './source.ts';
import { quoted, sruAdapter } from './sru.ts';

const accessPoint = (words: string[]): string => `aut.accesspoint all ${quoted(words.join(' '))}`;

/** Without this, brief records are left out. */
const ANY_STATUS = 'aut.status any "validated sparse"';

/** The BnF's authority records, in UNIMARC. Its results are in no useful order. */
export function bnf(address: string): Adapter {
  return sruAdapter({
    url: address,
    version: '1.2',
    schema: 'unimarcxchange',
    scope: (use) => use ?? '',
    queries({ words, narrower, isPerson }, use) {
      const broad = accessPoint(words);
      // A well-known author is outnumbered by the records of their works.
      const persons = isPerson || use === 'name' ? [`${broad} and aut.type all "PEP"`] : [];
      return [broad, ...persons, ...narrower.map(accessPoint)].map((query) => `${query} and ${ANY_STATUS}`);
    },
    recordUrl(record) {
      const ark = /ark:\/12148\/cb\w+/.exec(controlValue(record, '003') ?? '')?.[0];
      return ark && `https://catalogue.bnf.fr/${ark}`;
    },
  });
}
