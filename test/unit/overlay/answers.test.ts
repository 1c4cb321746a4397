import { expect, it, vi } from 'vitest';
import { Answers } from '../../../components/overlay/answers.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const headings = (count) => Array.from({ length: count }, (_, at) => ({ text: `Heading ${at}` }));

function background() {
  const batches = [];
  const answers = new Answers((asks) => {
    const { promise, resolve, reject } = Promise.withResolvers();
    batches.push({ size: asks.length, reject, answer: () => resolve(asks.map(({ text }) => ({ displays: [text] }))) });
    return promise;
  });
  return { answers, batches, sizes: () => batches.map(({ size }) => size) };
}

it.each([
  [60, [60]],
  [61, [30, 31]],
  [1100, [30, 1000, 70]],
])('asks for %i headings in batches of %j, all at once', async (count, wanted) => {
  const { answers, batches, sizes } = background();
  const asks = headings(count);
  const learning = answers.learn([...asks, asks[0]], () => {});
  expect(sizes()).toEqual(wanted);
  for (const batch of batches) batch.answer();
  await learning;
  expect(asks.map((ask) => answers.get(ask).displays[0])).toEqual(asks.map(({ text }) => text));
});

it('tells of the top of a page before the rest, and waits for what was asked earlier without asking again', async () => {
  const { answers, batches, sizes } = background();
  const events = [];
  void answers.learn(headings(100), () => events.push('top'));
  const learning = answers.learn(headings(101), () => events.push('again')).then(() => events.push('all'));
  expect(sizes()).toEqual([30, 70, 1]);
  batches[0].answer();
  batches[2].answer();
  await vi.waitFor(() => expect(events).toEqual(['top']));
  batches[1].answer();
  await learning;
  expect(events).toEqual(['top', 'all']);
});

it('asks again after a failure', async () => {
  const { answers, batches, sizes } = background();
  const learning = answers.learn(headings(2), () => {});
  batches[0].reject(new Error('No background.'));
  await expect(learning).rejects.toThrow('No background.');
  void answers.learn(headings(2), () => {});
  expect(sizes()).toEqual([2, 2]);
});
