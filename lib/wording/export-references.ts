import { interpret } from '../authority/interpret.ts';
import { fold } from '../headings/fold.ts';
import { askKey, asksFor } from '../references/audit/involved.ts';
import type { AuthorityIndex, StoredRecord } from '../references/authority-index.ts';
import type { Ask, Entry } from '../references/entry.ts';
import { compareKeys } from '../references/key-order.ts';
import { lookUp } from '../references/look-up.ts';
import type { Table } from './export-table.ts';
import { phraseReference, targetOf } from './phrase-reference.ts';
import { groupReferences } from './word-entry.ts';
import type { Wording } from './wording.ts';

const COLUMNS = [
  'heading',
  'symbol',
  'phrase',
  'target',
  'relation',
  'status',
  'use',
  'number',
  'tag',
  'code',
] as const;
type Column = (typeof COLUMNS)[number];
type Row = Record<Column, string>;

/** Look-ups in one batch share their reads, and hold every record read until the batch ends. */
const ASKS_PER_BATCH = 250;

function rowsOf(entry: Entry, { use }: Ask, wording: Wording): Row[] {
  return groupReferences(entry.references, wording).flatMap((group) =>
    group.flatMap((reference): Row[] => {
      const [evidence] = reference.evidence;
      // The look-up without a use has given the rest.
      if (!evidence || (use && evidence.kind !== 'subjectUsage')) return [];
      return [
        {
          heading: entry.heading.text,
          symbol: reference.symbol,
          phrase: phraseReference(reference, wording, group.length > 1).phrase?.text ?? '',
          target: targetOf(reference, wording.language).text,
          relation: reference.relation,
          status: reference.suppression ? 'suppressed' : 'shown',
          use: use ?? evidence.coding?.uses?.join(' ') ?? '',
          number: evidence.from.authority.number ?? '',
          tag: evidence.field.tag,
          code: evidence.coding?.code ?? '',
        },
      ];
    }),
  );
}

function line({ heading, symbol, phrase, target, status, use }: Row): string {
  const remarks = [status !== 'shown' && status, use && `as ${use}`].filter(Boolean).join(', ');
  return [heading, symbol, phrase && `[${phrase}]`, target, remarks && `(${remarks})`].filter(Boolean).join(' ');
}

/**
 * Every reference that the popover makes from some records, found by looking up each of their headings
 * in an index of them. The order owes nothing to the phrases, so two wordings differ line by line.
 */
export async function referencesTable(
  records: AsyncIterable<StoredRecord> | Iterable<StoredRecord>,
  index: AuthorityIndex,
  wording: Wording,
): Promise<Table<Column>> {
  const rows = new Map<string, Row>();
  const asked = new Set<string>();
  const waiting: Ask[] = [];
  const answer = async (): Promise<void> => {
    const asks = waiting.splice(0);
    const answers = await lookUp(index, asks);
    for (const [at, ask] of asks.entries()) {
      for (const row of (answers[at] ?? []).flatMap((entry) =>
        entry.match === 'exact' ? rowsOf(entry, ask, wording) : [],
      )) {
        const { heading, symbol, target, use, number, relation } = row;
        rows.set([fold(heading), heading, symbol, target, use, number, relation].join('\0'), row);
      }
    }
  };
  for await (const { record } of records) {
    const authority = interpret(record);
    for (const ask of authority ? asksFor(authority) : []) {
      if (!asked.has(askKey(ask))) waiting.push(ask);
      asked.add(askKey(ask));
    }
    if (waiting.length >= ASKS_PER_BATCH) await answer();
  }
  await answer();
  const sorted = [...rows].sort(([a], [b]) => compareKeys(a, b)).map(([, row]) => row);
  return { name: 'references', columns: COLUMNS, rows: sorted, line };
}
