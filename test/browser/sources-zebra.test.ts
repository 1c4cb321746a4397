import { describe, expect, onTestFinished, test } from 'vitest';
import { startDemo } from '../demo/server.ts';
import { MARC21 } from '../support/service-records.ts';
import { hasZebra, startZebra } from '../support/zebra.ts';
import { hasFirefox, launch } from './harness.ts';
import { openPopover, popoverText, referencesIn } from './overlay-page.ts';
import { addServer, openOptions, press, SOURCE_ORIGIN, textOf, viaLocalhost } from './sources-page.ts';

const HEADING = 'Union of American Republics';
const REFERENCES = [['See also the later name', 'Organization of American States']];

describe.for(['chromium', 'firefox'] as const)('a real SRU server and an empty store, in %s', (browser) => {
  const browserTest = test.skipIf(!hasZebra || (browser === 'firefox' && !hasFirefox));

  browserTest('the popover comes from the server, and from the cache once the server has stopped', async () => {
    const demo = await startDemo({ extraBooks: [{ title: 'Annual report', authors: [HEADING] }] });
    onTestFinished(demo.close);
    const zebra = await startZebra(MARC21);
    onTestFinished(zebra.close);
    const extension = await launch({ browser });
    onTestFinished(extension.close);
    const recordUrl = `${demo.origin}/authority?id={id}`;
    await extension.allow(SOURCE_ORIGIN);
    await addServer(await openOptions(extension), { url: viaLocalhost(zebra.url), name: 'Zebra', recordUrl });
    await extension.grant(demo.origin);

    const expectPopover = async () => {
      const page = await extension.open(demo.record('Annual report'));
      const dialog = await openPopover(page, HEADING);
      await expect.poll(() => referencesIn(dialog)).toEqual(REFERENCES);
      expect(await popoverText(page)).not.toMatch(/unavailable|Looking it up|Sample/);
      const source = await dialog.$eval('.sa-source a', ({ textContent, href }) => [textContent, href]);
      expect(source).toEqual([expect.stringContaining('Zebra'), recordUrl.replace('{id}', 'n5')]);
    };
    await expectPopover();
    await zebra.close();
    await extension.restart();
    await expectPopover();

    const options = await openOptions(extension);
    await press(options, '[name=clear-cache]:enabled');
    await expect.poll(() => textOf(options, '#sources')).toContain('None yet');
    const page = await extension.open(demo.record('Annual report'));
    await page.hover('.contributors');
    await expect.poll(() => popoverText(page)).toContain('Zebra: source unavailable');
  });
});
