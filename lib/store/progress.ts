export interface ImportProgress {
  phase: 'waiting' | 'reading' | 'indexing' | 'finishing';
  records: number;
  /** Of the whole import. Unknown while reading a file of unknown size. */
  fraction?: number;
  recordsPerSecond?: number;
  secondsLeft?: number;
}

/** The share of an import's time that passes before the keys are merged. */
const READING_SHARE = 0.9;
const INTERVAL_MS = 250;
/** Before this, the rate says more about starting up than about the file. */
const SETTLED_SECONDS = 0.5;

export class ProgressMeter {
  readonly #report: (progress: ImportProgress) => void;
  readonly #started = performance.now();
  #last: ImportProgress = { phase: 'waiting', records: 0 };
  #lastAt = 0;

  constructor(report: (progress: ImportProgress) => void = () => {}) {
    this.#report = report;
  }

  get seconds(): number {
    return (performance.now() - this.#started) / 1000;
  }

  reading(records: number, bytes: number, size?: number): void {
    const recordsPerSecond = this.seconds < SETTLED_SECONDS ? undefined : records / this.seconds;
    // A server that compresses what it sends states the smaller size.
    const fraction = size && bytes <= size ? (READING_SHARE * bytes) / size : undefined;
    this.#update({ phase: 'reading', records, fraction, recordsPerSecond });
  }

  indexing(done: number): void {
    this.#update({ ...this.#last, phase: 'indexing', fraction: READING_SHARE + (1 - READING_SHARE) * done });
  }

  finishing(): void {
    this.#update({ ...this.#last, phase: 'finishing', fraction: 1 });
  }

  #update(progress: ImportProgress): void {
    const isDue = progress.phase !== this.#last.phase || performance.now() - this.#lastAt >= INTERVAL_MS;
    this.#last = progress;
    if (!isDue) return;
    this.#lastAt = performance.now();
    const { seconds } = this;
    const { fraction } = progress;
    const secondsLeft = fraction && seconds >= SETTLED_SECONDS ? (seconds * (1 - fraction)) / fraction : undefined;
    this.#report({ ...progress, secondsLeft });
  }
}
