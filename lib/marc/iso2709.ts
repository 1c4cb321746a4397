import type { KeepTag } from './items.ts';
import type { Field, MarcRecord, Subfield } from './record.ts';

export const RECORD_END = 0x1d;
export const FIELD_END = 0x1e;
export const LEADER_LENGTH = 24;
export const ENTRY_LENGTH = 12;
export const MAX_LENGTH = 99_999;

export type Decode = (bytes: Uint8Array) => string;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
export const decodeUtf8: Decode = (bytes) => utf8.decode(bytes);

const NUMERIC_TAGS = Array.from({ length: 1000 }, (_, tag) => String(tag).padStart(3, '0'));

/** The decimal number at that place, or -1. */
export function numberAt(bytes: Uint8Array, at: number, width: number): number {
  let value = 0;
  for (let end = at + width; at < end; at++) {
    const digit = (bytes[at] ?? 0) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function tagAt(bytes: Uint8Array, at: number): string {
  const number = numberAt(bytes, at, 3);
  return (number >= 0 && NUMERIC_TAGS[number]) || String.fromCharCode(...bytes.subarray(at, at + 3));
}

/** Like `tagAt`, it gives one string for each tag, so that tags compare and look up by identity. */
export function tagIn(text: string, at: number): string {
  let number = 0;
  for (let i = at; i < at + 3; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (!(digit >= 0 && digit <= 9)) return text.slice(at, at + 3);
    number = number * 10 + digit;
  }
  return NUMERIC_TAGS[number] as string;
}

/** Whether the directory of the record at `start` accounts for exactly `length` bytes, each field ending where it says. */
export function isSound(bytes: Uint8Array, start: number, length: number, isTerminated = true): boolean {
  const baseAddress = numberAt(bytes, start + 12, 5);
  const base = start + baseAddress;
  const last = start + length - 1;
  if (baseAddress <= LEADER_LENGTH || baseAddress % ENTRY_LENGTH !== 1 || base > last || length > MAX_LENGTH)
    return false;
  if ((isTerminated && bytes[last] !== RECORD_END) || bytes[base - 1] !== FIELD_END) return false;
  let total = 0;
  for (let entry = start + LEADER_LENGTH; entry < base - 1; entry += ENTRY_LENGTH) {
    const size = numberAt(bytes, entry + 3, 4);
    const offset = numberAt(bytes, entry + 7, 5);
    const end = base + offset + size;
    if (size < 1 || offset < 0 || end > last || bytes[end - 1] !== FIELD_END) return false;
    total += size;
  }
  return total === last - base;
}

/** A field from its text, as ISO 2709 has it. The delimiter decides its kind, since COMARC's 001 has subfields. */
export function fieldFrom(tag: string, text: string): Field {
  let at = text.indexOf('\x1f');
  if (at < 0 && (text.length !== 2 || tag.startsWith('00'))) return { tag, value: text };
  const indicators = at < 0 ? 2 : at;
  const subfields: Subfield[] = [];
  while (at >= 0) {
    const next = text.indexOf('\x1f', at + 1);
    const end = next < 0 ? text.length : next;
    if (end > at + 1) subfields.push({ code: text.charAt(at + 1), value: text.slice(at + 2, end) });
    at = next;
  }
  return { tag, ind1: indicatorFrom(text, 0, indicators), ind2: indicatorFrom(text, 1, indicators), subfields };
}

function indicatorFrom(text: string, position: number, count: number): string {
  return position < count ? indicator(text.charAt(position)) : ' ';
}

/** Every format has exporters that write a blank indicator as a sign. */
export function indicator(written: string | undefined): string {
  switch (written) {
    case undefined:
    case '':
    case '#':
    case '_':
    case '\\':
    case '^':
    case '□':
    case '\u00a0':
      return ' ';
    default:
      return written.charAt(0);
  }
}

// A call to a decoder costs more than copying a field, so the kept fields are gathered here and decoded in one call.
const gathered = new Uint8Array(MAX_LENGTH);

/** Parses a record that `isSound`. */
export function parseIso2709(bytes: Uint8Array, keep?: KeepTag, decode: Decode = decodeUtf8): MarcRecord {
  const base = numberAt(bytes, 12, 5);
  const tags: string[] = [];
  let size = 0;
  for (; size < LEADER_LENGTH; size++) {
    const byte = bytes[size] ?? 0;
    gathered[size] = byte < 0x20 || byte > 0x7e ? 0x20 : byte;
  }
  for (let entry = LEADER_LENGTH; entry < base - 1; entry += ENTRY_LENGTH) {
    const tag = tagAt(bytes, entry);
    if (keep && !keep(tag)) continue;
    tags.push(tag);
    let at = base + numberAt(bytes, entry + 7, 5);
    for (const end = at + numberAt(bytes, entry + 3, 4) - 1; at < end; at++) {
      const byte = bytes[at] ?? 0;
      if (byte !== FIELD_END) gathered[size++] = byte;
    }
    gathered[size++] = FIELD_END;
  }
  const text = decode(gathered.subarray(0, size));
  const fields: Field[] = [];
  let at = LEADER_LENGTH;
  for (const tag of tags) {
    const end = text.indexOf('\x1e', at);
    fields.push(fieldFrom(tag, text.slice(at, end)));
    at = end + 1;
  }
  return { leader: text.slice(0, LEADER_LENGTH), fields };
}
