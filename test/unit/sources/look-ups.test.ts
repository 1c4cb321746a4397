import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LookUps } from '../../../lib/background/look-ups.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { HIT_LIFE_MS } from '../../../lib/sources/cache.ts';
import { createLiveSources } from '../../../lib/sources/live.ts';
import { DEFAULTS } from '../../../lib/store/settings-values.ts';
import { wordingFrom } from '../../../lib/wording/wording.ts';
import { resetBrowser } from '../../support/fake-browser.ts';
import { startServices } from '../../support/mock-services.ts';
import { MARC21 } from '../../support/service-records.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const services = await startServices(MARC21);
const settings = { ...DEFAULTS, sruServers: [{ url: services.sru, name: 'Ours' }] };
const live = () => createLiveSources({ settings: async () => settings });
const files = async () => ({ ...memoryIndex([]), fileCount: 0 });
const reader = { settings, wording: wordingFrom(settings, ['en']), isPrivate: false };

let lookUps: LookUps;
const answer = async (text: string, urgency?: 'now') => (await lookUps.answer([{ text }], reader, urgency))[0];
const headings = ({ displays }) => displays.map(({ heading }) => heading.text);

afterAll(services.close);
afterEach(() => void vi.useRealTimers());
beforeEach(() => {
  resetBrowser();
  globalThis.indexedDB = new IDBFactory();
  services.requests.length = 0;
  settings.sources = { [`sru:${services.sru}`]: true };
  lookUps = new LookUps({ files, live: live(), sample: () => memoryIndex([]) });
});

test('a stale answer is given while the source is silent, and renewed behind it', async () => {
  await answer('Catsup', 'now');
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + HIT_LIFE_MS, shouldAdvanceTime: true });
  const release = services.hold();
  expect([headings(await answer('Catsup')), headings(await answer('Catsup', 'now'))]).toEqual([['Catsup'], ['Catsup']]);
  release();
  await expect.poll(async () => (await answer('Catsup')).pending, { timeout: 20_000 }).toBeFalsy();
  expect(services.requests).toHaveLength(2);
});

test('a heading that is only traced in a saved record is still asked', async () => {
  await answer('Twain, Mark, 1835-1910', 'now');
  expect(await answer('Clemens, Samuel Langhorne, 1835-1910')).toMatchObject({ displays: [{}], pending: true });
});

test('a silent source does not hold up one that has the heading', async ({ onTestFinished }) => {
  const slow = await startServices(MARC21);
  const release = slow.hold();
  onTestFinished(slow.close);
  const both = {
    ...settings,
    sruServers: [{ url: slow.sru }, ...settings.sruServers],
    sources: { ...settings.sources, [`sru:${slow.sru}`]: true },
  };
  const sources = createLiveSources({ settings: async () => both });
  lookUps = new LookUps({ files, live: sources, sample: () => memoryIndex([]) });
  const asks = [{ text: 'Catsup' }];
  const [found] = await lookUps.answer(asks, { ...reader, settings: both }, 'now');
  expect([headings(found), found.unavailable]).toEqual([['Catsup'], []]);
  release();
  await expect.poll(() => sources.state(asks, both), { timeout: 20_000 }).toEqual(['fresh']);
});
