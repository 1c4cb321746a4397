import { digestPool } from './digest-pool.ts';
import { streamOf } from './file-stream.ts';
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
