import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { outputOf } from '../../scripts/paths.ts';
import { inventedFile, inventedName, inventedVariant, person, toIso } from '../support/authority-records.ts';
import { type Extension, launch } from './harness.ts';
import { chooseFiles, filesText, importEnd, importFiles, importState, listedFiles, press } from './import-page.ts';
import { answerTo } from './import-probe.ts';

const folder = mkdtempSync(join(tmpdir(), 'see-also-files-'));
const small = join(folder, 'names.mrc');
// Of the same name, so that each of these imports is about to replace the earlier data.
const large = join(mkdtempSync(join(folder, 'new-')), 'names.mrc');
let extension: Extension;

beforeAll(() => {
  writeFileSync(small, toIso(person('1', 'Twain, Mark', ['Clemens, Samuel'])));
  writeFileSync(large, Buffer.concat(Array(30).fill(inventedFile(4000))));
});
afterEach(() => extension.close());
afterAll(() => rmSync(folder, { recursive: true }));

async function withEarlierData(options) {
  extension = await launch(options);
  const page = await extension.open('options.html');
  expect(await importFiles(page, small)).toBe('done');
  return page;
}

const generations = (page) =>
  page.evaluate(
    async () => (await indexedDB.databases()).filter(({ name }) => name.startsWith('authority-files/')).length,
  );

/** Returns once the import has written blocks of its own. */
async function startLargeImport(page) {
  await chooseFiles(page, large);
  await expect.poll(() => generations(page), { interval: 20 }).toBeGreaterThan(2);
  expect(await importState(page)).toBe('running');
}

async function expectAsBefore(page, message) {
  await expect.poll(() => filesText(page)).toMatch(message);
  await expect.poll(() => generations(page)).toBe(2);
  expect(await listedFiles(page)).toEqual(['names.mrc']);
  expect(await answerTo(extension, 'Clemens, Samuel')).toContain('Twain, Mark');
  expect(await answerTo(extension, inventedVariant(1))).toBe('[]');
  await page.bringToFront();
}

test('a cancelled import changes nothing', async () => {
  const page = await withEarlierData();
  await startLargeImport(page);
  await page.$eval('.import-running button', (button) => button.click());
  expect(await importEnd(page)).toBe('failed');
  await expectAsBefore(page, /names.mrc was cancelled. Nothing was changed/);
});

test('an import whose tab was closed is reported on the next visit, until that is dismissed', async () => {
  const closed = await withEarlierData();
  await startLargeImport(closed);
  await closed.close();
  const page = await extension.open('options.html');
  await expectAsBefore(page, /names.mrc was interrupted/);
  await press(page, 'Dismiss');
  await expect.poll(() => filesText(page)).not.toMatch(/interrupted/);
});

test('a killed browser loses only the running import', async () => {
  await startLargeImport(await withEarlierData());
  await extension.kill();
  await extension.restart();
  await expectAsBefore(await extension.open('options.html'), /names.mrc was interrupted/);
});

test('a full disk is named, and a file can still be removed', async () => {
  // The browser applies no quota to an extension with unlimited storage, so this copy goes without.
  const extensionDir = join(folder, 'limited');
  cpSync(outputOf('chrome'), extensionDir, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(extensionDir, 'manifest.json'), 'utf8'));
  manifest.permissions = manifest.permissions.filter((name) => name !== 'unlimitedStorage');
  writeFileSync(join(extensionDir, 'manifest.json'), JSON.stringify(manifest));
  extension = await launch({ extensionDir });
  const blank = await extension.open('manifest.json');
  const session = await blank.createCDPSession();
  const origin = extension.url('').slice(0, -1);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 3e6 });
  // The background has opened the database already, and the browser remembers for a while how much room it had then.
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });

  const page = await extension.open('options.html');
  expect(await importFiles(page, small)).toBe('done');
  expect(await importFiles(page, large)).toBe('failed');
  await expectAsBefore(page, /not enough disk space.*Nothing was changed/);
  await press(page, 'Remove');
  await press(page, 'Remove the file');
  await expect.poll(() => listedFiles(page)).toEqual([]);
});

test('imports in two tabs queue', async () => {
  const first = await withEarlierData();
  const second = await extension.open('options.html');
  // Holding the lock from here, in line behind the first import, keeps the order of events fixed.
  await startLargeImport(first);
  await second.evaluate(() => {
    void navigator.locks.request('authority-files', () => new Promise((resolve) => Object.assign(window, { resolve })));
  });
  const other = join(folder, 'other.mrc');
  writeFileSync(other, toIso(person('2', 'Orwell, George', ['Blair, Eric'])));
  await chooseFiles(second, other);
  await expect.poll(() => filesText(second)).toContain('Waiting for another import');
  expect(await filesText(second)).not.toContain('interrupted');
  await expect.poll(() => importState(first), { timeout: 60_000 }).toBe('done');
  expect(await importState(second)).toBe('running');
  await second.evaluate(() => window.resolve());
  expect(await importEnd(second)).toBe('done');
  expect(await listedFiles(second)).toEqual(['other.mrc', 'names.mrc']);
  expect(await answerTo(extension, inventedVariant(1))).toContain(inventedName(1));
});

test('an evicted database is reported as that, until the file is loaded again', async () => {
  const page = await withEarlierData();
  const session = await page.createCDPSession();
  await session.send('Storage.clearDataForOrigin', {
    origin: extension.url('').slice(0, -1),
    storageTypes: 'indexeddb',
  });
  expect(await answerTo(extension, 'Clemens, Samuel')).toBe('evicted');
  await page.bringToFront();
  await page.reload();
  await expect.poll(() => filesText(page)).toContain('removed these files from its storage: names.mrc');
  expect(await answerTo(extension, 'Clemens, Samuel')).toBe('evicted');
  await page.bringToFront();
  expect(await importFiles(page, small)).toBe('done');
  expect(await filesText(page)).not.toContain('removed these files');
  expect(await answerTo(extension, 'Clemens, Samuel')).toContain('Twain, Mark');
});

test('a database that will not open is reported as that, and left untouched', async () => {
  const page = await withEarlierData();
  await page.evaluate(
    () =>
      new Promise((resolve) => Object.assign(indexedDB.open('authority-files', 99), { onsuccess: () => resolve() })),
  );
  await page.reload();
  await expect.poll(() => filesText(page)).toContain('stored by a newer version');
  expect(await importFiles(page, small)).toBe('failed');
  expect(await generations(page)).toBe(2);
  expect(await answerTo(extension, 'Clemens, Samuel')).toBe('unavailable');
});
