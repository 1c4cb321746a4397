import { useState } from 'preact/hooks';
import { importInWorker } from '../../lib/store/import-in-worker.ts';
import type { ImportJob } from '../../lib/store/import-worker.ts';
import type { ImportOutcome } from '../../lib/store/outcome.ts';
import type { ImportProgress } from '../../lib/store/progress.ts';

export interface Import {
  id: string;
  job: ImportJob;
  cancel: AbortController;
  progress?: ImportProgress;
  outcome?: ImportOutcome;
}

export type ImportState = 'idle' | 'running' | 'done' | 'failed';

/** The imports chosen on this page. They run one at a time, in the order chosen. */
export class ImportQueue {
  imports: Import[] = [];
  /** Scripts read the state here straight after choosing a file, sooner than the next render. */
  readonly stateElement: { current: HTMLElement | null } = { current: null };
  readonly #changed: () => void;
  readonly #settle?: () => Promise<void>;
  #last: Promise<void> = Promise.resolve();

  constructor(changed: () => void, settle?: () => Promise<void>) {
    this.#settle = settle;
    this.#changed = changed;
  }

  get state(): ImportState {
    if (this.imports.length === 0) return 'idle';
    if (this.imports.some(({ outcome }) => !outcome)) return 'running';
    return this.imports.every(({ outcome }) => outcome?.kind === 'loaded') ? 'done' : 'failed';
  }

  /** Earlier results make way, unless these jobs join a running import or take the place of one `instead`. */
  add(jobs: ImportJob[], instead?: Import): void {
    if (jobs.length === 0) return;
    // Firefox may ask the user, and the import need not wait for the answer.
    void navigator.storage.persist().catch(() => {});
    this.imports = instead || this.state === 'running' ? this.imports.filter((other) => other !== instead) : [];
    for (const job of jobs) {
      const entry: Import = { id: crypto.randomUUID(), job, cancel: new AbortController() };
      if (this.state === 'running') entry.progress = { phase: 'waiting', records: 0 };
      this.imports.push(entry);
      const end = (outcome: ImportOutcome): void => {
        entry.outcome = outcome;
        this.#changed();
      };
      const leaveQueue = (): void => end({ kind: 'cancelled' });
      entry.cancel.signal.addEventListener('abort', leaveQueue);
      this.#last = this.#last.then(async () => {
        entry.cancel.signal.removeEventListener('abort', leaveQueue);
        const onProgress = (progress: ImportProgress): void => {
          entry.progress = progress;
          this.#changed();
        };
        const outcome = await importInWorker(job, entry.cancel.signal, onProgress);
        await this.#settle?.();
        end(outcome);
      });
    }
    this.#changed();
    this.showState();
  }

  showState(): void {
    const element = this.stateElement.current;
    if (!element || element.dataset.importState === this.state) return;
    element.dataset.importState = this.state;
    element.textContent = this.state;
  }
}

/** `settle` is awaited after each import, so that the page shows its effect by the time it reads as ended. */
export function useImportQueue(settle?: () => Promise<void>): ImportQueue {
  const [, setRenders] = useState(0);
  const [queue] = useState(() => new ImportQueue(() => setRenders((count) => count + 1), settle));
  return queue;
}
