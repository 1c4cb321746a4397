// Bundled by import-probe.ts and run in a page of the extension: the product's own look-ups on its own store.
import { browse } from '../../lib/references/browse.ts';
import { lookUp } from '../../lib/references/look-up.ts';
import { listFiles } from '../../lib/store/files.ts';
import { listGenerations } from '../../lib/store/generation.ts';
import { openStoredIndex } from '../../lib/store/stored-index.ts';

const probe = {
  listFiles,
  listGenerations,
  lookUp: async (texts: string[]) =>
    lookUp(
      await openStoredIndex(),
      texts.map((text) => ({ text })),
    ),
  browse: async (text: string) => browse(await openStoredIndex(), text),
};

declare global {
  var seeAlso: typeof probe;
}
globalThis.seeAlso = probe;
