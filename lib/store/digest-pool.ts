import { type Digest, type Digester, digest } from './digest.ts';

/** With more, the thread that reads and writes is the limit. */
const MAX_WORKERS = 3;
/** A small file is done before a worker would have started. */
const BATCHES_BEFORE_WORKERS = 4;

function startWorker(): Digester {
  const worker = new Worker(new URL('./digest-worker.ts', import.meta.url), { type: 'module' });
  const waiting: { resolve(digest: Digest): void; reject(error: Error): void }[] = [];
  worker.onmessage = ({ data }: MessageEvent<Digest>) => waiting.shift()?.resolve(data);
  worker.onerror = ({ message }) => {
    for (const { reject } of waiting.splice(0)) reject(new Error(message ?? 'A worker could not start.'));
  };
  return (forms) =>
    new Promise((resolve, reject) => {
      waiting.push({ resolve, reject });
      worker.postMessage(forms, [forms.bytes.buffer]);
    });
}

/** Shares batches among the other cores. The workers end with the worker that made them. */
export function digestPool(): Digester {
  const size = Math.min(MAX_WORKERS, navigator.hardwareConcurrency - 1);
  const workers: Digester[] = [];
  let batches = 0;
  return (forms) => {
    if (size < 1 || ++batches <= BATCHES_BEFORE_WORKERS) return digest(forms);
    const turn = batches % size;
    workers[turn] ??= startWorker();
    return workers[turn](forms);
  };
}
