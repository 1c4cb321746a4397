import { existsSync } from 'node:fs';
import { join } from 'node:path';

// Real records and pages cannot be redistributed, so they live beside the checkout, or nowhere.
const folder = join(import.meta.dirname, '../../../shared');

export const hasShared = existsSync(join(folder, 'data'));
export const shared = (...path: string[]) => join(folder, ...path);
