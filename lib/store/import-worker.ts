import { digestPool } from './digest-pool.ts';
import { loadFile } from './load.ts';
import { loadMarc8 } from './marc8-tables.ts';
import { type ImportOutcome, outcomeOf } from './outcome.ts';
import type { ImportProgress } from './progress.ts';

export interface ImportJob {
  file: File;
  encoding?: string;
  /** The id of the loaded file to which this one brings changes. */
  changes?: string;
}

export type WorkerReply = { progress: ImportProgress } | { outcome: ImportOutcome };

const cancel = new AbortController();
const reply = (message: WorkerReply): void => self.postMessage(message);

/** Chromium reports a folder, or a file that has changed since it was chosen, as a "network error". */
function streamOf(file: File): ReadableStream<Uint8Array> {
  const reader = file.stream().getReader();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read().catch((error: unknown) => {
        throw new DOMException(String(error), 'NotReadableError');
      });
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

async function run({ file, ...job }: ImportJob): Promise<ImportOutcome> {
  const { signal } = cancel;
  try {
    const source = { name: file.name, size: file.size, stream: () => streamOf(file) };
    const report = await loadFile(source, {
      ...job,
      signal,
      loadMarc8,
      digester: digestPool(),
      onProgress: (progress) => reply({ progress }),
    });
    return { kind: 'loaded', report };
  } catch (error) {
    return signal.aborted ? { kind: 'cancelled' } : outcomeOf(error);
  }
}

self.onmessage = async ({ data }: MessageEvent<ImportJob | 'cancel'>): Promise<void> => {
  if (data === 'cancel') cancel.abort();
  else reply({ outcome: await run(data) });
};
