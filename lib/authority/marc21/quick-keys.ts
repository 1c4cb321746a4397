// Most MARC 21 fields are plain enough to be filed without being parsed. This reads those from their bytes, and names
// the others, which go the usual way. The keys are the same either way, and a test holds it to that.
import type { HeadingKind } from '../../headings/heading.ts';
import { KEY_ROLES, numberKey } from '../../headings/key.ts';
import { type KeySink, QuickKey } from '../../headings/quick-key.ts';
import { LEADER_LENGTH, tagAt } from '../../marc/iso2709.ts';
import { KEY_ROLE } from '../keys.ts';
import { HEADING_TAGS, isHeadingText, isQualifier } from './headings.ts';
import { isDeletedStatus } from './marc21.ts';

/** A record in UTF-8: its leader from `start`, and then each field as one byte, its tag and its ISO 2709 content. */
export interface RecordBytes {
  bytes: Uint8Array;
  start: number;
  /** Where each field begins, and where the last ends. */
  bounds: number[];
}

export interface QuickReading {
  kind: 'authority' | 'deleted';
  /** The tag of the record's heading, on which the meaning of a 5XX can depend. */
  ownTag: string;
  /** The positions of the fields whose keys are still to be made. */
  left: number[];
}

const DELIMITER = 0x1f;
/** From a field's beginning to its indicators, and to its first subfield. */
const [INDICATORS, SUBFIELDS] = [4, 6];
const byteOf = (character: string): number => character.charCodeAt(0);
const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const OCLC_NUMBER = bytesOf('\x1fa(OCoLC)');

const heading = new QuickKey();
/** The key of the control number, which begins at its second byte. */
const identity = new Uint8Array(64);
identity.set(bytesOf(numberKey('')));
const IDENTITY_END = bytesOf(numberKey('', 'own').slice(1));

function subfieldEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start + 1;
  while (at < end && bytes[at] !== DELIMITER) at++;
  return at;
}

/** A digit, a small letter or a hyphen as it is, a capital as a small letter, and 0 for anything else. */
function numberByte(byte: number): number {
  const small = byte | 0x20;
  if (small >= 0x61 && small <= 0x7a) return small;
  return (byte >= 0x30 && byte <= 0x39) || byte === 0x2d ? byte : 0;
}

/** Puts a control number into `identity` and gives its length, or 0 if it is not a plain one. */
function readIdentity(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > identity.length - 1 - IDENTITY_END.length) return 0;
  let length = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === 0x20) continue;
    identity[++length] = numberByte(bytes[at] as number);
    if (identity[length] === 0) return 0;
  }
  // "FRBNF" begins an identifier that is read apart.
  return identity[1] === byteOf('f') && identity[2] === byteOf('r') ? 0 : length;
}

/** Whether a field's first subfield is an $a with the control number again. */
function repeatsIdentity(bytes: Uint8Array, start: number, end: number, length: number): boolean {
  if (bytes[start + 1] !== byteOf('a')) return false;
  let matched = 0;
  for (let at = start + 2; at < end && bytes[at] !== DELIMITER; at++) {
    if (bytes[at] !== 0x20 && (++matched > length || numberByte(bytes[at] as number) !== identity[matched]))
      return false;
  }
  return matched === length;
}

/** Pages do not cite OCLC's numbers, so they make no key. */
function isOclcNumber(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    if (at - start < OCLC_NUMBER.length ? byte !== OCLC_NUMBER[at - start] : !numberByte(byte)) return false;
  }
  return true;
}

/** Whether a heading has an $a with text, and no $w, by which INTERMARC is known. */
function isPlainOwn(bytes: Uint8Array, start: number, end: number): boolean {
  let hasText = false;
  for (let at = start; at < end; at = subfieldEnd(bytes, at, end)) {
    if (bytes[at + 1] === byteOf('w')) return false;
    const first = at + 2 < end ? (bytes[at + 2] as number) : 0;
    // No space of any script begins with one of these.
    hasText ||= bytes[at + 1] === byteOf('a') && first > 0x20 && (first < 0x7f || (first > 0xc2 && first < 0xe1));
  }
  return hasText;
}

/** Reads a heading's subfields into `heading`, as `marc21AccessPoints` would join them, or says that it cannot. */
function readHeading(bytes: Uint8Array, start: number, end: number, tagKind: HeadingKind): boolean {
  heading.clear();
  let kind = tagKind;
  let before = '';
  let lastByte = 0;
  for (let at = start, next = at; at < end; at = next) {
    next = subfieldEnd(bytes, at, end);
    const code = String.fromCharCode(bytes[at + 1] as number);
    // A link or a GND code.
    if (next <= at + 2 || code === '0' || code === '4' || code === '9') return false;
    if (!isHeadingText(code, tagKind)) continue;
    if (before ? !heading.isWhole : code !== 'a') return false;
    // After any other, dates could run on into the next part.
    if (before === 'd' && code !== 't' && code !== 'c' && code < 'v') return false;
    if (isQualifier(code, kind) && (code !== 'q' || bytes[at + 2] !== byteOf('('))) return false;
    const isRead =
      kind === 'person' && code === 'd'
        ? mayLeadToDates(lastByte) && heading.addLife(bytes, at + 2, next)
        : heading.addPart(bytes, at + 2, next, kind === 'person' && code === 'c');
    if (!isRead) return false;
    if (code === 't') kind = 'title';
    before = code;
    lastByte = bytes[next - 1] as number;
  }
  return heading.isWhole;
}

/** Whether a comma will stand between a part that ends so and the dates. */
const mayLeadToDates = (byte: number): boolean =>
  byte > 0x20 && byte < 0x7f && byte !== byteOf(':') && byte !== byteOf(';');

/** The tag of the heading, if the record is plainly a MARC 21 authority record that begins with its control number. */
function plainOwnTag({ bytes, start, bounds }: RecordBytes): string | undefined {
  if (bounds[0] !== start + LEADER_LENGTH || bytes[start + 6] !== byteOf('z')) return undefined;
  for (let at = start; at < start + LEADER_LENGTH; at++) if ((bytes[at] as number) > 0x7e) return undefined;
  let ownTag: string | undefined;
  for (let i = 0; i < bounds.length - 1; i++) {
    const from = bounds[i] as number;
    const tag = tagAt(bytes, from + 1);
    // UNIMARC has 2XX, and an 880 is read together with its partner.
    if ((tag === '001') !== (i === 0) || tag[0] === '2' || tag === '880') return undefined;
    if (tag[0] !== '1') continue;
    const isPlain = hasIndicators(bytes, from) && isPlainOwn(bytes, from + SUBFIELDS, bounds[i + 1] as number);
    if (ownTag || !isPlain || !HEADING_TAGS.has(tag)) return undefined;
    ownTag = tag;
  }
  return ownTag;
}

function hasIndicators(bytes: Uint8Array, from: number): boolean {
  const first = bytes[from + INDICATORS] as number;
  const second = bytes[from + INDICATORS + 1] as number;
  return first >= 0x20 && first < 0x7f && second >= 0x20 && second < 0x7f && bytes[from + SUBFIELDS] === DELIMITER;
}

/** Gives the keys of a record's plain fields to the two sinks. Undefined, with no key given, if it must be parsed whole. */
export function quickKeys(
  record: RecordBytes,
  sink: KeySink,
  identitySink: (key: Uint8Array, length: number, isDeleted: boolean) => void,
): QuickReading | undefined {
  const { bytes, start, bounds } = record;
  const ownTag = plainOwnTag(record);
  const length = ownTag ? readIdentity(bytes, (bounds[0] as number) + INDICATORS, bounds[1] as number) : 0;
  if (!ownTag || length === 0) return undefined;
  const isDeleted = isDeletedStatus(String.fromCharCode(bytes[start + 5] as number));
  identity.set(IDENTITY_END, 1 + length);
  identitySink(identity, 1 + length + IDENTITY_END.length, isDeleted);

  const left: number[] = [];
  for (let i = 1; i < bounds.length - 1; i++) {
    const from = bounds[i] as number;
    const end = bounds[i + 1] as number;
    const tag = tagAt(bytes, from + 1);
    const tagged = HEADING_TAGS.get(tag);
    if (!tagged && tag !== '010' && tag !== '024' && tag !== '035') continue;
    const at = from + SUBFIELDS;
    if (!hasIndicators(bytes, from)) left.push(i);
    else if (!tagged) {
      if (!repeatsIdentity(bytes, at, end, length) && !(tag === '035' && isOclcNumber(bytes, at, end))) left.push(i);
    } else {
      const { role, kind } = tagged;
      // A title may have characters that do not file. The other two may be no heading at all.
      const isOdd = (kind === 'title' && (bytes[at - 1] as number) > 0x30) || kind === 'subdivision' || tag === '548';
      if (isOdd || !readHeading(bytes, at, end, kind)) left.push(i);
      else heading.emit(byteOf(KEY_ROLES[KEY_ROLE[role]]), sink);
    }
  }
  return { kind: isDeleted ? 'deleted' : 'authority', ownTag, left };
}
