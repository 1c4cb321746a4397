export type StoreErrorCode = 'evicted' | 'unavailable';

/** The loaded files cannot be consulted. That is never the same as "no references". */
export class StoreError extends Error {
  override name = 'StoreError';
  code: StoreErrorCode;

  constructor(code: StoreErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export const evicted = (): StoreError =>
  new StoreError('evicted', 'The browser has removed stored authority records. Load the files again.');

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const isDiskFull = (error: unknown): boolean => error instanceof Error && error.name === 'QuotaExceededError';

export function asStoreError(error: unknown): StoreError {
  if (error instanceof StoreError) return error;
  const message =
    error instanceof Error && error.name === 'VersionError'
      ? 'The authority files were stored by a newer version of See Also. Update the extension; they are untouched.'
      : `The browser would not open the stored authority files (${messageOf(error)}).`;
  return new StoreError('unavailable', message, { cause: error });
}
