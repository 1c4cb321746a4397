import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { readRecords } from '../../../lib/marc/read.ts';
import { exportFile } from '../../../lib/store/export.ts';
import {
  everyRecord,
  listFiles,
  moveFile,
  readReport,
  removeFile,
  switchFile,
  watchFiles,
} from '../../../lib/store/files.ts';
import { listGenerations, readBlock } from '../../../lib/store/generation.ts';
import { importFile } from '../../../lib/store/import.ts';
import { interruptedImports } from '../../../lib/store/leftovers.ts';
import { MAX_REMARKS } from '../../../lib/store/report.ts';
import { openStoredIndex } from '../../../lib/store/stored-index.ts';
import { dataField, inventedFile, person, toIso } from '../../support/authority-records.ts';
import { collect, emptyStore, headingsFor, loadMarc8, source, xmlFile } from './support.ts';

vi.mock('webextension-polyfill', async () => ({ default: (await import('wxt/testing/fake-browser')).fakeBrowser }));
beforeEach(emptyStore);

const twain = person('1', 'Twain, Mark', ['Clemens, Samuel']);
const orwell = person('2', 'Orwell, George', ['Blair, Eric']);
const eliot = person('3', 'Eliot, George', ['Evans, Mary Ann']);
const book = {
  leader: '00000nam a2200000 a 4500',
  fields: [{ tag: '001', value: 'b1' }, dataField('245', ['a', 'Emma'])],
};
const load = (name, records, options) => importFile(xmlFile(name, records), { loadMarc8, ...options });
const names = async () => (await listFiles()).map(({ name }) => name);

describe('an import', () => {
  test('keeps records whole, also one without a leader or too long for ISO 2709', async () => {
    const long = { ...orwell, fields: [...orwell.fields, dataField('670', ['a', 'Ж'.repeat(150_000)])] };
    const records = [long, twain, { ...eliot, leader: '' }];
    const { fileId } = await load('a.xml', records);
    expect(await collect(everyRecord(fileId))).toEqual(records);
    expect(await headingsFor('Evans, Mary Ann')).toEqual(['Eliot, George']);
  });

  test('takes less room than the ISO 2709 file', async () => {
    const iso = inventedFile(2000);
    await importFile(source('a.mrc', iso), { loadMarc8 });
    const [{ records, recordBytes, keyBytes }] = await listFiles();
    expect(records).toBe(2000);
    expect(recordBytes + keyBytes).toBeLessThan(iso.length * 0.7);
  });

  test('reports what it skipped and where, listing only the first of a kind', async () => {
    const cut = toIso(orwell).subarray(0, 60);
    const content = Buffer.concat([toIso(twain), ...Array(MAX_REMARKS + 5).fill(toIso(book)), cut]);
    const report = await importFile(source('a.mrc', content), { loadMarc8 });
    expect(report.counts).toMatchObject({ authority: 1, bibliographic: MAX_REMARKS + 5, damaged: 1 });
    expect(report.remarks).toHaveLength(MAX_REMARKS + 1);
    const first = (kind) => report.remarks.find((remark) => remark.kind === kind);
    expect(first('bibliographic')).toMatchObject({ where: { record: 2, byte: toIso(twain).length } });
    expect(first('damaged')).toMatchObject({ where: { byte: content.length - cut.length } });
    expect(await readReport(report.fileId)).toEqual(report);
  });

  test('keeps the notice of a cut-off end, however many came before', async () => {
    const wrongLength = Buffer.concat([Buffer.from('00030'), toIso(twain).subarray(5)]);
    const packed = gzipSync(Buffer.concat([...Array(MAX_REMARKS + 5).fill(wrongLength), inventedFile(500)]));
    const { remarks } = await importFile(source('a.gz', packed.subarray(0, -100)), { loadMarc8 });
    const notices = remarks.filter(({ kind }) => kind === 'notice');
    expect(notices).toHaveLength(MAX_REMARKS);
    expect(notices.at(-1).message).toMatch(/cut off/);
  });

  test('lets the later of two records with one control number win', async () => {
    const report = await load('a.xml', [twain, orwell, person('1', 'Twain, M.', ['Snodgrass, Quintus'])]);
    expect(await headingsFor('Clemens, Samuel')).toEqual([]);
    expect(await headingsFor('Snodgrass, Quintus')).toEqual(['Twain, M.']);
    expect([report.repeated, (await listFiles())[0].records]).toEqual([1, 2]);
  });

  test('replaces the file of the same name, and leaves none of it behind', async () => {
    const first = await load('a.xml', [twain]);
    expect(await load('a.xml', [orwell])).toMatchObject({ fileId: first.fileId, replacedFile: true });
    expect([await headingsFor('Clemens, Samuel'), await headingsFor('Blair, Eric')]).toEqual([[], ['Orwell, George']]);
    expect(await listGenerations()).toHaveLength(2);
  });

  test('of a subscribed file replaces only that address, and keeps its place and switch', async () => {
    const subscription = 'https://library.example/a.xml';
    const { fileId } = await load('a.xml', [twain], { subscription });
    await load('a.xml', [orwell]);
    await switchFile(fileId, false);
    await load('renamed.xml', [eliot], { subscription });
    expect(await listFiles()).toMatchObject([{ name: 'a.xml' }, { id: fileId, name: 'renamed.xml', enabled: false }]);
  });

  test('waits for the one before it', async () => {
    const steps = [];
    const watched = (name) => load(name, [twain], { onProgress: ({ phase }) => steps.push(`${name} ${phase}`) });
    await Promise.all([watched('a'), watched('b')]);
    expect(steps.indexOf('b waiting')).toBeLessThan(steps.indexOf('a finishing'));
    expect(steps.indexOf('b reading')).toBeGreaterThan(steps.indexOf('a finishing'));
    expect(await names()).toEqual(['b', 'a']);
  });
});

describe('an import that fails', () => {
  const large = inventedFile(3000);
  const cancelAt = (phase) => {
    const cancel = new AbortController();
    return { signal: cancel.signal, onProgress: (progress) => progress.phase === phase && cancel.abort() };
  };
  async function* brokenOff() {
    yield large;
    throw new Error('The connection was lost.');
  }

  describe.each(['replacing', 'changing'])('while %s a file leaves it as it was', (mode) => {
    test.each([
      ['empty', source('a', ''), {}, /empty/],
      ['not MARC', source('a', 'Dear colleague,\nhere is the file.'), {}, /not a MARC file/],
      ['bibliographic', xmlFile('a', [book]), {}, /bibliographic/],
      ['broken off', { name: 'a', stream: () => ReadableStream.from(brokenOff()) }, {}, /connection was lost/],
      ['cancelled in the queue', source('a', large), cancelAt('waiting'), /aborted/],
      ['cancelled while reading', source('a', large), cancelAt('reading'), /aborted/],
      ['cancelled while indexing', source('a', large), cancelAt('indexing'), /aborted/],
    ])('%s', async (_name, file, options, message) => {
      const { fileId } = await load('a', [twain]);
      const before = await listFiles();
      const changes = mode === 'changing' ? fileId : undefined;
      await expect(importFile(file, { loadMarc8, changes, ...options })).rejects.toThrow(message);
      expect(await listFiles()).toEqual(before);
      expect(await headingsFor('Clemens, Samuel')).toEqual(['Twain, Mark']);
      expect(await listGenerations()).toHaveLength(2);
      await expect(readBlock(before[0].recordGeneration, before[0].recordBlocks)).rejects.toThrow();
      expect(await interruptedImports()).toEqual([]);
    });
  });
});

describe('a file of changes', () => {
  test('adds, replaces and deletes by control number, time after time', async () => {
    const { fileId } = await load('a.xml', [twain, orwell]);
    const corrected = person('1', 'Twain, M.', ['Snodgrass, Quintus'], 'c');
    const deleted = person('2', 'Orwell, George', [], 'd');
    const unknown = person('9', 'Never, Loaded', [], 'd');
    const first = await load('week1.xml', [twain, corrected, deleted, eliot, unknown], { changes: fileId });
    expect(first).toMatchObject({ changes: { to: 'a.xml', added: 1, replaced: 1, deleted: 1 }, repeated: 1 });
    expect(await listFiles()).toMatchObject([{ name: 'a.xml', records: 2, deleted: 2 }]);
    expect(await collect(everyRecord(fileId))).toEqual([corrected, deleted, eliot, unknown]);
    expect([await headingsFor('Clemens, Samuel'), await headingsFor('Blair, Eric')]).toEqual([[], []]);

    const second = await load('week2.xml', [orwell], { changes: fileId });
    expect(second.changes).toMatchObject({ added: 1, replaced: 0, deleted: 0 });
    expect(await listFiles()).toMatchObject([{ records: 3, deleted: 1 }]);
    expect(await collect(everyRecord(fileId))).toEqual([corrected, eliot, unknown, orwell]);
    expect(await headingsFor('Blair, Eric')).toEqual(['Orwell, George']);
    expect(await headingsFor('Snodgrass, Quintus')).toEqual(['Twain, M.']);
  });

  test('does not bring back a file that was removed meanwhile', async () => {
    const { fileId } = await load('a.xml', [twain]);
    async function* slow() {
      await removeFile(fileId);
      yield toIso(orwell);
    }
    const file = { name: 'week1.mrc', stream: () => ReadableStream.from(slow()) };
    await expect(importFile(file, { loadMarc8, changes: fileId })).rejects.toThrow('removed');
    expect([await listFiles(), await listGenerations()]).toEqual([[], []]);
  });
});

describe('loaded files', () => {
  test('are ordered, switched and removed, and each change is announced', async () => {
    const changed = vi.fn();
    const stop = watchFiles(changed);
    const a = await load('a.xml', [twain]);
    const b = await load('b.xml', [person('7', 'Twain, M.', ['Clemens, Samuel'])]);
    expect(await headingsFor('Clemens, Samuel')).toEqual(['Twain, M.', 'Twain, Mark']);
    await moveFile(a.fileId, 'up');
    await moveFile(a.fileId, 'up');
    expect(await headingsFor('Clemens, Samuel')).toEqual(['Twain, Mark', 'Twain, M.']);
    await switchFile(a.fileId, false);
    expect(await headingsFor('Clemens, Samuel')).toEqual(['Twain, M.']);
    await removeFile(b.fileId);
    expect([await names(), (await openStoredIndex()).fileCount, (await listGenerations()).length]).toEqual([
      ['a.xml'],
      0,
      2,
    ]);
    expect(changed).toHaveBeenCalledTimes(5);
    stop();
  });

  test('can be removed in the middle of a look-up', async () => {
    const { fileId } = await importFile(source('a.mrc', inventedFile(500)), { loadMarc8 });
    const index = await openStoredIndex();
    const [[{ locator }]] = await index.scan([{ prefix: '', limit: 1 }]);
    await removeFile(fileId);
    expect(await index.read([locator])).toEqual([undefined]);
  });

  test('export as MARCXML that reads back the same', async () => {
    const records = [twain, person('4', 'Brontë, <Anne> & "Co"')];
    const { fileId } = await load('a.xml', records);
    expect(await new Response(exportFile(fileId)).text()).toContain('<!-- See Also export, version 1 -->');
    const items = await collect(readRecords(exportFile(fileId), { loadMarc8 }));
    expect(items.map((item) => item.parse())).toEqual(records);
  });
});
