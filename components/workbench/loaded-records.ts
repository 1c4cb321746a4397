import { toLines } from '../../lib/marc/write-lines.ts';
import type { AuthorityIndex } from '../../lib/references/authority-index.ts';
import { candidatesFor } from '../../lib/references/candidates.ts';
import type { KnownRecord } from '../../lib/references/entry.ts';
import { Finder } from '../../lib/references/finder.ts';
import { lookUp } from '../../lib/references/look-up.ts';
import { sampleIndex } from '../../lib/store/sample.ts';
import { openStoredIndex } from '../../lib/store/stored-index.ts';

/** A broad subject is traced by hundreds of records, which nobody wants in an editor. */
const MAX_RECORDS = 20;

/** The files that are switched on or, with none, the sample. */
export async function loadedIndex(): Promise<{ index: AuthorityIndex; isSample: boolean }> {
  const stored = await openStoredIndex();
  return stored.fileCount > 0 ? { index: stored, isSample: false } : { index: sampleIndex(), isSample: true };
}

function asText(records: KnownRecord[]): string {
  const texts = new Set(records.map(({ record }) => `${toLines(record)}\n`));
  return [...texts].slice(0, MAX_RECORDS).join('\n');
}

/** The headings' own records, in the line format. */
export async function recordsOf(index: AuthorityIndex, headings: string[]): Promise<string> {
  const finder = new Finder(index);
  const found = await Promise.all(headings.map((text) => candidatesFor(finder, { text })));
  return asText(found.flatMap(({ candidates }) => candidates.flatMap(({ records }) => records)));
}

/** A heading's own records and those that make references from it, so that its popover reads as in the file. */
export async function recordsBehind(index: AuthorityIndex, text: string): Promise<string> {
  const entries = (await lookUp(index, [{ text }])).flat();
  const evidence = entries.flatMap(({ references }) => references).flatMap((reference) => reference.evidence);
  return asText([...entries.flatMap(({ records }) => records), ...evidence.map(({ from }) => from)]);
}
