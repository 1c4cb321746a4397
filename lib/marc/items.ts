import { isDataField, type MarcRecord } from './record.ts';

/** Records and lines count from 1 and bytes from 0, in the unpacked data; each member of a zip file counts anew. */
export interface Where {
  record: number;
  byte?: number;
  line?: number;
  member?: string;
}

export type KeepTag = (tag: string) => boolean;

export interface RecordItem {
  kind: 'record';
  where: Where;
  /** The record's own bytes, when it is sound ISO 2709 in valid UTF-8. A view of a whole chunk: copy it to keep it. */
  iso?: Uint8Array;
  parse(keep?: KeepTag): MarcRecord;
}

export type ReadItem =
  | RecordItem
  | { kind: 'damaged'; where: Where; reason: string }
  | { kind: 'notice'; where: Where; message: string; isCutOff?: true };

/** Takes a file piece by piece, cut anywhere, and gives the items that each piece completes. */
export interface TextReader {
  /** Fetches what the next piece will need. */
  prepare?(text: string): Promise<void>;
  push(text: string): ReadItem[];
  end(): ReadItem[];
}

export const CUT_OFF = 'The file ends in the middle of this record.';

/** Whether an item says that the file lacks its end. */
export function showsCutOff(item: ReadItem): boolean {
  return item.kind === 'damaged' ? item.reason === CUT_OFF : item.kind === 'notice' && item.isCutOff === true;
}

export function recordItem(record: MarcRecord, where: Where): RecordItem {
  return {
    kind: 'record',
    where,
    parse: (keep?: KeepTag): MarcRecord =>
      keep ? { leader: record.leader, fields: record.fields.filter(({ tag }) => keep(tag)) } : record,
  };
}

/** "names.xml, record 12, line 340" */
export function describeWhere({ member, record, line, byte }: Where): string {
  const parts = [member, `record ${record}`, line && `line ${line}`, byte !== undefined && `byte ${byte}`];
  return parts.filter(Boolean).join(', ');
}

/** Editors trim a leader's blanks. Its meaning lies in its first ten positions, so the rest can be filled in. */
export function fullLeader(text: string): string {
  return text.trim() ? text.padEnd(24).slice(0, 24) : '';
}

export function countLines(text: string, from: number, to: number): number {
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

/** All the record's values, a line each. */
export function textOf({ fields }: MarcRecord): string {
  let text = '';
  for (const field of fields) {
    for (const { value } of isDataField(field) ? field.subfields : [field]) text += `${value}\n`;
  }
  return text;
}
