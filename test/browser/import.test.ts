import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { dataField, person, toIso } from '../support/authority-records.ts';
import { toXml } from '../support/marcxml.ts';
import { violations } from './axe.ts';
import { downloaded } from './downloads.ts';
import { type Extension, launch } from './harness.ts';
import { filesText, importEnd, importFiles, listedFiles, press } from './import-page.ts';
import { answerTo } from './import-probe.ts';

const folder = mkdtempSync(join(tmpdir(), 'see-also-files-'));
const write = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const twain = person('1', 'Twain, Mark', ['Clemens, Samuel']);
const orwell = person('2', 'Orwell, George', ['Blair, Eric']);
const book = {
  leader: '00000nam a2200000 a 4500',
  fields: [{ tag: '001', value: 'b' }, dataField('245', ['a', 'Emma'])],
};

let extension: Extension;
let page: Page;
beforeEach(async () => {
  extension = await launch();
  page = await extension.open('options.html');
});
afterEach(() => extension.close());
afterAll(() => rmSync(folder, { recursive: true }));

test('the good files of a choice load, the others are refused by name, and the report is saved', async () => {
  const names = write('names.mrc', Buffer.concat([toIso(twain), toIso(book), toIso(orwell).subarray(0, 70)]));
  const refused = [
    write('error.xml', '<!DOCTYPE html><html><title>404</title></html>'),
    write('books.mrc', toIso(book)),
  ];
  expect(await importFiles(page, refused[0], names, refused[1])).toBe('failed');
  expect(await listedFiles(page)).toEqual(['names.mrc']);
  const text = await filesText(page);
  expect(text).toContain('names.mrc: 1 record loaded. 2 records were skipped.');
  expect(text).toMatch(/error.xml was not loaded.*(HTML|web page)/i);
  expect(text).toMatch(/books.mrc was not loaded.*bibliographic/);
  expect(text).toMatch(/Space used: \d/);

  await press(page, 'Report', 'names.mrc');
  const { name, text: report } = await downloaded(page, () => press(page, 'Save the report', 'names.mrc'));
  expect(name).toBe('names-report.txt');
  expect(report).toContain(`Skipped: bibliographic records: 1\n  record 2, byte ${toIso(twain).length}`);
  expect(report).toMatch(/Skipped: damaged records: 1\n {2}record 3, byte \d+: \w/);

  await page.$$eval('#files details', (all) => all.map((details) => details.setAttribute('open', '')));
  await page.setViewport({ width: 320, height: 700 });
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    expect(await violations(page, '#files')).toEqual([]);
  }
  expect(await page.$eval('#files', (section) => section.scrollWidth - section.clientWidth)).toBe(0);
  expect(await answerTo(extension, 'Clemens, Samuel')).toContain('Twain, Mark');
});

test('the state reads running as soon as a file is chosen', async () => {
  await page.waitForSelector('[data-import-state=idle]');
  const choose = (xml) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([xml], 'chosen.xml'));
    const input = document.querySelector('input[type=file]');
    Object.assign(input, { files: dataTransfer.files }).dispatchEvent(new Event('change'));
    return document.querySelector('[data-import-state]').dataset.importState;
  };
  expect(await page.evaluate(choose, toXml([twain]))).toBe('running');
  expect(await importEnd(page)).toBe('done');
});

test('of a file and a folder dragged from the desktop, the file loads and the folder is named', async () => {
  await page.waitForSelector('[data-import-state=idle]');
  const files = [write('dragged.xml', toXml([twain])), mkdtempSync(join(folder, 'exports-'))];
  const session = await page.createCDPSession();
  const drag = (type) =>
    session.send('Input.dispatchDragEvent', { type, x: 20, y: 200, data: { items: [], files, dragOperationsMask: 1 } });
  await drag('dragEnter');
  await drag('dragOver');
  await page.waitForSelector('.drop-zone.over');
  await drag('drop');
  expect(await importEnd(page)).toBe('failed');
  expect(await listedFiles(page)).toEqual(['dragged.xml']);
  expect(await filesText(page)).toMatch(/exports-\w+ was not loaded.*folder/);
});

test('a file is changed, exported, moved, switched off and removed', async () => {
  await importFiles(
    page,
    write('a.xml', toXml([twain, orwell])),
    write('b.xml', toXml([person('3', 'Eliot, George')])),
  );
  const changes = [person('1', 'Twain, Mark', ['Snodgrass, Quintus'], 'c'), person('2', 'Orwell, George', [], 'd')];
  const [chooser] = await Promise.all([page.waitForFileChooser(), press(page, 'Apply changes…', 'a.xml')]);
  await chooser.accept([write('week.xml', toXml(changes))]);
  await expect.poll(() => filesText(page)).toContain('week.xml was applied to a.xml: 0 added, 1 replaced, 1 deleted.');
  const exported = await downloaded(page, () => press(page, 'Export as MARCXML', 'a.xml'));
  expect(exported.name).toBe('a.xml');
  expect(exported.text.replace(/<!--.*-->\n/, '')).toBe(toXml(changes));
  expect(await answerTo(extension, 'Snodgrass, Quintus')).toContain('Twain, Mark');
  expect(await answerTo(extension, 'Blair, Eric')).toBe('[]');

  await page.bringToFront();
  await press(page, 'Move a.xml up');
  await expect.poll(() => listedFiles(page)).toEqual(['a.xml', 'b.xml']);
  await page.click('[data-file="a.xml"] input[type=checkbox]');
  await expect.poll(() => filesText(page)).toContain('Switched off');
  expect(await answerTo(extension, 'Snodgrass, Quintus')).toBe('[]');

  const other = await extension.open('options.html');
  await press(other, 'Remove', 'a.xml');
  await press(other, 'Remove the file', 'a.xml');
  await expect.poll(() => listedFiles(page)).toEqual(['b.xml']);
});
