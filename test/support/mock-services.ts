import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { controlValue, type DataField, isDataField, type MarcRecord } from '../../lib/marc/record.ts';
import { toXmlRecord } from '../../lib/marc/write-xml.ts';

export type Reply = (response: ServerResponse, url: URL, headers: IncomingHttpHeaders) => unknown;

export interface MockServer {
  origin: string;
  requests: { url: URL; headers: IncomingHttpHeaders }[];
  /** While set, it answers in place of the server. */
  instead?: Reply;
  /** Keeps the replies back until the returned function is called. */
  hold(): () => void;
  close(): Promise<void>;
}

export async function startServer(reply: Reply): Promise<MockServer> {
  let held = Promise.resolve();
  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? '', mock.origin);
    mock.requests.push({ url, headers: request.headers });
    await held;
    (mock.instead ?? reply)(response, url, request.headers);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const mock: MockServer = {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests: [],
    hold() {
      const { promise, resolve } = Promise.withResolvers<void>();
      held = promise;
      return resolve;
    },
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  return mock;
}

export function sruEnvelope(total: number, contents: string[] = [], tail = ''): string {
  const records = contents.map((xml) => `<srw:record><srw:recordData>${xml}</srw:recordData></srw:record>`);
  return `<?xml version="1.0" encoding="UTF-8"?><srw:searchRetrieveResponse xmlns:srw="http://www.loc.gov/zing/srw/">
    <srw:numberOfRecords>${total}</srw:numberOfRecords>
    ${records.length > 0 ? `<srw:records>${records.join('')}</srw:records>` : ''}${tail}</srw:searchRetrieveResponse>`;
}

export function diagnostic(code: number, message = 'Refused'): string {
  return `<diagnostic xmlns="http://www.loc.gov/zing/srw/diagnostic/">
    <uri>info:srw/diagnostic/1/${code}</uri><message>${message}</message></diagnostic>`;
}

export function sruError(code: number, message?: string): string {
  return sruEnvelope(0, [], `<srw:diagnostics>${diagnostic(code, message)}</srw:diagnostics>`);
}

function prefixed(record: MarcRecord, prefix: string, namespace: string): string {
  return toXmlRecord(record)
    .replace(/<(\/?)/g, `<$1${prefix}:`)
    .replace('>', ` xmlns:${prefix}="${namespace}">`);
}

// The mocks search in their own simple way, so that they do not share a fault with the code they test.
const unaccented = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const words = (text: string): string[] => unaccented(text).match(/[\p{L}\p{N}]+/gu) ?? [];
const hasAll = (text: string, query: string) => words(query).every((word) => words(text).includes(word));
const inQuotes = (query: string) => [...query.matchAll(/"((?:[^"\\]|\\.)*)"/g)].map(([, term]) => term).join(' ');
const idOf = (record: MarcRecord) => controlValue(record, '001') ?? '';

function label({ tag, subfields }: DataField, unimarc: boolean): string {
  const separator = (code: string) => ('vxyz'.includes(code) ? '--' : unimarc && code === 'b' ? ', ' : ' ');
  return subfields
    .filter(({ code }) => /[a-hj-vx-z]/.test(code))
    .map(({ code, value }) => separator(code) + (unimarc && tag.endsWith('00') && code === 'f' ? `(${value})` : value))
    .join('')
    .trim();
}

function labels(record: MarcRecord, tags: RegExp, unimarc = false): string[] {
  const fields = record.fields.filter(isDataField).filter(({ tag }) => tags.test(tag));
  return fields.map((field) => label(field, unimarc));
}

function searchRetrieve({ searchParams }: URL, hits: MarcRecord[], write: (record: MarcRecord) => string): string {
  const from = Number(searchParams.get('startRecord')) - 1;
  if (hits.length > 0 && from >= hits.length) return sruError(61);
  return sruEnvelope(hits.length, hits.slice(from, from + Number(searchParams.get('maximumRecords'))).map(write));
}

function suggest({ searchParams }: URL, scheme: string, records: MarcRecord[]): object {
  const q = searchParams.get('q') ?? '';
  const matches = (text: string) =>
    searchParams.get('searchtype') === 'keyword' ? hasAll(text, q) : unaccented(text).startsWith(unaccented(q));
  const hits = records.flatMap((record) => {
    const [aLabel = '', ...variantLabels] = labels(record, /^[14]/);
    const found = [aLabel, ...variantLabels].find(matches);
    if (!found || idOf(record).startsWith('sh') !== (scheme === 'subjects')) return [];
    const vLabel = found === aLabel ? '' : found;
    const uri = `http://id.loc.gov/authorities/${scheme}/${idOf(record)}`;
    const suggestLabel = vLabel ? `${vLabel} (USE ${aLabel})` : aLabel;
    return [{ suggestLabel, uri, aLabel, vLabel, token: idOf(record), more: { variantLabels } }];
  });
  hits.sort((a, b) => (words(a.suggestLabel).join(' ') < words(b.suggestLabel).join(' ') ? -1 : 1));
  const from = Number(searchParams.get('offset'));
  return { q, count: hits.length, hits: hits.slice(from, from + Number(searchParams.get('count'))) };
}

function solr({ searchParams }: URL, records: MarcRecord[]): object {
  const query = inQuotes(searchParams.get('q') ?? '');
  // IdRef finds nothing for a word with an accent.
  const docs = (query === unaccented(query) ? records : [])
    .map((record) => ({ ppn_z: idOf(record), affcourt_r: labels(record, /^[24]/, true) }))
    .filter(({ affcourt_r }) => hasAll(affcourt_r.join(' '), query))
    .map((doc) => ({ ...doc, recordtype_z: 'a', affcourt_z: doc.affcourt_r[0] }));
  const start = Number(searchParams.get('start'));
  return {
    response: { numFound: docs.length, start, docs: docs.slice(start, start + Number(searchParams.get('rows'))) },
  };
}

/** The four services, in the shapes they are recorded to answer in, and a plain SRU server at /sru. */
export async function startServices(marc21: MarcRecord[], unimarc: MarcRecord[] = []) {
  function body(url: URL): string | undefined {
    const path = decodeURIComponent(url.pathname);
    const query = url.searchParams.get('query') ?? '';
    const schema = url.searchParams.get('recordSchema');
    const scheme = /^\/lc\/(\w+)\/suggest2$/.exec(path)?.[1];
    if (scheme) return JSON.stringify(suggest(url, scheme, marc21));
    if (path === '/idref/Sru/Solr') return JSON.stringify(solr(url, unimarc));
    if (path === '/sru' || path === '/gnd') {
      if (schema !== (path === '/gnd' ? 'MARC21-xml' : 'marcxml')) return sruError(66, 'Unknown schema for retrieval');
      const tag = { p: '100', b: '110', u: '130', s: '150', g: '151' }[/BBG=T(\w)/.exec(query)?.[1] ?? ''];
      const hits = marc21
        .filter((record) => !tag || record.fields.some((field) => field.tag === tag))
        .filter((record) => hasAll(labels(record, /^[1456]/).join(' '), inQuotes(query)));
      const write = (record: MarcRecord) =>
        toXmlRecord(record).replace('>', ' xmlns="http://www.loc.gov/MARC21/slim">');
      return searchRetrieve(url, hits, (record) => write(record).normalize('NFD'));
    }
    if (path === '/bnf' && schema === 'unimarcxchange') {
      const term = inQuotes(query.replace(/" and aut\..*/, '"'));
      const hits = unimarc
        .filter((record) => !query.includes('"PEP"') || record.fields.some(({ tag }) => tag === '200'))
        .filter((record) => labels(record, /^[24]/, true).some((text) => hasAll(text, term)));
      return searchRetrieve(url, hits, (record) => prefixed(record, 'mxc', 'info:lc/xmlns/marcxchange-v2'));
    }
    const atLc = marc21.find((record) => path.endsWith(`/${idOf(record)}.marcxml.xml`));
    const atIdref = unimarc.find((record) => path === `/idref/${idOf(record)}.xml`);
    return atLc ? prefixed(atLc, 'marcxml', 'http://www.loc.gov/MARC21/slim') : atIdref && toXmlRecord(atIdref);
  }

  const server = await startServer((response, url) => {
    const text = body(url);
    response.writeHead(text === undefined ? 404 : 200).end(text);
  });
  const at = (id: string) => `${server.origin}/${id}`;
  const addresses = { lc: at('lc'), gnd: at('gnd'), bnf: at('bnf'), idref: at('idref') };
  return Object.assign(server, { addresses, sru: at('sru') });
}
