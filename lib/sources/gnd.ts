import { controlValue } from '../marc/record.ts';
import type { Adapter } from './source.ts';
import { quoted, sruAdapter } from './sru.ts';

const each = (index: string, words: string[]): string => words.map((word) => `${index}=${quoted(word)}`).join(' and ');

/** The GND, through the SRU service of the Deutsche Nationalbibliothek. */
export function gnd(address: string): Adapter {
  return sruAdapter({
    url: address,
    version: '1.1',
    // The default is RDF.
    schema: 'MARC21-xml',
    scope: (use) => use ?? '',
    queries({ words, narrower, isPerson }, use) {
      // All words of the record, which also finds the records that trace the heading.
      const broad = each('WOE', words);
      const [fullest = words] = narrower;
      const ofType = (type: string): string => `${each('WOE', fullest)} and BBG=${type}*`;
      const person = `${each('PER', words)} and BBG=Tp*`;
      if (use === 'series') return [broad, ofType('Tu')];
      if (isPerson) return [broad, ofType('Tp'), person];
      if (use === 'name') return [broad, person, ofType('Tb')];
      return [broad, `${broad} and BBG=Ts*`, `${broad} and BBG=Tg*`, ofType('Tb'), person];
    },
    recordUrl(record) {
      const number = controlValue(record, '001')?.trim();
      return number && `https://d-nb.info/${encodeURIComponent(number)}`;
    },
  });
}
