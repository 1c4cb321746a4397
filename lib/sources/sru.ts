import { classify, isUsable } from '../authority/classify.ts';
import { outline } from '../authority/interpret.ts';
import type { HeadingUse } from '../headings/use.ts';
import { controlValue, type MarcRecord } from '../marc/record.ts';
import { SRU_DEFAULTS, type SruServer } from '../store/settings-sources.ts';
import { fitTo, NO_FIT } from './fit.ts';
import { gather, type Page } from './gather.ts';
import { directGet, type HttpOptions } from './http.ts';
import type { Adapter, Get } from './source.ts';
import { readSruReply } from './sru-reply.ts';
import { searchTerms, type Terms } from './terms.ts';
import { SourceUnavailable } from './unavailable.ts';

/** An SRU service: where it is, and how to put a heading into its CQL. */
export interface SruService {
  url: string;
  version: string;
  schema: string;
  scope: Adapter['scope'];
  /** The broad query, then the narrower ones. */
  queries(terms: Terms, use: HeadingUse | undefined): string[];
  recordUrl(record: MarcRecord): string | undefined;
}

/** LC's limit, and the lowest known. */
const PAGE_SIZE = 50;
const MOST_RECORDS = 150;

const TEMPORARILY_UNAVAILABLE = 2;
const UNSUPPORTED_VERSION = 5;
const UNSUPPORTED_RELATION = [19, 22];

function diagnosticOf(error: unknown): number {
  return (error instanceof SourceUnavailable && error.trouble.diagnostic) || 0;
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\*?^]/g, '\\$&')}"`;
}

async function sruPage(service: SruService, query: string, skip: number, get: Get): Promise<Page<MarcRecord>> {
  const url = new URL(service.url);
  // Whatever else the address holds, such as a key, stays.
  const parameters = {
    version: url.searchParams.get('version') ?? service.version,
    operation: 'searchRetrieve',
    query,
    recordSchema: service.schema,
    startRecord: skip + 1,
    maximumRecords: PAGE_SIZE,
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, String(value));
  url.search = url.search.replaceAll('+', '%20');
  // LC's server often reports a first request as temporarily unavailable, and answers the second.
  const page = await get(url.href, (body) =>
    readSruReply(body).catch((error: unknown) => {
      if (diagnosticOf(error) !== TEMPORARILY_UNAVAILABLE) throw error;
    }),
  );
  return page ?? get(url.href, readSruReply);
}

export function sruAdapter(service: SruService): Adapter {
  return {
    scope: service.scope,
    async search(question, get) {
      const terms = searchTerms(question.text);
      const [broad, ...narrower] = terms ? new Set(service.queries(terms, question.use)) : [];
      if (!broad) return [];
      const judge = fitTo(question);
      const fitOf = (record: MarcRecord, withRelated = false): number => {
        const points = isUsable(classify(record)) ? outline(record).points : [];
        return judge(points.filter(({ role }) => withRelated || role !== 'related').map(({ heading }) => heading));
      };
      const page = (query: string, skip: number): Promise<Page<MarcRecord>> => sruPage(service, query, skip, get);
      // The search goes on until the heading's own record is found. Those that trace it are kept on the way.
      const records = await gather({ broad, narrower, page, fit: fitOf, most: MOST_RECORDS });
      const kept = records.filter((record) => fitOf(record, true) !== NO_FIT);
      const distinct = new Map(kept.map((record) => [JSON.stringify(record), record]));
      return [...distinct.values()].map((record) => ({ record, url: service.recordUrl(record) }));
    },
  };
}

/** A server that the user entered. It is asked the common way first, and another way if it names that as the fault. */
export function sru(server: SruServer): Adapter {
  const index = server.index || SRU_DEFAULTS.index;
  const schema = server.schema || SRU_DEFAULTS.schema;
  const scope = (): string => `${index} ${schema}`;
  const adapter = (version: string, hasAll: boolean): Adapter => {
    const all = (words: string[]): string =>
      hasAll
        ? `${index} all ${quoted(words.join(' '))}`
        : words.map((word) => `${index}=${quoted(word)}`).join(' and ');
    return sruAdapter({
      url: server.url,
      version,
      schema,
      scope,
      queries: ({ words, narrower, phrase }) => [...[words, ...narrower].map(all), `${index}=${quoted(phrase)}`],
      recordUrl(record) {
        const id = controlValue(record, '001')?.trim();
        return id && server.recordUrl?.replaceAll('{id}', encodeURIComponent(id));
      },
    });
  };
  return {
    scope,
    async search(question, get) {
      for (let version = '1.1', hasAll = true; ; ) {
        try {
          return await adapter(version, hasAll).search(question, get);
        } catch (error) {
          const diagnostic = diagnosticOf(error);
          if (diagnostic === UNSUPPORTED_VERSION && version === '1.1') version = '1.2';
          else if (UNSUPPORTED_RELATION.includes(diagnostic) && hasAll) hasAll = false;
          else throw error;
        }
      }
    },
  };
}

/** The server's records that bear on a heading. Needs no browser. Throws `SourceUnavailable` with the cause. */
export async function searchSru(server: SruServer, text: string, options: HttpOptions = {}): Promise<MarcRecord[]> {
  return (await sru(server).search({ text, typed: true }, directGet(options))).map(({ record }) => record);
}
