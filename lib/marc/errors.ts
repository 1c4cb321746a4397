export type MarcFileErrorCode =
  'empty' | 'html' | 'not-marc' | 'ambiguous-encoding' | 'unknown-encoding' | 'bad-archive' | 'limit';

/** One way to read ambiguous bytes: the value for `ReadOptions.encoding`, its name, and some of the file read that way. */
export interface EncodingCandidate {
  encoding: string;
  label: string;
  sample: string;
}

/** The whole file is unusable. It can come after some records, so commit nothing until the reader has ended. */
export class MarcFileError extends Error {
  override readonly name = 'MarcFileError';
  readonly code: MarcFileErrorCode;
  /** Likeliest first. Empty unless the code is 'ambiguous-encoding'. */
  readonly candidates: EncodingCandidate[];

  constructor(code: MarcFileErrorCode, message: string, candidates: EncodingCandidate[] = []) {
    super(message);
    this.code = code;
    this.candidates = candidates;
  }
}

export function notMarc(what: string): MarcFileError {
  return new MarcFileError(
    'not-marc',
    `This is not a MARC file: it is ${what}. Export the authority records as ISO 2709 (.mrc) or MARCXML.`,
  );
}
