import { expect, it, vi } from 'vitest';
import { LookUps } from '../../../lib/background/look-ups.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { evicted } from '../../../lib/store/errors.ts';
import { sampleIndex } from '../../../lib/store/sample.ts';
import { DEFAULTS } from '../../../lib/store/settings-values.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const BOARD = '110 2# $a Harbour Board\n410 2# $w nnna $a Harbor Board\n510 2# $w b $a Port Authority';
const PORT = '110 2# $a Port Authority\n510 2# $w b $a Ports Limited';
const from = (kind, text) => parseLines(text).map((record) => ({ record, origin: { id: kind, kind, name: kind } }));

function desk({ file = '', cached = '', served = undefined, state = 'unknown', files = undefined }) {
  const fetched = [];
  const isOn = served !== undefined;
  const live = {
    active: () => isOn,
    index: memoryIndex(from('service', cached)),
    state: async (asks) => asks.map(() => (isOn ? state : 'fresh')),
    async fetch({ text }) {
      fetched.push(text);
      return { records: from('service', await served), unavailable: [] };
    },
  };
  const stored = async () => ({ ...memoryIndex(from('file', file)), fileCount: file ? 1 : 0 });
  const lookUps = new LookUps({ files: files ?? stored, live, sample: sampleIndex });
  const reader = ({ isPrivate = false, staffMode = false }) => ({
    settings: { ...DEFAULTS, staffMode },
    wording: { language: 'en', set: 'default' },
    isPrivate,
  });
  return {
    fetched,
    ask: async (text, how = {}) => (await lookUps.answer([{ text }], reader(how), how.live))[0],
    askAll: (...texts) =>
      lookUps.answer(
        texts.map((text) => ({ text })),
        reader({}),
      ),
    details: (text, how = {}) => lookUps.details({ text }, reader(how)),
  };
}

const targets = ({ displays }) =>
  displays.flatMap(({ groups }) => groups.flatMap((group) => group.targets.map(({ text }) => text)));

it('uses the sample until there is a file or a source', async () => {
  const heading = 'Galbraith, Robert';
  expect((await desk({}).ask(heading)).displays[0].origins).toMatchObject([{ kind: 'sample' }]);
  expect((await desk({ file: BOARD }).ask(heading)).displays).toEqual([]);
  expect((await desk({ served: '' }).ask(heading)).displays).toEqual([]);
});

it('sends no heading that a file has the record of', async () => {
  const { ask, fetched } = desk({ file: BOARD, served: PORT });
  expect(targets(await ask('Harbour Board', { live: 'now' }))).toEqual(['Port Authority']);
  expect(fetched).toEqual([]);
});

it('asks a source for a heading that the file only traces, and only when told to', async () => {
  const { ask, fetched } = desk({ file: BOARD, served: PORT });
  const local = await ask('Port Authority');
  expect([targets(local), local.pending, fetched]).toEqual([['Harbour Board'], true, []]);
  expect(targets(await ask('Port Authority', { live: 'now' }))).toEqual(['Harbour Board', 'Ports Limited']);
});

it('answers from a stale entry while the source takes its time', async () => {
  const { ask, fetched } = desk({ cached: PORT, state: 'stale', served: new Promise(() => {}) });
  expect(targets(await ask('Port Authority', { live: 'soon' }))).toEqual(['Ports Limited']);
  expect(fetched).toEqual(['Port Authority']);
});

it("keeps a private window's records from other windows", async () => {
  const { ask, details } = desk({ served: PORT });
  await ask('Port Authority', { live: 'now', isPrivate: true });
  expect(await details('Port Authority', { isPrivate: true })).toHaveLength(1);
  expect(await details('Port Authority')).toEqual([]);
});

it('tells of files that cannot be read, and does not pass the sample off for them', async () => {
  const files = () => Promise.reject(evicted());
  expect(await desk({ files }).ask('Galbraith, Robert')).toEqual({ displays: [], storeFault: 'evicted' });
  expect(targets(await desk({ files, cached: PORT, served: '' }).ask('Port Authority'))).toEqual(['Ports Limited']);
});

it('shows a suppressed reference to staff alone', async () => {
  const { ask } = desk({ file: BOARD });
  expect((await ask('Harbor Board')).displays).toEqual([]);
  expect((await ask('Harbor Board', { staffMode: true })).displays[0].groups).toMatchObject([{ suppressed: true }]);
});

it('answers batches in turn, also after a failure, and lets a single heading pass them', async () => {
  const index = memoryIndex(from('file', BOARD));
  const slow = Promise.withResolvers();
  const scan = async (ranges) => (ranges[0].prefix.startsWith('slow') ? slow.promise : index.scan(ranges));
  const { askAll } = desk({ files: async () => ({ ...index, scan, fileCount: 1 }) });
  const ended = [];
  const first = askAll('Slow', 'Slower').catch(() => ended.push('first'));
  const second = askAll('Harbour Board', 'Port Authority').then(() => ended.push('second'));
  await askAll('Harbour Board').then(() => ended.push('single'));
  slow.reject(new Error('No block.'));
  await Promise.all([first, second]);
  expect(ended).toEqual(['single', 'first', 'second']);
});
