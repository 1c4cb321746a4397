import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'wxt';
import { outputOf, ROOT, type Target } from './paths.ts';

/** The content script is parsed on every catalogue page, so it has a budget, in gzipped bytes. */
export const CONTENT_SCRIPT_BUDGET = 35_000;

/** The gzipped size of a build's content script. Throws when it is over the budget. */
export function checkContentScript(folder: string): number {
  const path = join(folder, 'content.js');
  const size = existsSync(path) ? gzipSync(readFileSync(path)).length : 0;
  if (size > CONTENT_SCRIPT_BUDGET) {
    throw new Error(`The content script is ${size} bytes gzipped, over its budget of ${CONTENT_SCRIPT_BUDGET}.`);
  }
  return size;
}

/** Builds the extension and returns its folder. */
export async function buildExtension(target: Target): Promise<string> {
  await build({ root: ROOT, browser: target });
  const folder = outputOf(target);
  console.log(`Content script: ${checkContentScript(folder)} of ${CONTENT_SCRIPT_BUDGET} bytes gzipped.`);
  return folder;
}
