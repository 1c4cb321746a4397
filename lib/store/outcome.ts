import { type EncodingCandidate, MarcFileError } from '../marc/errors.ts';
import { isDiskFull } from './errors.ts';
import { type ImportReport, RefusedError } from './report.ts';

/** How an import ended, in a form that can leave a worker. Errors lose their class on the way. */
export type ImportOutcome =
  | { kind: 'loaded'; report: ImportReport }
  | { kind: 'refused'; message: string; report?: ImportReport }
  | { kind: 'ambiguous'; message: string; candidates: EncodingCandidate[] }
  | { kind: 'cancelled' | 'full' | 'unreadable' }
  | { kind: 'failed'; message: string };

export function outcomeOf(error: unknown): ImportOutcome {
  if (error instanceof RefusedError) return { kind: 'refused', message: error.message, report: error.report };
  if (error instanceof MarcFileError) {
    const { code, message, candidates } = error;
    return code === 'ambiguous-encoding' ? { kind: 'ambiguous', message, candidates } : { kind: 'refused', message };
  }
  if (isDiskFull(error)) return { kind: 'full' };
  if (!(error instanceof Error)) return { kind: 'failed', message: String(error) };
  if (error.name === 'NotReadableError' || error.name === 'NotFoundError') return { kind: 'unreadable' };
  return { kind: 'failed', message: error.message };
}
