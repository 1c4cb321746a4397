import { toXml } from '../../support/marcxml.ts';
import 'fake-indexeddb/auto';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { indexKeys } from '../../../lib/authority/keys.ts';
import { dataFields, subfield } from '../../../lib/marc/record.ts';
import { openStoredIndex } from '../../../lib/store/stored-index.ts';
import { person } from '../../support/authority-records.ts';

export const loadMarc8 = () => Promise.reject(new Error('These files are UTF-8.'));

export const source = (name, content) => new File([content], name);
export const xmlFile = (name, records) => source(name, toXml(records));

/** Every database goes, as in an eviction; extension storage stays. */
export async function evict() {
  for (const { name } of await indexedDB.databases()) {
    await new Promise((resolve) => {
      indexedDB.deleteDatabase(name).onsuccess = resolve;
    });
  }
}

export async function emptyStore() {
  await evict();
  await fakeBrowser.storage.local.clear();
}

export async function collect(batches) {
  const all = [];
  for await (const batch of batches) all.push(...batch);
  return all;
}

/** The headings of the records that a text leads to through the store's keys, highest-ranking file first. */
export async function headingsFor(text) {
  const index = await openStoredIndex();
  const keys = indexKeys(person('none', 'Nobody, At All', [text])).filter(
    (key) => !indexKeys(person('none', 'Nobody, At All')).includes(key),
  );
  const found = await index.scan(keys.map((prefix) => ({ prefix, limit: 50 })));
  const records = await index.read([...new Set(found.flat().map(({ locator }) => locator))]);
  return records.map(({ record }) => subfield(dataFields(record, '100')[0], 'a'));
}
