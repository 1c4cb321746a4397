import { neededOrigins } from '../../../lib/store/settings-sources.ts';
import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import * as access from '../../../lib/sources/access.ts';
import { serviceForLanguage, subscriptionName } from '../../../lib/sources/services.ts';
import { readSettings } from '../../../lib/store/settings.ts';
import browser, { resetBrowser } from '../../support/fake-browser.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));
beforeEach(resetBrowser);

const { permissions, storage } = browser;
const LC = 'https://id.loc.gov/*';
const state = async () => {
  const settings = await readSettings();
  return [[...permissions.granted], settings.sourceOnlyOrigins, neededOrigins(settings)];
};

test('the request is made within the click, when the origin already counts as source-only', async () => {
  let seen: Promise<unknown> | undefined;
  permissions.answer = async () => {
    seen = readSettings();
    return true;
  };
  const turning = access.turnOnSource('lc');
  await expect(seen).resolves.toMatchObject({ sourceOnlyOrigins: [LC], sources: {} });
  expect(await turning).toBe(true);
  expect(await state()).toEqual([[LC], [LC], [LC]]);
  expect(storage.session.items).toEqual({});
  await access.turnOffSource('lc');
  expect(await state()).toEqual([[], [], []]);
});

test('Firefox is asked for consent with a source’s host, and not with a file’s', async ({ onTestFinished }) => {
  vi.stubGlobal('location', { protocol: 'moz-extension:' });
  onTestFinished(() => void vi.unstubAllGlobals());
  await access.subscribe({ url: 'https://library.example/all.mrc' });
  expect([...permissions.granted]).toEqual(['https://library.example/*']);
  for (const allow of [() => access.turnOnSource('lc'), () => access.allowAccess('https://id.loc.gov/', true)]) {
    permissions.granted.clear();
    await allow();
    expect([...permissions.granted]).toEqual([LC, 'websiteContent', 'searchTerms']);
  }
});

test('a refusal leaves nothing behind', async () => {
  permissions.answer = async () => false;
  expect(await access.addSruServer({ url: 'https://koha.example/authorities' })).toBe(false);
  expect(await state()).toEqual([[], [], []]);
  expect([(await readSettings()).sruServers, storage.session.items]).toEqual([[], {}]);
});

test('a host where the overlay is on keeps it, and keeps its access afterwards', async () => {
  const bnf = 'https://catalogue.bnf.fr/*';
  permissions.granted.add(bnf);
  await access.turnOnSource('bnf');
  expect(await state()).toEqual([[bnf], [], [bnf]]);
  await access.turnOffSource('bnf');
  expect(await state()).toEqual([[bnf], [], []]);
});

test('a host is given back when the last thing that needs it goes', async () => {
  const origin = 'https://library.example/*';
  const server = { url: 'https://library.example:9999/authorities' };
  const file = { url: 'https://library.example/all.mrc' };
  await access.addSruServer(server);
  await access.subscribe(file);
  await access.removeSruServer(server);
  expect(await state()).toEqual([[origin], [origin], [origin]]);
  await access.unsubscribe(file);
  expect(await state()).toEqual([[], [], []]);
});

test('an edited server keeps its rank, and gives back the host that it has left', async () => {
  const [first, second, moved] = ['a', 'b', 'c'].map((host) => ({ url: `https://${host}.example/sru` }));
  for (const server of [first, second]) await access.addSruServer(server);
  await access.addSruServer(moved, first);
  const { sruServers, sources } = await readSettings();
  expect(sruServers).toEqual([moved, second]);
  expect(sources).toEqual({ [`sru:${moved.url}`]: true, [`sru:${second.url}`]: true });
  expect([...permissions.granted]).toEqual(['https://b.example/*', 'https://c.example/*']);
});

test.each([
  ['a lock', () => Object.assign(storage.managed.items, { locked: ['sources'] })],
  ['newer settings', () => Object.assign(storage.local.items, { settings: { version: 2 } })],
])('access is not kept where %s stops the change', async (_, arrange) => {
  arrange();
  await expect(access.turnOnSource('lc')).rejects.toThrow(/locked|newer/);
  expect(await state()).toEqual([[], [], []]);
});

test('the service that suits a language', () => {
  expect(['de-AT', 'fr', 'ja', 'en-GB'].map((tag) => serviceForLanguage(tag).id)).toEqual(['gnd', 'bnf', 'lc', 'lc']);
});

test('a file is named after its address', () => {
  const names = ['a/Noms%20%C3%A9+b.mrc?k=1', '100%.mrc', ''].map((path) =>
    subscriptionName({ url: `https://l.example/${path}` }),
  );
  expect(names).toEqual(['Noms é+b.mrc', '100%.mrc', 'l.example']);
});
