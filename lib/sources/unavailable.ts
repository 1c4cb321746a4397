export interface Trouble {
  /** False where only this one request is at fault, so that others may still go out. Default: true. */
  backOff?: boolean;
  retryAfterMs?: number;
  status?: number;
  /** The number of an SRU diagnostic. */
  diagnostic?: number;
}

/** A source gave no usable answer. That is never the same as having no record. The message names the cause. */
export class SourceUnavailable extends Error {
  override name = 'SourceUnavailable';
  readonly trouble: Trouble;

  constructor(message: string, trouble: Trouble = {}) {
    super(message);
    this.trouble = trouble;
  }
}
