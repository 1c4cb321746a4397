import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import * as fc from 'fast-check';
import { openDB } from 'idb';
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { parseLines } from '../../../lib/marc/lines.ts';
import { lookUp } from '../../../lib/references/look-up.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { createCache, HIT_LIFE_MS, MISS_LIFE_MS } from '../../../lib/sources/cache.ts';
import { CACHE_NAME } from '../../../lib/sources/cache-database.ts';
import { createLiveSources, type LiveSources } from '../../../lib/sources/live.ts';
import type { SourceSettings } from '../../../lib/store/settings-sources.ts';
import browser, { resetBrowser } from '../../support/fake-browser.ts';
import { sruEnvelope, startServices } from '../../support/mock-services.ts';
import { MARC21, UNIMARC } from '../../support/service-records.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const services = await startServices(MARC21, UNIMARC);
const SRU = `sru:${services.sru}`;
const TWAIN = { text: 'Twain, Mark, 1835-1910', use: 'name' };
const NOBODY = { text: 'Nobody, Known', use: 'name' };

let settings: SourceSettings;
let live: LiveSources;
const start = () => createLiveSources({ addresses: services.addresses, settings: async () => settings });
const ask = (question, how = {}) => live.fetch(question, settings, { private: false, ...how });
const cached = async (question) => (await lookUp(live.index, [question]))[0].length;
const later = (ms) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms, shouldAdvanceTime: true });

afterAll(services.close);
afterEach(() => void vi.useRealTimers());
beforeEach(() => {
  resetBrowser();
  globalThis.indexedDB = new IDBFactory();
  services.requests.length = 0;
  services.instead = undefined;
  settings = { sources: { [SRU]: true }, sruServers: [{ url: services.sru, name: 'Ours' }], subscriptions: [] };
  live = start();
});

describe('live sources', () => {
  test('with none on, nothing is sent', async () => {
    settings.sources = {};
    expect([live.active(settings), await ask(TWAIN)]).toEqual([false, { records: [], unavailable: [] }]);
    expect(services.requests).toEqual([]);
  });

  test('hits and misses are kept across a restart, and misses go stale first', async () => {
    expect(await live.state([TWAIN, NOBODY], settings)).toEqual(['unknown', 'unknown']);
    const { records } = await ask(TWAIN);
    expect(records.map(({ origin }) => origin)).toEqual([{ id: SRU, kind: 'service', name: 'Ours' }]);
    await ask(NOBODY);
    live = start();
    expect((await ask({ text: 'TWAIN, Mark (1835-1910)' })).records).toEqual(records);
    expect(services.requests).toHaveLength(2);
    expect(await live.state([TWAIN, { text: 'Cats' }, NOBODY], settings)).toEqual(['fresh', 'unknown', 'fresh']);
    later(MISS_LIFE_MS);
    expect(await live.state([TWAIN, NOBODY], settings)).toEqual(['fresh', 'stale']);
  });

  test('a stale answer serves while the source is down, and goes when the source drops it', async () => {
    await ask(TWAIN);
    later(HIT_LIFE_MS);
    services.instead = (response) => response.writeHead(500).end();
    expect(await ask(TWAIN)).toMatchObject({ records: [{}], unavailable: ['Ours'] });
    expect([await cached(TWAIN), await live.state([TWAIN], settings)]).toEqual([1, ['stale']]);
    vi.setSystemTime(Date.now() + 60_000);
    services.instead = (response) => response.end(sruEnvelope(0));
    expect(await ask(TWAIN)).toEqual({ records: [], unavailable: [] });
    expect(await cached(TWAIN)).toBe(0);
  });

  test('a failure is no miss, and the pause after it outlives the worker', async () => {
    services.instead = (response) => response.writeHead(429, { 'Retry-After': '600' }).end();
    expect(await ask(TWAIN)).toEqual({ records: [], unavailable: ['Ours'] });
    await vi.waitFor(() => expect(Object.values(browser.storage.session.items)).toMatchObject([{ failures: 1 }]));
    live = start();
    expect((await ask(TWAIN)).unavailable).toEqual(['Ours']);
    expect([services.requests.length, await live.state([TWAIN], settings)]).toEqual([1, ['unknown']]);
  });

  test('equal requests in flight are one', async () => {
    const results = await Promise.all([ask(TWAIN, { private: true }), ask(TWAIN), ask(TWAIN, { urgent: true })]);
    expect(results.map(({ records }) => records.length)).toEqual([1, 1, 1]);
    expect([services.requests.length, await cached(TWAIN)]).toEqual([1, 1]);
  });

  test('nothing from a private window is stored', async () => {
    expect((await ask(TWAIN, { private: true })).records).toHaveLength(1);
    expect(await createCache().usage()).toMatchObject({ headings: 0, records: 0, bytes: 0 });
    expect(JSON.stringify(browser.storage)).not.toMatch(/twain/i);
  });

  test('only the sources that suit the use are asked, and only for the heading', async () => {
    settings.sources = { lc: true, idref: true };
    await ask({ text: 'Penguin classics', use: 'series', identifiers: ['https://example.org/secret'] });
    expect(services.requests.map(({ url }) => url.pathname + url.search)).toEqual([
      '/lc/names/suggest2?q=Penguin%20classics&searchtype=leftanchored&count=100',
    ]);
  });

  test('a source that is turned off stops answering, and its waiting headings are not sent', async () => {
    await ask(TWAIN);
    const waiting = [ask(NOBODY), ask({ text: 'Cats' })];
    settings = { ...settings, sources: { gnd: true } };
    await Promise.all(waiting);
    expect([services.requests.length, await cached(TWAIN)]).toEqual([1, 0]);
  });

  test('in Firefox only what the user or the library has consented to is sent', async ({ onTestFinished }) => {
    vi.stubGlobal('location', { protocol: 'moz-extension:' });
    onTestFinished(() => void vi.unstubAllGlobals());
    const typed = { text: 'mark twain', typed: true };
    expect([(await ask(TWAIN)).unavailable, services.requests]).toEqual([['Ours'], []]);
    browser.permissions.granted.add('websiteContent');
    expect([(await ask(TWAIN)).unavailable, (await ask(typed)).unavailable]).toEqual([[], ['Ours']]);
    expect(services.requests).toHaveLength(1);
    Object.assign(settings, { presetUrls: [services.sru] });
    expect((await ask(typed)).unavailable).toEqual([]);
  });

  test('clearing forgets everything', async () => {
    await ask(TWAIN);
    await createCache().clear();
    expect([await cached(TWAIN), await live.state([TWAIN], settings)]).toEqual([0, ['unknown']]);
  });

  test('a cache from a newer version is left alone, and the sources still answer', async () => {
    (await openDB(CACHE_NAME, 2)).close();
    expect([(await ask(TWAIN)).records.length, await cached(TWAIN)]).toEqual([1, 0]);
    await expect(createCache().usage()).rejects.toThrow(/newer version/);
  });
});

describe('the cache', () => {
  test('stays within its limit, oldest out first, and no answer outlives its records', async () => {
    const cache = createCache(6000);
    vi.useFakeTimers({ toFake: ['Date'] });
    const keys = Array.from({ length: 60 }, (_, n) => ['lc', `heading ${n}`]);
    for (const [n, key] of keys.entries()) {
      vi.setSystemTime(1000 + n);
      const records = parseLines(`001 own${n}\n150 ## $a Topic ${n}\n\n001 shared${n % 7}\n150 ## $a Shared`);
      await cache.put(
        key,
        records.map((record) => ({ record })),
      );
      expect((await cache.usage()).bytes).toBeLessThanOrEqual(6000);
    }
    const answers = await cache.answers(keys);
    const kept = answers.filter(Boolean);
    expect(kept.length).toBeGreaterThan(5);
    expect(answers.slice(-kept.length)).toEqual(kept);
    expect(await cache.records(kept.flatMap(({ recordIds }) => recordIds.map((id) => ['lc', id])))).not.toContain(
      undefined,
    );
  });

  test('version 1 opens, and its keys are made anew when the rules for them have changed', async () => {
    const database = await openDB(CACHE_NAME, 1, {
      upgrade(created) {
        const records = created.createObjectStore('records');
        records.createIndex('keys', 'keys', { multiEntry: true });
        records.createIndex('storedAt', 'storedAt');
        records.put({ record: MARC21[0], keys: [Uint8Array.of(1)], storedAt: 1, bytes: 1 }, [SRU, 'n1']);
        created.createObjectStore('answers').createIndex('storedAt', 'storedAt');
        created.createObjectStore('numbers').put(0, 'keysVersion');
      },
    });
    database.close();
    expect(await cached(TWAIN)).toBe(1);
  });

  test('scans as every other index does', async () => {
    const records = [...MARC21, ...parseLines('001 x1\n150 ## $a \u{20000}\n\n001 x2\n150 ## $a \ufa0e')];
    await createCache().put(
      [SRU, 'all'],
      records.map((record) => ({ record })),
    );
    const plain = memoryIndex(records.map((record) => ({ record, origin: { id: '', kind: 'file', name: '' } })));
    const keysOf = async (index, range) => (await index.scan([range]))[0].map(({ key }) => key);
    const every = await keysOf(plain, { prefix: '', limit: 999 });
    const part = fc.tuple(fc.constantFrom(...every), fc.nat(30)).map(([key, n]) => [...key].slice(0, n).join(''));
    const prefix = fc.oneof(fc.constant(''), part);
    const ranges = fc.record({
      prefix,
      from: fc.option(part, { nil: undefined }),
      backward: fc.boolean(),
      limit: fc.nat(80),
    });
    const same = async (range) => void expect(await keysOf(live.index, range)).toEqual(await keysOf(plain, range));
    await fc.assert(fc.asyncProperty(ranges, same), { seed: 6, numRuns: 200 });
  });
});
