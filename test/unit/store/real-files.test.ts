import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { classify } from '../../../lib/authority/classify.ts';
import { identityKey, indexKeys } from '../../../lib/authority/keys.ts';
import { readRecords } from '../../../lib/marc/read.ts';
import { everyRecord } from '../../../lib/store/files.ts';
import { importFile } from '../../../lib/store/import.ts';
import { openStoredIndex } from '../../../lib/store/stored-index.ts';
import { hasShared, shared } from '../../support/shared.ts';
import { collect, emptyStore, source } from './support.ts';

vi.mock('webextension-polyfill', async () => ({ default: (await import('wxt/testing/fake-browser')).fakeBrowser }));

const loadMarc8 = async () => JSON.parse(readFileSync(new URL('../../../public/marc8.json', import.meta.url), 'utf8'));
const paths = hasShared ? globSync(shared('data/authorities/*/*')) : ['no real files'];

describe.skipIf(!hasShared)('a real file', () => {
  test.each(paths.map((path) => [basename(path), path]))(
    '%s is stored as read, with all its keys, or refused by name',
    async (name, path) => {
      await emptyStore();
      const file = source(name, readFileSync(path));
      const importing = importFile(file, { loadMarc8 });
      if (name.includes('INTERMARC')) return expect(importing).rejects.toThrow('INTERMARC');
      if (name.includes('iish')) return expect(importing).rejects.toThrow('No record in this file has a heading');
      const { fileId } = await importing;

      const read = (await collect(readRecords(file.stream(), { loadMarc8 }))).flatMap((item) => item.parse?.() ?? []);
      const usable = read.filter((record) => ['authority', 'deleted'].includes(classify(record)));
      const latest = new Map(usable.map((record) => [identityKey(record) ?? record, record]));
      const expected = usable.filter((record) => latest.get(identityKey(record) ?? record) === record);
      expect(JSON.stringify(await collect(everyRecord(fileId))) === JSON.stringify(expected)).toBe(true);
      const [postings] = await (await openStoredIndex()).scan([{ prefix: '', limit: Number.POSITIVE_INFINITY }]);
      expect(postings.map(({ key }) => key).sort()).toEqual(expected.flatMap((record) => indexKeys(record)).sort());
    },
  );
});
