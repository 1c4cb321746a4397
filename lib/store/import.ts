import { stayingAwake } from './awake.ts';
import { type ImportOptions, type ImportSource, loadFile } from './load.ts';
import { markFiles } from './mark.ts';
import type { ImportReport } from './report.ts';

export type { ImportOptions, ImportReport, ImportSource };

/**
 * Imports a file on the calling thread, as the background must. A page uses `importInWorker`. Throws MarcFileError or
 * RefusedError for a file of no use, StoreError, the browser's QuotaExceededError, or the signal's reason.
 */
export async function importFile(source: ImportSource, options: ImportOptions): Promise<ImportReport> {
  const report = await stayingAwake(loadFile(source, options));
  await markFiles();
  return report;
}
