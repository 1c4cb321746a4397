import * as fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { indexKeys } from '../../../lib/authority/keys.ts';
import { controlValue } from '../../../lib/marc/record.ts';
import { toText } from '../../../lib/store/bytes.ts';
import { digest } from '../../../lib/store/digest.ts';
import { readFence } from '../../../lib/store/fence.ts';
import { listFiles } from '../../../lib/store/files.ts';
import { FormBatch } from '../../../lib/store/form-batch.ts';
import { importFile } from '../../../lib/store/import.ts';
import { placeIn } from '../../../lib/store/key-blocks.ts';
import { KeySorter, mergeRuns } from '../../../lib/store/key-sorter.ts';
import { openStoredIndex } from '../../../lib/store/stored-index.ts';
import { inventedPerson, person, toIso } from '../../support/authority-records.ts';
import { loadMarc8, source } from './support.ts';

vi.mock('webextension-polyfill', async () => ({ default: (await import('wxt/testing/fake-browser')).fakeBrowser }));

// The namesakes give one key more postings than a block holds.
const records = Array.from({ length: 4000 }, (_, i) =>
  i % 2 ? inventedPerson(i) : person(`s${i}`, 'Smith, John', [`漢𠀀 ${i}`]),
);
const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const postings = records
  .flatMap((record, place) => [...new Set(indexKeys(record))].map((key) => ({ key, place })))
  .sort((a, b) => byBytes(a.key, b.key));

beforeAll(() => importFile(source('many.mrc', Buffer.concat(records.map(toIso))), { loadMarc8 }));

test('any range gives what a sorted list of the keys gives', async () => {
  expect((await readFence((await listFiles())[0].keyGeneration)).lastBlock).toBeGreaterThan(10);
  const index = await openStoredIndex();
  const start = fc
    .tuple(fc.nat(postings.length - 1), fc.nat(14), fc.constantFrom('', '', '', '\0', '\u{10ffff}'))
    .map(([at, length, end]) => [...postings[at].key].slice(0, length).join('') + end);
  const ranges = fc.record({
    prefix: start,
    from: fc.option(start, { nil: undefined, freq: 2 }),
    backward: fc.boolean(),
    limit: fc.constantFrom(0, 1, 50, 2500),
  });
  const agrees = async (range) => {
    const { prefix, from, backward, limit } = range;
    const within = postings.filter(
      ({ key }) => key.startsWith(prefix) && (from === undefined || byBytes(key, from) < 0 === backward),
    );
    const expected = (backward ? within.reverse() : within).slice(0, limit);
    const [found] = await index.scan([range]);
    expect(found.map(({ key }) => key)).toEqual(expected.map(({ key }) => key));
    if (within.length > limit) return;
    const read = await index.read(found.map(({ locator }) => locator));
    expect(read.map(({ record }) => controlValue(record, '001')).sort()).toEqual(
      expected.map(({ place }) => controlValue(records[place], '001')).sort(),
    );
  };
  await fc.assert(fc.asyncProperty(ranges, agrees), { seed: 3, numRuns: 200 });
});

test('keys that overflow memory are merged from their runs into the same order', async () => {
  const sorter = new KeySorter(30_000);
  for (const [place, record] of records.entries()) {
    const batch = new FormBatch();
    batch.add({ parse: () => record });
    sorter.add(digest(batch.take()).keys, [place]);
    if (sorter.isFull) await sorter.spill();
  }
  const runs = await sorter.finish();
  expect(runs.length).toBeGreaterThan(10);
  const merged = [];
  await Array.fromAsync(
    mergeRuns(runs, ({ key, posting }) => merged.push({ key: toText(key.view()), place: placeIn(posting) })),
  );
  expect(merged).toEqual(postings);
});
