import { beforeEach, expect, test, vi } from 'vitest';
import { everyRecord, listFiles } from '../../../lib/store/files.ts';
import { dropGeneration, listGenerations } from '../../../lib/store/generation.ts';
import { importFile } from '../../../lib/store/import.ts';
import { lostFiles, markFiles } from '../../../lib/store/mark.ts';
import { openStoredIndex } from '../../../lib/store/stored-index.ts';
import { maintainStore } from '../../../lib/store/upkeep.ts';
import { person } from '../../support/authority-records.ts';
import { collect, emptyStore, evict, headingsFor, loadMarc8, xmlFile } from './support.ts';

vi.mock('webextension-polyfill', async () => ({ default: (await import('wxt/testing/fake-browser')).fakeBrowser }));

// Stands for a release with other rules, in which every key begins with the version.
const rules = vi.hoisted(() => ({ version: 1, onKeys: () => {} }));
vi.mock('../../../lib/authority/keys.ts', async (original) => {
  const keys = await original();
  return {
    ...keys,
    get KEYS_VERSION() {
      return rules.version;
    },
    identityKey: (record) => rules.version + keys.identityKey(record),
    indexKeys: (record) => keys.indexKeys(record).map((key) => rules.version + key),
    keysWithRepeats(record) {
      rules.onKeys();
      return keys.keysWithRepeats(record, keys.identityKey(record)).map((key) => rules.version + key);
    },
  };
});

vi.mock('../../../lib/authority/marc21/quick-keys.ts', () => ({ quickKeys: () => undefined }));

beforeEach(() => {
  Object.assign(rules, { version: 1, onKeys: () => {} });
  return emptyStore();
});

const twain = person('1', 'Twain, Mark', ['Clemens, Samuel']);
const orwell = person('2', 'Orwell, George', ['Blair, Eric']);
const load = (name, records, options) => importFile(xmlFile(name, records), { loadMarc8, ...options });
const keyVersions = async () => {
  const [postings] = await (await openStoredIndex()).scan([{ prefix: '', limit: 100 }]);
  return [...new Set(postings.map(({ key }) => key[0]))];
};

test('keys of an earlier version answer until they are rebuilt from the stored records', async () => {
  const { fileId } = await load('a.xml', [person('1', 'Twain, M.', ['Snodgrass, Quintus']), orwell]);
  await load('changes.xml', [twain], { changes: fileId });
  const [before] = await listFiles();
  const meanwhile = [];
  Object.assign(rules, { version: 2, onKeys: () => meanwhile.push(keyVersions()) });
  await maintainStore();
  expect([await meanwhile[0], await keyVersions()]).toEqual([['1'], ['2']]);
  expect(await listFiles()).toMatchObject([{ keysVersion: 2, records: 2, recordGeneration: before.recordGeneration }]);
  expect([await headingsFor('Clemens, Samuel'), await headingsFor('Snodgrass, Quintus')]).toEqual([
    ['Twain, Mark'],
    [],
  ]);
  expect(await listGenerations()).toHaveLength(2);

  const rebuilt = await listFiles();
  await maintainStore();
  expect(await listFiles()).toEqual(rebuilt);
});

test('a rebuild that fails leaves the old keys', async () => {
  await load('a.xml', [twain]);
  Object.assign(rules, { version: 2, onKeys: () => expect.unreachable('Stopped') });
  await expect(maintainStore()).rejects.toThrow('Stopped');
  expect(await keyVersions()).toEqual(['1']);
});

test('changes find their records in a file whose keys are still the old ones', async () => {
  const { fileId } = await load('a.xml', [person('1', 'Twain, M.'), orwell]);
  rules.version = 2;
  expect((await load('changes.xml', [twain], { changes: fileId })).changes).toMatchObject({ added: 0, replaced: 1 });
  expect(await collect(everyRecord(fileId))).toEqual([orwell, twain]);
});

test('evicted files are remembered until they are loaded again or dismissed', async () => {
  await load('a.xml', [twain]);
  await load('b.xml', [orwell]);
  await evict();
  await expect(openStoredIndex()).rejects.toMatchObject({ name: 'StoreError', code: 'evicted' });
  await maintainStore();
  await expect(openStoredIndex()).rejects.toMatchObject({ code: 'evicted' });
  await load('a.xml', [twain]);
  expect([await lostFiles(), (await openStoredIndex()).fileCount]).toEqual([['b.xml'], 1]);
  await markFiles({ lost: [] });
  expect(await lostFiles()).toEqual([]);
});

test('a file whose blocks have gone is an error, not an empty answer', async () => {
  await load('a.xml', [twain]);
  await dropGeneration((await listFiles())[0].keyGeneration);
  await expect(headingsFor('Clemens, Samuel')).rejects.toMatchObject({ code: 'evicted' });
  expect(await listGenerations()).toHaveLength(1);
});
