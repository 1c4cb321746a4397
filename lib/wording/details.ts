import { toLines } from '../marc/write-lines.ts';
import type { Entry } from '../references/entry.ts';
import { type Explanation, explain } from './explain.ts';
import { authorityRecord, type GarrLine } from './garr.ts';
import type { Wording } from './wording.ts';

/** What lies one step behind the popover. */
export interface Details {
  records: { garr: GarrLine[]; marc: string }[];
  explanations: Explanation[];
}

/** Enough for a variant shared by a few headings; a broad term's narrower ones each open on their own. */
const MAX_RECORDS = 5;

/** The entry's own records or, for a heading that has none, the records that trace it. */
export function detailsOf(entry: Entry, wording: Wording): Details {
  const tracing = entry.references.flatMap(({ evidence }) => evidence.map(({ from }) => from));
  const records = [...new Set(entry.records.length > 0 ? entry.records : tracing)].slice(0, MAX_RECORDS);
  return {
    records: records.map((known) => ({ garr: authorityRecord(known, wording), marc: toLines(known.record) })),
    explanations: explain(entry, wording),
  };
}
