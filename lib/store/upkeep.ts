import { KEYS_VERSION } from '../authority/keys.ts';
import { stayingAwake } from './awake.ts';
import { storedFiles } from './database.ts';
import { clearLeftovers, WRITE_LOCK } from './leftovers.ts';
import { markFiles } from './mark.ts';
import { rebuildKeys } from './rebuild.ts';

/** Clears what an interrupted import left. Waits for a running one: a closed tab's worker lives on for a moment. */
export async function tidyStore(): Promise<void> {
  await navigator.locks.request(WRITE_LOCK, clearLeftovers);
  await markFiles();
}

async function rebuildStaleKeys(): Promise<void> {
  const failures: unknown[] = [];
  for (const file of await storedFiles()) {
    if (file.keysVersion === KEYS_VERSION) continue;
    await rebuildKeys(file).catch((error: unknown) => failures.push(error));
    await clearLeftovers();
    await markFiles();
  }
  if (failures.length > 0) throw failures[0];
}

/**
 * For the background, when the extension is updated and when the browser starts: tidies, and rebuilds keys that an
 * earlier version derived. One that is cut short starts that file again the next time.
 */
export async function maintainStore(): Promise<void> {
  await stayingAwake(tidyStore().then(() => navigator.locks.request(WRITE_LOCK, rebuildStaleKeys)));
}
