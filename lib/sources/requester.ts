import browser from 'webextension-polyfill';
import { stayingAwake } from '../store/awake.ts';
import type { Cache } from './cache.ts';
import type { RowKey } from './cache-database.ts';
import { hasDataConsent } from './consent.ts';
import { getBytes, type HttpOptions } from './http.ts';
import { createQueue, type PaceState, type PaceStore, type Queue, type Ticket } from './queue.ts';
import type { Source } from './registry.ts';
import type { FoundRecord, Get, Question } from './source.ts';

export interface RequestOptions {
  /** The ask comes from a private window, so nothing is stored. */
  private: boolean;
  /** Someone is waiting for it. */
  urgent?: boolean;
}

type Requester = (source: Source, key: RowKey, ask: Question, how: RequestOptions) => Promise<FoundRecord[]>;

interface RequesterOptions extends HttpOptions {
  cache: Cache;
  settings(): Promise<{ presetUrls?: string[] }>;
  sourcesNow(): Promise<Map<string, Source>>;
}

function sessionPace(source: string): PaceStore {
  const key = `pace-1:${source}`;
  return {
    load: async () => (await browser.storage.session.get(key))[key] as PaceState | undefined,
    save: (state) => browser.storage.session.set({ [key]: state }),
  };
}

/** Sends a question through its source's queue, once however many tabs ask it, and caches the answer. */
export function createRequester(options: RequesterOptions): Requester {
  const { cache, settings, sourcesNow } = options;
  const queues = new Map<string, Queue>();
  const inFlight = new Map<string, { ticket: Ticket; keep: boolean; found: Promise<FoundRecord[]> }>();
  let order = 0;

  function queueOf({ id, pace }: Source): Queue {
    const queue = queues.get(id) ?? createQueue(pace, sessionPace(id));
    queues.set(id, queue);
    return queue;
  }

  /** A library that turns a source on by policy has consented for its desks. */
  async function maySend({ url }: Source, { typed }: Question): Promise<boolean> {
    if (await hasDataConsent([typed ? 'searchTerms' : 'websiteContent'])) return true;
    return (await settings()).presetUrls?.includes(url) === true;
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

  return (source, key, ask, how) => {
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
  };
}
