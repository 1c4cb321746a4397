import { build } from 'wxt';
import { outputOf, ROOT, type Target } from './paths.ts';

/** Builds the extension and returns its folder. */
export async function buildExtension(target: Target): Promise<string> {
  await build({ root: ROOT, browser: target });
  return outputOf(target);
}
