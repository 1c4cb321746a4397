import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** The content script is parsed on every catalogue page, so it has a budget, in gzipped bytes. */
export const CONTENT_SCRIPT_BUDGET = 35_000;

/** Says how large a build's content script is. Throws when it is over the budget. */
export function checkContentScript(folder: string): string {
  const size = gzipSync(readFileSync(join(folder, 'content-script.js'))).length;
  const report = `The content script is ${size} bytes gzipped; its budget is ${CONTENT_SCRIPT_BUDGET}.`;
  if (size > CONTENT_SCRIPT_BUDGET) throw new Error(report);
  return report;
}
