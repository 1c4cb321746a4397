import type { Reply } from '../../../lib/messages.ts';
import type { Origin, StoredRecord } from '../../../lib/references/authority-index.ts';
import { everyRecord } from '../../../lib/store/files.ts';
import type { Job, Jobs, Order, Subject } from './job-worker.ts';

/** A job holds something of every record in memory. Past this, the browser would end the tab. */
export const MAX_RECORDS = 1_000_000;

export function sizeOf(subject: Subject): number {
  if ('records' in subject) return subject.records.length;
  return subject.files.reduce((sum, { records, deleted }) => sum + records + deleted, 0);
}

async function* batchesOf(subject: Subject): AsyncGenerator<StoredRecord[]> {
  if ('records' in subject) return yield subject.records;
  for (const { id, name } of subject.files.toReversed()) {
    const origin: Origin = { id, kind: 'file', name };
    for await (const batch of everyRecord(id)) yield batch.map((record) => ({ record, origin }));
  }
}

/**
 * Runs a job in a worker of its own, whose memory goes when it ends. The worker draws records as it
 * needs them, so the count of those handed over is its progress. Gives undefined if cancelled.
 */
export async function runJob<Kind extends keyof Jobs>(
  job: { kind: Kind } & Jobs[Kind][0],
  subject: Subject,
  signal: AbortSignal,
  onProgress: (records: number) => void,
): Promise<Jobs[Kind][1] | undefined> {
  const source = batchesOf(subject);
  let count = 0;
  const batches = new ReadableStream<StoredRecord[]>({
    async pull(controller) {
      const { done, value } = await source.next();
      if (done || signal.aborted) return controller.close();
      controller.enqueue(value);
      count += value.length;
      onProgress(count);
    },
  });
  const worker = new Worker(new URL('./job-worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply<Jobs[Kind][1]>>) =>
        'error' in data ? reject(new Error(data.error)) : resolve(data.value);
      worker.onerror = ({ message }) => reject(new Error(message));
      signal.addEventListener('abort', () => resolve(undefined));
      worker.postMessage({ job: job as Job, subject, batches } satisfies Order, [batches]);
    });
  } finally {
    worker.terminate();
  }
}
