import starter from '../../assets/starter.txt?raw';
import { parseLines } from '../marc/lines.ts';
import type { AuthorityIndex, Origin } from '../references/authority-index.ts';
import { memoryIndex } from '../references/memory-index.ts';

const ORIGIN: Origin = { id: 'sample', kind: 'sample', name: 'Sample' };

let index: AuthorityIndex | undefined;

/** The starter file. It is never stored, so it cannot mix with the user's data. */
export function sampleIndex(): AuthorityIndex {
  index ??= memoryIndex(parseLines(starter).map((record) => ({ record, origin: ORIGIN })));
  return index;
}
