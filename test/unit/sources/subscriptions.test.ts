import { toXml } from '../../support/marcxml.ts';
import 'fake-indexeddb/auto';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { download } from '../../../lib/sources/download.ts';
import { readChecks } from '../../../lib/sources/subscription-checks.ts';
import { refreshSubscriptions } from '../../../lib/sources/subscriptions.ts';
import { listFiles, removeFile } from '../../../lib/store/files.ts';
import { changeSettings, readSettings } from '../../../lib/store/settings.ts';
import browser, { resetBrowser } from '../../support/fake-browser.ts';
import { startServer } from '../../support/mock-services.ts';
import { MARC21 } from '../../support/service-records.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

let published = 0;
const server = await startServer((response, _url, headers) => {
  const etag = `"${published}"`;
  if (headers['if-none-match'] === etag) response.writeHead(304).end();
  else response.writeHead(200, { etag }).end(toXml(MARC21.slice(0, published)));
});
const url = `${server.origin}/names.xml`;

async function refresh(minutesLater = 0) {
  vi.setSystemTime(Date.now() + minutesLater * 60_000 + 1);
  await refreshSubscriptions(await readSettings());
  return (await listFiles()).map(({ records }) => records);
}
const loadedAt = async () => (await listFiles())[0].loadedAt;

afterAll(server.close);
afterEach(() => void vi.useRealTimers());
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  resetBrowser();
  await refresh();
  Object.assign(server, { instead: undefined }).requests.length = 0;
  published = 2;
  browser.permissions.granted.add('http://127.0.0.1/*');
  browser.storage.managed.items = { files: [{ url }] };
  expect(await refresh()).toEqual([2]);
});

test('a file is asked for hourly, and imported again only when it has changed', async () => {
  const first = await loadedAt();
  await refresh(59);
  expect(server.requests).toHaveLength(1);
  await refresh(1);
  expect([server.requests[1].headers['if-none-match'], await loadedAt()]).toEqual(['"2"', first]);
  published = 3;
  expect(await refresh(60)).toEqual([3]);
});

test('the user can ask for a check at once', async () => {
  published = 3;
  await changeSettings({ checkFilesAt: Date.now() + 1 });
  expect(await refresh()).toEqual([3]);
});

test('without host access the request is a simple one, and an unchanged file is still not imported', async () => {
  const first = await loadedAt();
  browser.permissions.granted.clear();
  await refresh(60);
  expect([server.requests[1].headers['if-none-match'], await loadedAt()]).toEqual([undefined, first]);
});

test.each([
  ['404', (response) => response.writeHead(404).end(), /HTTP 404/],
  ['a login page', (response) => response.end('<!doctype html><html><body>Sign in</body></html>'), /html|web page/i],
  ['an empty file', (response) => response.end(), /empty/],
  ['half a file', (response) => response.write(toXml(MARC21).slice(0, 2000), () => response.destroy()), /broke off/],
  ['a file that ends in a record', (response) => response.end(toXml(MARC21.slice(0, 2)).slice(0, -60)), /cut off/],
  [
    'a file that ends between records',
    (response) => response.end(toXml(MARC21.slice(0, 1)).replace('</collection>', '')),
    /cut off/,
  ],
])('after %s the old data stays, the cause is noted, and it tries again', async (_, reply, cause) => {
  server.instead = reply;
  expect(await refresh(60)).toEqual([2]);
  expect((await readChecks())[url]).toMatchObject({ state: 'failed', cause: expect.stringMatching(cause) });
  server.instead = undefined;
  published = 3;
  expect([await refresh(1), await refresh(5)]).toEqual([[2], [3]]);
});

test('a whole file may shrink, and a cut-off one may grow', async () => {
  published = 1;
  expect(await refresh(60)).toEqual([1]);
  server.instead = (response) => response.end(toXml(MARC21.slice(0, 3)).slice(0, -60));
  expect(await refresh(60)).toEqual([2]);
});

test('a file that has left the store is fetched whole', async () => {
  await removeFile((await listFiles())[0].id);
  expect(await refresh()).toEqual([2]);
});

test('a file goes with its subscription, but not for a slip in the policy', async () => {
  browser.storage.managed.items = { files: [{ address: url }] };
  expect(await refresh()).toEqual([2]);
  browser.storage.managed.items = {};
  expect([await refresh(), await readChecks()]).toEqual([[], {}]);
});

test('unsubscribing stops a download', async () => {
  server.instead = (response) => response.write('<collection>');
  const stuck = refresh(60);
  await vi.waitFor(() => expect(server.requests).toHaveLength(2));
  browser.storage.managed.items = {};
  expect(await refresh()).toEqual([]);
  await stuck;
});

test('a download that falls silent ends', async () => {
  server.instead = (response) => response.write('<collection>');
  const read = async () => {
    const { body } = await download(url, { hasAccess: true, signal: new AbortController().signal, stallMs: 100 });
    await body.pipeTo(new WritableStream());
  };
  await expect(read()).rejects.toThrow(/sent nothing/);
});
