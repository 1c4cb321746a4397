import { digest } from './digest.ts';
import type { Forms } from './form-batch.ts';

self.onmessage = ({ data }: MessageEvent<Forms>): void =>
  self.postMessage(digest(data), { transfer: [data.bytes.buffer] });
