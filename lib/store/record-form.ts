// A record as it is stored: ISO 2709 without the directory and its limits on length.
//
//   leader, then for each field: 1E tag content
//
// A record that this cannot hold exactly is stored as 1D followed by its JSON.
import { ENTRY_LENGTH, FIELD_END, fieldFrom, indicator, LEADER_LENGTH, numberAt, tagIn } from '../marc/iso2709.ts';
import { type Field, isDataField, type MarcRecord } from '../marc/record.ts';
import { viewOf } from '../marc/utf8.ts';
import { type ByteWriter, toText } from './bytes.ts';

const AS_JSON = '\x1d';
const FIELD = '\x1e';
const SUBFIELD = '\x1f';

const hasSeparator = (text: string): boolean => text.includes(FIELD) || text.includes(SUBFIELD);
const fits = (text: string, length: number): boolean => text.length === length && !hasSeparator(text);
const isIndicator = (text: string): boolean => fits(text, 1) && indicator(text) === text;

function fieldText(field: Field): string | undefined {
  if (!fits(field.tag, 3)) return undefined;
  if (!isDataField(field)) {
    return hasSeparator(field.value) || isDataField(fieldFrom(field.tag, field.value))
      ? undefined
      : field.tag + field.value;
  }
  if (!isIndicator(field.ind1) || !isIndicator(field.ind2) || field.subfields.length === 0) return undefined;
  let text = field.tag + field.ind1 + field.ind2;
  for (const { code, value } of field.subfields) {
    if (!fits(code, 1) || hasSeparator(value)) return undefined;
    text += SUBFIELD + code + value;
  }
  return text;
}

function recordText(record: MarcRecord): string | undefined {
  if (hasSeparator(record.leader) || record.leader.startsWith(AS_JSON)) return undefined;
  let text = record.leader;
  for (const field of record.fields) {
    const content = fieldText(field);
    if (content === undefined) return undefined;
    text += FIELD + content;
  }
  return text.isWellFormed() ? text : undefined;
}

export function writeRecord(record: MarcRecord, writer: ByteWriter): void {
  writer.text(recordText(record) ?? AS_JSON + JSON.stringify(record));
}

/** Whether any of a word's four bytes ends a field: that byte becomes zero, and borrows in the subtraction. */
export function hasFieldEnd(word: number): boolean {
  const differing = word ^ 0x1e1e1e1e;
  return ((differing - 0x01010101) & ~differing & 0x80808080) !== 0;
}

const isPrintable = (byte = 0): boolean => byte >= 0x20 && byte <= 0x7e;

/**
 * Stores a sound ISO 2709 record in UTF-8 without parsing it. Writes nothing and returns false where the reader
 * has something to put right, such as fields out of order or a control character in the leader.
 */
export function writeIsoRecord(iso: Uint8Array, writer: ByteWriter): boolean {
  for (let at = 0; at < LEADER_LENGTH; at++) if (!isPrintable(iso[at])) return false;
  const base = numberAt(iso, 12, 5);
  const start = writer.length;
  const bytes = writer.reserve(iso.length);
  const source = viewOf(iso);
  const { words } = writer;
  let at = start;
  for (let i = 0; i < LEADER_LENGTH; i++) bytes[at++] = iso[i] as number;
  let from = base;
  for (let entry = LEADER_LENGTH; entry + ENTRY_LENGTH < base; entry += ENTRY_LENGTH) {
    const end = from + numberAt(iso, entry + 3, 4) - 1;
    if (base + numberAt(iso, entry + 7, 5) !== from) return false;
    bytes[at++] = FIELD_END;
    for (let i = entry; i < entry + 3; i++) {
      if (!isPrintable(iso[i])) return false;
      bytes[at++] = iso[i] as number;
    }
    // Fields are short, and these loops are quicker than a call to search each and another to copy it.
    for (; from + 4 <= end; from += 4, at += 4) {
      const word = source.getInt32(from, true);
      if (hasFieldEnd(word)) return false;
      words.setInt32(at, word, true);
    }
    for (let byte = iso[from++] as number; byte !== FIELD_END; byte = iso[from++] as number) bytes[at++] = byte;
    if (from !== end + 1) return false;
  }
  writer.length = at;
  return true;
}

function parseForm(text: string): MarcRecord {
  if (text.startsWith(AS_JSON)) return JSON.parse(text.slice(1));
  const fields: Field[] = [];
  let at = text.indexOf(FIELD);
  const leader = at < 0 ? text : text.slice(0, at);
  while (at >= 0) {
    const next = text.indexOf(FIELD, at + 1);
    fields.push(fieldFrom(tagIn(text, at + 1), text.slice(at + 4, next < 0 ? text.length : next)));
    at = next;
  }
  return { leader, fields };
}

export const readRecord = (form: Uint8Array): MarcRecord => parseForm(toText(form));
