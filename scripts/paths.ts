import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

export const TARGETS = ['chrome', 'firefox'] as const;
export type Target = (typeof TARGETS)[number];

export function outputOf(target: Target): string {
  return join(ROOT, '.output', `${target}-mv3`);
}
