import { openDB } from 'idb';
import { beforeAll, expect, test, vi } from 'vitest';
import { indexKeys } from '../../../lib/authority/keys.ts';
import { everyRecord, listFiles, readReport } from '../../../lib/store/files.ts';
import { interruptedImports } from '../../../lib/store/leftovers.ts';
import { openStoredIndex } from '../../../lib/store/stored-index.ts';
import { maintainStore } from '../../../lib/store/upkeep.ts';
import dump from '../../fixtures/store-v1.json' with { type: 'json' };
import { collect, headingsFor } from './support.ts';
import { namesAfterChanges, switchedOff } from './version-1-records.ts';

vi.mock('webextension-polyfill', async () => ({ default: (await import('wxt/testing/fake-browser')).fakeBrowser }));

beforeAll(async () => {
  for (const { name, version, stores } of dump) {
    const upgrade = (database) => {
      for (const { name, keyPath, rows } of stores) {
        const store = database.createObjectStore(name, { keyPath });
        for (const { key, value, base64 } of rows) {
          store.put(value ?? new Uint8Array(Buffer.from(base64, 'base64')), keyPath ? undefined : key);
        }
      }
    };
    (await openDB(name, version, { upgrade })).close();
  }
});

test('a version 1 store opens with its files, records, reports and interrupted imports', async () => {
  const files = await listFiles();
  expect(files).toMatchObject([
    { name: 'off.xml', enabled: false, subscription: 'https://library.example/off.xml', records: 1 },
    { name: 'names.xml', enabled: true, records: 202, deleted: 1 },
  ]);
  expect(await collect(everyRecord(files[0].id))).toEqual(switchedOff);
  expect(await collect(everyRecord(files[1].id))).toEqual(namesAfterChanges);
  expect(await readReport(files[1].id)).toMatchObject({ name: 'changes.xml', changes: { replaced: 1, deleted: 1 } });
  expect(await interruptedImports()).toMatchObject([{ name: 'cut-short.mrc' }]);
});

test('after an update its keys are those of today; if not, KEYS_VERSION should have been raised', async () => {
  await maintainStore();
  const [postings] = await (await openStoredIndex()).scan([{ prefix: '', limit: 10_000 }]);
  expect(postings.map(({ key }) => key).sort()).toEqual(
    namesAfterChanges.flatMap((record) => indexKeys(record)).sort(),
  );
  expect(await headingsFor('Clemens, Samuel')).toEqual(['Twain, Mark']);
  expect([await headingsFor('Blair, Eric'), await headingsFor('Evans, Mary Ann')]).toEqual([[], []]);
});
