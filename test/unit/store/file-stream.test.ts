import { expect, it, onTestFinished, vi } from 'vitest';
import { streamOf } from '../../../lib/store/file-stream.ts';

it('reads a whole file in Firefox, though one read is never answered', async () => {
  vi.stubGlobal('location', { protocol: 'moz-extension:' });
  onTestFinished(() => void vi.unstubAllGlobals());
  const bytes = Buffer.alloc(2_500_000, 'authority');
  const file = new File([bytes], 'names.mrc');
  const slice = file.slice.bind(file);
  let reads = 0;
  file.slice = (start, end) => (++reads === 2 ? { arrayBuffer: () => new Promise(() => {}) } : slice(start, end));
  expect(Buffer.from(await new Response(streamOf(file)).arrayBuffer()).equals(bytes)).toBe(true);
  expect(reads).toBeGreaterThan(4);
});
