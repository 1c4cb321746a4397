import { globSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inventedFile, inventedName, inventedVariant, person } from '../support/authority-records.ts';
import { toXml } from '../support/marcxml.ts';
import { hasShared, shared } from '../support/shared.ts';
import { type Extension, hasFirefox, launch } from './harness.ts';
import { chooseFiles, filesText, importEnd, importFiles, listedFiles } from './import-page.ts';
import { answerTo } from './import-probe.ts';

const folder = mkdtempSync(join(tmpdir(), 'see-also-files-'));
const write = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(hasFirefox ? ['chromium', 'firefox'] : ['chromium'])('in %s', (browser) => {
  let extension: Extension;
  let page: Page;
  beforeAll(async () => {
    extension = await launch({ browser });
    page = await extension.open('options.html');
  });
  afterAll(() => extension.close());

  async function expectAnswer(heading, target) {
    expect(await answerTo(extension, heading)).toContain(target);
    await page.bringToFront();
  }

  test('chosen files load, packed or large enough to be shared among workers', async () => {
    const zip = zipSync({ 'a.xml': Buffer.from(toXml([person('t', 'Twain, Mark', ['Clemens, Samuel'])])) });
    expect(await importFiles(page, write('many.gz', gzipSync(inventedFile(12_000))), write('a.zip', zip))).toBe('done');
    expect(await filesText(page)).toContain('many.gz: 12,000 records loaded.');
    await expectAnswer(inventedVariant(11_999), inventedName(11_999));
    await expectAnswer('Clemens, Samuel', 'Twain, Mark');
  });

  test('a dropped file loads, and the state reads running at once', async () => {
    const state = await page.evaluate(
      (xml) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([xml], 'dropped.xml'));
        const drop = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
        document.querySelector('h1').dispatchEvent(drop);
        return [drop.defaultPrevented, document.querySelector('[data-import-state]').dataset.importState];
      },
      toXml([person('o', 'Orwell, George', ['Blair, Eric'])]),
    );
    expect(state).toEqual([true, 'running']);
    expect(await importEnd(page)).toBe('done');
    await expectAnswer('Blair, Eric', 'Orwell, George');
  });

  test('a file in a code page loads once the user has said which', async () => {
    const lines = Buffer.from('100 1# $a Brontë, Anne\n400 1# $a Bell, Acton\n', 'latin1');
    expect(await importFiles(page, write('typed.txt', lines))).toBe('failed');
    expect(await page.$eval('.encodings samp', (sample) => sample.textContent)).toBe('Brontë, Anne');
    await page.$eval('.encodings button', (button) => button.click());
    await expect.poll(() => filesText(page)).toContain('typed.txt: 1 record loaded.');
    await expectAnswer('Bell, Acton', 'Brontë, Anne');
  });

  test('a cut-off file says so beside its count', async () => {
    const packed = gzipSync(inventedFile(500));
    expect(await importFiles(page, write('cut.gz', packed.subarray(0, packed.length / 2)))).toBe('done');
    expect(await filesText(page)).toMatch(/cut.gz: \d+ records loaded.*compressed file is cut off/);
  });

  test('a cancelled import leaves the file that it was to replace', async () => {
    await importFiles(page, write('kept.xml', toXml([person('e', 'Eliot, George', ['Evans, Marian'])])));
    await chooseFiles(page, write('kept.xml', Buffer.concat(Array(30).fill(inventedFile(4000)))));
    await page.waitForSelector('::-p-text(Records read)');
    await page.$eval('.import-running button', (button) => button.click());
    expect(await importEnd(page)).toBe('failed');
    await expectAnswer('Evans, Marian', 'Eliot, George');
  });

  test.runIf(hasShared && browser === 'chromium')('every real file loads, or is refused for its reason', async () => {
    const paths = globSync(shared('data/authorities/*/*'));
    await chooseFiles(page, ...paths);
    await importEnd(page, 0);
    const listed = await listedFiles(page);
    const refused = paths.map((path) => basename(path)).filter((name) => !listed.includes(name));
    expect(refused.sort()).toEqual(['bnf-INTERMARC-222.xml', 'nl-iish-1066.mrc']);
    const text = await filesText(page);
    expect(text).toMatch(/bnf-INTERMARC-222.xml was not loaded.*in INTERMARC/);
    expect(text).toMatch(/nl-iish-1066.mrc was not loaded.*has a heading/);
    expect(text).toContain('naco-5000.mrc: 5,000 records loaded.');
    expect(text).toContain('naco-1000.converted-marc8.mrc: 1,000 records loaded.');
    expect(text).toContain('gnd-k10plus-545.mrc: 498 records loaded. 47 records were skipped.');
    await expectAnswer('Audio Brandon Films', 'Macmillan Audio Brandon Films');
  });
});
