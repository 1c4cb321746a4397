import { digest } from './digest.ts';
import type { Forms } from './form-batch.ts';
import { giveWay } from './right-of-way.ts';

let turn = Promise.resolve();

// Digests are handed back in the order of their batches.
self.onmessage = ({ data }: MessageEvent<Forms>): void => {
  turn = turn
    .then(giveWay)
    .then(() => self.postMessage(digest(data), { transfer: [data.bytes.buffer] }))
    .catch(reportError);
};
