import { execFile } from 'node:child_process';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { parseLines } from '../../../lib/marc/lines.ts';
import { controlValue } from '../../../lib/marc/record.ts';
import { toXmlRecord } from '../../../lib/marc/write-xml.ts';
import { MAX_REPLY_BYTES } from '../../../lib/sources/http.ts';
import { searchSru } from '../../../lib/sources/sru.ts';
import { testSru } from '../../../lib/sources/sru-test.ts';
import { SourceUnavailable } from '../../../lib/sources/unavailable.ts';
import { diagnostic, sruEnvelope, sruError, startServices } from '../../support/mock-services.ts';
import { MARC21, UNIMARC } from '../../support/service-records.ts';
import { hasZebra, startZebra } from '../../support/zebra.ts';

const services = await startServices(MARC21, UNIMARC);
afterAll(services.close);
beforeEach(() => {
  services.requests.length = 0;
  services.instead = undefined;
});

const twain = toXmlRecord(MARC21[0]);
const numbers = async (url, text) =>
  (await searchSru({ url }, text, { timeoutMs: 5000 })).map((record) => controlValue(record, '001'));
const answer =
  (body, status = 200, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);

describe('a reply that is no answer', () => {
  test.each([
    ['a web page', answer('<!DOCTYPE html><title>Just a moment</title>'), /web page/],
    ['403', answer('', 403), /HTTP 403/],
    ['429', answer('', 429), /HTTP 429/],
    ['503', answer('', 503), /HTTP 503/],
    ['a diagnostic', answer(sruError(16, 'Unsupported index')), /diagnostic 16 \(Unsupported index\)/],
    ['a lasting outage', answer(sruError(2)), /diagnostic 2/],
    ['only diagnostics for records', answer(sruEnvelope(1, [diagnostic(66)])), /diagnostic 66/],
    ['other XML', answer('<explainResponse/>'), /not an SRU search result/],
    ['nothing', answer(''), /not an SRU search result/],
    ['another schema', answer(sruEnvelope(1, ['<dc><title>Twain</title></dc>'])), /not MARC/],
    ['a count alone', answer(sruEnvelope(3)), /sent none/],
    ['half a reply', answer(sruEnvelope(2, [twain, twain]).slice(0, -200)), /cut off/],
    ['a flood', answer(Buffer.alloc(MAX_REPLY_BYTES + 1, ' ')), /larger than/],
    ['a dropped connection', (response) => response.destroy(), /could not be reached/],
  ])('%s', async (_, reply, cause) => {
    services.instead = reply;
    const error = await numbers(services.sru, 'Twain, Mark').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SourceUnavailable);
    expect(error.message).toMatch(cause);
  });

  test('silence, also in the middle of the body', async () => {
    services.instead = (response) => response.write('<');
    await expect(searchSru({ url: services.sru }, 'Twain', { timeoutMs: 50 })).rejects.toThrow(/did not answer/);
  });

  test.each(['120', new Date(Date.now() + 600_000).toUTCString()])('Retry-After: %s', async (header) => {
    services.instead = answer('', 429, { 'Retry-After': header });
    const { trouble } = await numbers(services.sru, 'Twain').catch((thrown) => thrown);
    expect(trouble.retryAfterMs).toBeGreaterThanOrEqual(120_000);
  });
});

describe('servers with habits', () => {
  test.each([
    ['a diagnostic in place of one record', () => sruEnvelope(2, [diagnostic(64), twain])],
    ['records packed as strings', () => sruEnvelope(1, [twain.replaceAll('<', '&lt;')])],
    ['a first request that fails', () => (services.requests.length === 1 ? sruError(2) : undefined)],
    ['version 1.2 only', (query) => (query.get('version') === '1.2' ? undefined : sruError(5))],
    ['no "all" relation', (query) => (query.get('query').includes(' all ') ? sruError(19) : undefined)],
    ['one record to a page', (query) => sruEnvelope(3, [toXmlRecord(MARC21[[4, 3, 0][query.get('startRecord') - 1]])])],
  ])('%s', async (_, reply) => {
    services.instead = (response, url) => response.end(reply(url.searchParams) ?? sruEnvelope(1, [twain]));
    expect(await numbers(services.sru, 'Twain, Mark')).toEqual(['n1']);
  });

  test('a pasted search address keeps its key and loses its query', async () => {
    expect(await numbers(`${services.sru}?key=a+b&query=old&operation=explain`, 'Catsup')).toEqual(['sh3']);
    expect(services.requests[0].url.searchParams.get('key')).toBe('a b');
  });

  test('the test button tells a wrong database from a missing heading', async () => {
    const outcome = async (heading, more = {}) => (await testSru({ url: services.sru, ...more }, heading)).outcome;
    expect([await outcome('Mark Twain'), await outcome('Twain'), await outcome('Cats', { schema: 'dc' })]).toEqual([
      'works',
      'noMatch',
      'failed',
    ]);
    const [book] = parseLines('100 1# $a Twain, Mark\n245 10 $a Roughing it');
    services.instead = answer(sruEnvelope(1, [toXmlRecord(book)]));
    expect(await outcome('Twain, Mark')).toBe('notAuthority');
  });
});

describe.skipIf(!hasZebra)('Zebra', () => {
  let zebra: Awaited<ReturnType<typeof startZebra>>;
  beforeAll(async () => {
    const namesakes = Array.from({ length: 120 }, (_, n) => `001 s${n}\n100 1# $a Smith, John, $d ${1700 + n}-`);
    zebra = await startZebra([...MARC21, ...UNIMARC, ...parseLines(namesakes.join('\n\n'))]);
  });
  afterAll(() => zebra?.close());

  test.each([
    ['Twain, Mark, 1835-1910, author.', ['n1']],
    ['Antoine de Saint-Exupéry', ['n4', '00000001X', '000000028']],
    ['Union of American Republics', ['n5', 'n6']],
    ['Smith, John, 1815-1880', ['s115']],
    ['Tw"ain\\ or (x*', []],
  ])('%s', async (text, expected) => {
    expect(await numbers(zebra.url, text)).toEqual(expected);
  });

  test.each([{ index: 'cql.nothing' }, { schema: 'nothing' }])('%j is named as the fault', async (wrong) => {
    await expect(searchSru({ url: zebra.url, ...wrong }, 'Cats')).rejects.toThrow(/SRU diagnostic (16|66)/);
  });
});

describe('check-sources', () => {
  // Every service is named with its address on loopback; without one the command would go online.
  const run = (ids) =>
    new Promise((resolve) => {
      const named = ids.map((id) => `${id}=${services.addresses[id]}`);
      execFile(process.execPath, ['scripts/check-sources.ts', ...named], (error, stdout) =>
        resolve({ code: error?.code ?? 0, stdout }),
      );
    });

  test('passes where the services answer as recorded', async () => {
    expect(await run(['lc', 'gnd', 'bnf', 'idref'])).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^(ok .*\n){20}All/),
    });
  });

  test('fails with the cause and the address asked', async () => {
    services.instead = answer('<html>');
    expect(await run(['gnd'])).toEqual({ code: 1, stdout: expect.stringMatching(/FAILED gnd.*web page.*\n +http:/) });
  });
});
