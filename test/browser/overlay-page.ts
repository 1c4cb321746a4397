import type { ElementHandle, Page } from 'puppeteer-core';

export const DIALOG = 'see-also-ui >>> [role=dialog]';

export const markerFor = (heading: string) => `[data-see-also=${JSON.stringify(heading)}]`;

export const markedHeadings = (page: Pick<Page, '$$eval'>) =>
  page.$$eval('[data-see-also]', (markers) => markers.map((marker) => marker.getAttribute('data-see-also')));

/** What a reader sees of an element in a shadow root, on one line, without direction marks. Null if there is none. */
const shownText = (page: Pick<Page, 'evaluate'>, selector: string) =>
  page.evaluate((selector) => {
    const roots = [...document.querySelectorAll('see-also-ui')].map((host) => host.shadowRoot);
    const element = roots.map((root) => root?.querySelector<HTMLElement>(selector)).find(Boolean);
    // biome-ignore lint/performance/useDomNodeTextContent: the tests are about what is visible
    const text = element?.innerText;
    return (
      text
        ?.replace(/[\u2068\u2069]/g, '')
        .replace(/\s+/g, ' ')
        .trim() ?? null
    );
  }, selector);

export const popoverText = (page: Pick<Page, 'evaluate'>) => shownText(page, '[role=dialog]');
export const queryLineText = (page: Page) => shownText(page, '.sa-query');

/** Clicks a heading's marker and returns the popover. */
export async function openPopover(page: Pick<Page, 'waitForSelector'>, heading: string): Promise<ElementHandle> {
  await (await page.waitForSelector(markerFor(heading))).click();
  return page.waitForSelector(DIALOG);
}

/** Each phrase with its targets, in order. */
export const referencesIn = (dialog: ElementHandle) =>
  dialog.$$eval('.sa-group', (groups) =>
    groups.map((group) => [
      group.querySelector('.sa-phrase bdi')?.textContent ?? '',
      ...[...group.querySelectorAll('.sa-link')].map((link) => link.textContent),
    ]),
  );

/** Clicks the link or button that has this text or label. */
export async function pressIn(scope: ElementHandle, name: string): Promise<void> {
  const control = await scope.evaluateHandle((scope, name) => {
    const names = (control: Element) => [control.textContent, control.ariaLabel?.replace(/[\u2068\u2069]/g, '')];
    const found = [...scope.querySelectorAll('a, button')].find((control) => names(control).includes(name));
    if (!found) throw new Error(`There is no "${name}" in: ${scope.textContent}`);
    return found;
  }, name);
  await control.click();
}
