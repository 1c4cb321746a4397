import type { AuthorityIndex } from '../references/authority-index.ts';
import { combineIndexes } from '../references/combine.ts';
import { type StoredFile, storedFiles } from './database.ts';
import { asStoreError, evicted } from './errors.ts';
import { fileIndex } from './file-index.ts';
import { lostFiles } from './mark.ts';
import { announceLookUp } from './right-of-way.ts';

/** By key generation, so that each fence is read once. */
let indexes = new Map<string, AuthorityIndex>();

const currentFile = async (id: string): Promise<StoredFile | undefined> =>
  (await storedFiles()).find((file) => file.id === id);

/** A file can be replaced or removed in the middle of a look-up. That is no error: the look-up goes on without it. */
function forgiving(file: StoredFile): AuthorityIndex {
  const index = fileIndex(file);
  const unlessGone = async <T>(error: unknown, instead: T): Promise<T> => {
    if ((await currentFile(file.id))?.keyGeneration === file.keyGeneration) throw asStoreError(error);
    return instead;
  };
  return {
    ...index,
    scan: (ranges) =>
      index.scan(ranges).catch((error: unknown) =>
        unlessGone(
          error,
          ranges.map(() => []),
        ),
      ),
    read: (locators) =>
      index.read(locators).catch((error: unknown) =>
        unlessGone(
          error,
          locators.map(() => undefined),
        ),
      ),
  };
}

/** The files that are switched on, as one index; `fileCount` counts them. Open it for each request. */
export async function openStoredIndex(): Promise<AuthorityIndex & { fileCount: number }> {
  announceLookUp();
  const files = await storedFiles();
  if (files.length === 0 && (await lostFiles()).length > 0) throw evicted();
  const known = indexes;
  indexes = new Map(
    files
      .filter(({ enabled }) => enabled)
      .map((file) => [file.keyGeneration, known.get(file.keyGeneration) ?? forgiving(file)]),
  );
  return { ...combineIndexes([...indexes.values()]), fileCount: indexes.size };
}
