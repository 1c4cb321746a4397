import { type Attempt, openDatabase, storedFiles } from './database.ts';
import { dropBlocksFrom, dropGeneration, listGenerations } from './generation.ts';

/** Held by whoever writes or clears generations, in any tab or in the background. */
export const WRITE_LOCK = 'authority-files';
const attemptLock = (id: string): string => `${WRITE_LOCK}/${id}`;

/** Drops every block that no file refers to. The caller holds the write lock. */
export async function clearLeftovers(): Promise<void> {
  const files = await storedFiles();
  const used = new Set(files.flatMap((file) => [file.recordGeneration, file.keyGeneration]));
  const present = await listGenerations();
  for (const generation of present) if (!used.has(generation)) await dropGeneration(generation);
  for (const { recordGeneration, recordBlocks } of files) {
    if (present.includes(recordGeneration)) await dropBlocksFrom(recordGeneration, recordBlocks);
  }
}

/** Notes an import for as long as it runs or waits. The browser frees the lock however it ends; the note stays. */
export function asAttempt<T>(name: string, run: (id: string) => Promise<T>): Promise<T> {
  const id = crypto.randomUUID();
  return navigator.locks.request(attemptLock(id), async () => {
    const database = await openDatabase();
    await database.put('attempts', { id, name, startedAt: Date.now() });
    try {
      return await run(id);
    } catch (error) {
      await database.delete('attempts', id).catch(() => {});
      throw error;
    }
  });
}

/** Imports that a closed tab or a stopped browser cut short. */
export async function interruptedImports(): Promise<Attempt[]> {
  const database = await openDatabase();
  const before = await database.getAll('attempts');
  if (before.length === 0) return [];
  const { held = [] } = await navigator.locks.query();
  // One that ended well in the meantime has freed its lock too, but has taken its note away first.
  const remaining = await database.getAllKeys('attempts');
  return before.filter(({ id }) => remaining.includes(id) && !held.some(({ name }) => name === attemptLock(id)));
}

export async function forgetAttempts(attempts: Attempt[]): Promise<void> {
  const database = await openDatabase();
  for (const { id } of attempts) await database.delete('attempts', id);
}
