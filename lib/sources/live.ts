import browser from 'webextension-polyfill';
import type { AuthorityIndex, StoredRecord } from '../references/authority-index.ts';
import { stayingAwake } from '../store/awake.ts';
import { readSettings } from '../store/settings.ts';
import type { ServiceId, SourceSettings } from '../store/settings-sources.ts';
import { type Cache, type CacheUsage, createCache, isFresh } from './cache.ts';
import type { CachedAnswer, RowKey } from './cache-database.ts';
import { hasDataConsent } from './consent.ts';
import { getBytes, type HttpOptions } from './http.ts';
import { createQueue, type PaceState, type PaceStore, type Queue, type Ticket } from './queue.ts';
import { type Source, sourcesOn } from './registry.ts';
import type { FoundRecord, Get, Question } from './source.ts';
import { headingKey } from './terms.ts';

export type CacheState = 'fresh' | 'stale' | 'unknown';

export interface FetchOptions {
  /** The ask comes from a private window, so nothing is stored. */
  private: boolean;
  /** Someone is waiting for it. */
  urgent?: boolean;
  /** Whether one source's records will do. Slower sources are then not waited for, and still fill the cache. */
  suffices?(records: StoredRecord[]): Promise<boolean>;
}

export interface Fetched {
  records: StoredRecord[];
  /** The names of the sources that gave no answer. */
  unavailable: string[];
}

export interface LiveSources {
  active(settings: SourceSettings): boolean;
  /** The cached records of the sources that are on. A cache that will not open counts as empty. */
  index: AuthorityIndex;
  /** Uses no network. An ask that no source suits is `fresh`: there is nothing to fetch. */
  state(asks: Question[], settings: SourceSettings): Promise<CacheState[]>;
  /** Never rejects. Sources with a fresh answer give it from the cache; a failing one gives its stale answer. */
  fetch(ask: Question, settings: SourceSettings, options: FetchOptions): Promise<Fetched>;
  clear(): Promise<void>;
  usage(): Promise<CacheUsage>;
}

export interface LiveOptions extends HttpOptions {
  /** Tells the index which sources are on, and a waiting request whether its source still is. */
  settings?: () => Promise<SourceSettings & { presetUrls?: string[] }>;
  addresses?: Partial<Record<ServiceId, string>>;
  cache?: Cache;
}

function sessionPace(source: string): PaceStore {
  const key = `pace-1:${source}`;
  return {
    load: async () => (await browser.storage.session.get(key))[key] as PaceState | undefined,
    save: (state) => browser.storage.session.set({ [key]: state }),
  };
}

function stored({ id, name }: Source, { record, url }: FoundRecord): StoredRecord {
  return { record, origin: { id, kind: 'service', name, ...(url && { url }) } };
}

/** The background makes one, so that all tabs share its queues. */
export function createLiveSources(options: LiveOptions = {}): LiveSources {
  const { settings: currentSettings = readSettings, addresses, cache = createCache() } = options;
  const queues = new Map<string, Queue>();
  const inFlight = new Map<string, { ticket: Ticket; keep: boolean; found: Promise<FoundRecord[]> }>();
  let order = 0;

  async function sourcesNow(): Promise<Map<string, Source>> {
    return new Map(sourcesOn(await currentSettings(), addresses).map((source) => [source.id, source]));
  }

  function questions(ask: Question, sources: Source[]): { source: Source; key: RowKey }[] {
    const heading = sources.length > 0 && headingKey(ask.text);
    return sources.flatMap((source) => {
      const scope = source.adapter.scope(ask.use);
      return heading && scope !== undefined
        ? [{ source, key: [source.id, `${scope}|${ask.typed ? 'typed' : ''}|${heading}`] as RowKey }]
        : [];
    });
  }

  function queueOf({ id, pace }: Source): Queue {
    const queue = queues.get(id) ?? createQueue(pace, sessionPace(id));
    queues.set(id, queue);
    return queue;
  }

  /** A library that turns a source on by policy has consented for its desks. */
  async function maySend({ url }: Source, { typed }: Question): Promise<boolean> {
    if (await hasDataConsent([typed ? 'searchTerms' : 'websiteContent'])) return true;
    return (await currentSettings()).presetUrls?.includes(url) === true;
  }

  async function search(source: Source, ask: Question, ticket: Ticket): Promise<FoundRecord[]> {
    if (!(await maySend(source, ask))) throw new Error('The consent to sending data was withdrawn.');
    const queue = queueOf(source);
    const get: Get = (url, read) =>
      queue.run(ticket, async () => {
        if ((await sourcesNow()).has(source.id)) return read(await getBytes(url, options));
        queue.drop();
        throw new Error('The source was turned off.');
      });
    return stayingAwake(source.adapter.search(ask, get));
  }

  function request(source: Source, key: RowKey, ask: Question, how: FetchOptions): Promise<FoundRecord[]> {
    const name = JSON.stringify(key);
    const earlier = inFlight.get(name);
    if (earlier) {
      earlier.keep ||= !how.private;
      if (how.urgent) Object.assign(earlier.ticket, { urgent: true, order: ++order });
      queueOf(source).reorder();
      return earlier.found;
    }
    const ticket = { urgent: how.urgent === true, order: ++order };
    const found = search(source, ask, ticket)
      .then(async (records) => {
        // With a full disk the answer is still good for this once.
        if (inFlight.get(name)?.keep) await cache.put(key, records).catch(() => {});
        return records;
      })
      .finally(() => inFlight.delete(name));
    inFlight.set(name, { ticket, keep: !how.private, found });
    return found;
  }

  const answersTo = (keys: RowKey[]): Promise<(CachedAnswer | undefined)[]> => cache.answers(keys).catch(() => []);

  async function recordsOf({ id }: Source, answer: CachedAnswer | undefined): Promise<FoundRecord[]> {
    const rows = await cache.records(answer?.recordIds.map((record) => [id, record]) ?? []).catch(() => []);
    return rows.flatMap((row) => row ?? []);
  }

  return {
    active: (settings) => sourcesOn(settings).length > 0,

    index: {
      async scan(ranges) {
        const on = await sourcesNow();
        const found = on.size > 0 ? await cache.scan(ranges, (id) => on.has(id)).catch(() => []) : [];
        return ranges.map((_, at) => found[at]?.map(({ key, row }) => ({ key, locator: JSON.stringify(row) })) ?? []);
      },
      async read(locators) {
        if (locators.length === 0) return [];
        const keys = locators.map((locator): RowKey => JSON.parse(locator));
        const [on, rows] = await Promise.all([sourcesNow(), cache.records(keys).catch(() => [])]);
        return keys.map(([id], at) => {
          const [source, row] = [on.get(id), rows[at]];
          return source && row && stored(source, row);
        });
      },
    },

    async state(asks, settings) {
      const sources = sourcesOn(settings, addresses);
      const keys = asks.map((ask) => questions(ask, sources).map(({ key }) => key));
      const answers = sources.length > 0 ? await answersTo(keys.flat()) : [];
      return keys.map((own) => {
        const known = answers.splice(0, own.length).filter((answer) => answer !== undefined);
        if (known.length < own.length) return 'unknown';
        return known.every(isFresh) ? 'fresh' : 'stale';
      });
    },

    async fetch(ask, settings, how) {
      const unavailable: string[] = [];
      const answer = async ({ source, key }: { source: Source; key: RowKey }): Promise<StoredRecord[]> => {
        const [known] = await answersTo([key]);
        const found = await (known && isFresh(known) ? recordsOf(source, known) : request(source, key, ask, how)).catch(
          () => {
            unavailable.push(source.name);
            return recordsOf(source, known);
          },
        );
        return found.map((each) => stored(source, each));
      };
      const bySource: StoredRecord[][] = [];
      const enough = Promise.withResolvers<void>();
      const answers = questions(ask, sourcesOn(settings, addresses)).map(async (question, rank) => {
        const records = await answer(question);
        bySource[rank] = records;
        if (await how.suffices?.(records)) enough.resolve();
      });
      await Promise.race([enough.promise, Promise.all(answers)]);
      return { records: bySource.flat(), unavailable: [...unavailable] };
    },

    clear: cache.clear,
    usage: cache.usage,
  };
}
