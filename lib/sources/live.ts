import type { AuthorityIndex, StoredRecord } from '../references/authority-index.ts';
import { readSettings } from '../store/settings.ts';
import type { ServiceId, SourceSettings } from '../store/settings-sources.ts';
import { type Cache, createCache, isFresh } from './cache.ts';
import type { CachedAnswer, RowKey } from './cache-database.ts';
import { cachedIndex, stored } from './cached-index.ts';
import type { HttpOptions } from './http.ts';
import { type Source, sourcesOn } from './registry.ts';
import { createRequester, type RequestOptions } from './requester.ts';
import type { FoundRecord, Question } from './source.ts';
import { headingKey } from './terms.ts';

export type CacheState = 'fresh' | 'stale' | 'unknown';

export interface FetchOptions extends RequestOptions {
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
  index: AuthorityIndex;
  /** Uses no network. An ask that no source suits is `fresh`: there is nothing to fetch. */
  state(asks: Question[], settings: SourceSettings): Promise<CacheState[]>;
  /** Never rejects. Sources with a fresh answer give it from the cache; a failing one gives its stale answer. */
  fetch(ask: Question, settings: SourceSettings, options: FetchOptions): Promise<Fetched>;
}

export interface LiveOptions extends HttpOptions {
  /** Tells the index which sources are on, and a waiting request whether its source still is. */
  settings?: () => Promise<SourceSettings & { presetUrls?: string[] }>;
  addresses?: Partial<Record<ServiceId, string>>;
  cache?: Cache;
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

/** The background makes one, so that all tabs share its queues. */
export function createLiveSources(options: LiveOptions = {}): LiveSources {
  const { settings: currentSettings = readSettings, addresses, cache = createCache() } = options;

  async function sourcesNow(): Promise<Map<string, Source>> {
    return new Map(sourcesOn(await currentSettings(), addresses).map((source) => [source.id, source]));
  }

  const request = createRequester({ ...options, cache, settings: currentSettings, sourcesNow });
  const answersTo = (keys: RowKey[]): Promise<(CachedAnswer | undefined)[]> => cache.answers(keys).catch(() => []);

  async function recordsOf({ id }: Source, answer: CachedAnswer | undefined): Promise<FoundRecord[]> {
    const rows = await cache.records(answer?.recordIds.map((record) => [id, record]) ?? []).catch(() => []);
    return rows.flatMap((row) => row ?? []);
  }

  return {
    active: (settings) => sourcesOn(settings).length > 0,

    index: cachedIndex(cache, sourcesNow),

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
  };
}
