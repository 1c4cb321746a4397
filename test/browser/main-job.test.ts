import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Demo, startDemo } from '../demo/server.ts';
import { hasShared, shared } from '../support/shared.ts';
import { inBothBrowsers } from './both-browsers.ts';
import { type Extension, launch } from './harness.ts';
import { importFiles } from './import-page.ts';
import { DIALOG, markerFor, openPopover, popoverText, pressIn, referencesIn } from './overlay-page.ts';

const HEADING = 'Audio Brandon Films';
const LATER = 'Macmillan Audio Brandon Films';

inBothBrowsers(
  'a real file on a Koha page',
  (browser) => {
    let demo: Demo;
    let extension: Extension;

    beforeAll(async () => {
      demo = await startDemo({
        extraBooks: [
          { title: 'Film catalog', authors: [HEADING] },
          { title: 'Films for rent', authors: [LATER] },
        ],
      });
      extension = await launch({ browser });
      const options = await extension.open('options.html');
      expect(await importFiles(options, shared('data/authorities/marc21/naco-5000.mrc'))).toBe('done');
      await options.close();
      await extension.grant(demo.origin);
    });
    afterAll(() => Promise.all([extension?.close(), demo?.close()]));

    async function expectNames(dialog) {
      const references = await referencesIn(dialog);
      const under = (phrase) => references.find(([text]) => text.startsWith(phrase))?.slice(1);
      expect(under('See also the earlier name')).toContain('Brandon Films, inc.');
      expect(under('See also the later name')).toEqual([LATER]);
    }

    it('gives the earlier and the later name, and the link searches that catalogue', async () => {
      const page = await extension.open(demo.record('Film catalog'));
      const dialog = await openPopover(page, HEADING);
      await expectNames(dialog);
      expect(await popoverText(page)).toContain('Source: naco-5000.mrc');
      await Promise.all([page.waitForNavigation(), pressIn(dialog, LATER)]);
      expect(page.url()).toContain(`${demo.origin}/cgi-bin/koha/opac-search.pl?`);
      expect(await page.$eval('body', (body) => body.textContent)).toContain('Films for rent');
    });

    it('answers the first hover after the background was stopped', async () => {
      const page = await extension.open(demo.record('Film catalog'));
      await page.waitForSelector(markerFor(HEADING));
      await extension.stopBackground();
      await page.bringToFront();
      await page.hover(markerFor(HEADING));
      const dialog = await page.waitForSelector(DIALOG);
      await expectNames(dialog);
      await pressIn(dialog, 'Full record');
      await expect.poll(() => popoverText(page)).toContain('<<');
    });

    it('marks a page that is opened while the background is stopped', async () => {
      await extension.stopBackground();
      await expectNames(await openPopover(await extension.open(demo.record('Film catalog')), HEADING));
    });

    it('still works after the browser restarts', async () => {
      await extension.restart();
      await expectNames(await openPopover(await extension.open(demo.record('Film catalog')), HEADING));
    });
  },
  hasShared,
);
