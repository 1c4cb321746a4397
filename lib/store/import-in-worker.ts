import type { ImportJob, WorkerReply } from './import-worker.ts';
import { markFiles } from './mark.ts';
import type { ImportOutcome } from './outcome.ts';
import type { ImportProgress } from './progress.ts';

/** Imports a chosen file in a worker of its own, whose memory goes when it ends. Never throws. */
export async function importInWorker(
  job: ImportJob,
  signal: AbortSignal,
  onProgress: (progress: ImportProgress) => void,
): Promise<ImportOutcome> {
  if (signal.aborted) return { kind: 'cancelled' };
  const worker = new Worker(new URL('./import-worker.ts', import.meta.url), { type: 'module' });
  const outcome = await new Promise<ImportOutcome>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<WorkerReply>) =>
      'outcome' in data ? resolve(data.outcome) : onProgress(data.progress);
    worker.onerror = ({ message }) => resolve({ kind: 'failed', message: message ?? 'The import could not start.' });
    signal.addEventListener('abort', () => worker.postMessage('cancel'));
    worker.postMessage(job);
  });
  worker.terminate();
  // The file is loaded even if the mark cannot be written now; the next visit writes it.
  if (outcome.kind === 'loaded') await markFiles().catch(() => {});
  return outcome;
}
