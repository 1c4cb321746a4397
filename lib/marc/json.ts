import { notMarc } from './errors.ts';
import { CUT_OFF, countLines, type ReadItem, recordItem, type TextReader } from './items.ts';
import { recordFromJson } from './json-record.ts';
import { MAX_NESTING, MAX_RECORD_SIZE, TOO_DEEP, TOO_LARGE } from './limits.ts';
import type { MarcRecord } from './record.ts';

// Neither can occur inside a string, where quotes are escaped.
export const LEADER_KEY = /"leader"\s{0,40}:\s{0,40}"[\d #^]{5}/g;
const FIELDS_KEY = /"fields"\s{0,40}:\s{0,40}\[/g;
const EITHER_KEY = new RegExp(`${LEADER_KEY.source}|${FIELDS_KEY.source}`, 'g');
const LONGEST_KEY = 100;

function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? -1;
}

/** The end of the object that is open at `from`: 0 if it is not before `to`, -1 if it is nested too deep. */
function objectEnd(text: string, from: number, to: number): number {
  let depth = 1;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      for (at++; at < to && text.charCodeAt(at) !== 0x22; at++) if (text.charCodeAt(at) === 0x5c) at++;
    } else if (code === 0x7b || code === 0x5b) {
      if (++depth > MAX_NESTING) return -1;
    } else if ((code === 0x7d || code === 0x5d) && --depth === 0) return at + 1;
  }
  return 0;
}

function parse(members: string): MarcRecord | string {
  try {
    return recordFromJson(JSON.parse(`{${members}`)) ?? 'The record’s fields are not MARC-in-JSON.';
  } catch (error) {
    if (error instanceof SyntaxError) return 'The record is not valid JSON.';
    throw error;
  }
}

/**
 * Finds each record by its first "leader" or "fields" key and parses it alone. So one record, an array, lines,
 * concatenated objects and any wrapper read alike, and a lost quote or bracket cannot reach past its record.
 */
export class JsonReader implements TextReader {
  private text = '';
  private line = 1;
  private count = 0;
  private unfinished = 0;
  private last = '';

  push(piece: string): ReadItem[] {
    this.text += piece;
    this.last = piece.trimEnd().at(-1) ?? this.last;
    // An unfinished record is looked at again only when it has doubled, or a long one would take quadratic time.
    return this.text.length < 2 * this.unfinished ? [] : this.scan(false);
  }

  end(): ReadItem[] {
    const items = this.scan(true);
    if (!this.count) throw notMarc('JSON of another kind, with no MARC record in it');
    if (!/[}\]`]/.test(this.last) && items.at(-1)?.kind !== 'damaged') {
      const message = 'The JSON does not end in a bracket, so the file may have been cut off.';
      items.push({ kind: 'notice', where: { record: this.count + 1, line: this.line }, message, isCutOff: true });
    }
    return items;
  }

  private scan(isLast: boolean): ReadItem[] {
    const { text } = this;
    const items: ReadItem[] = [];
    let counted = 0;
    let at = 0;
    for (;;) {
      const start = find(EITHER_KEY, text, at);
      if (start < 0) {
        at = Math.max(at, text.length - LONGEST_KEY);
        break;
      }
      const hasLeader = text.startsWith('"l', start);
      const next = find(hasLeader ? LEADER_KEY : FIELDS_KEY, text, start + 1);
      const end = objectEnd(text, start, next < 0 ? text.length : next);
      const isTooLarge = (end > 0 ? end : next < 0 ? text.length : next) - start > MAX_RECORD_SIZE;
      at = start;
      if (!end && next < 0 && !isLast && !isTooLarge) break;

      let result: MarcRecord | string = next < 0 ? CUT_OFF : 'The record is not valid JSON: it has no end.';
      if (end < 0) result = TOO_DEEP;
      else if (isTooLarge) result = TOO_LARGE;
      else if (end) result = parse(text.slice(start, end));
      // Other JSON has "fields" too, perhaps around the records.
      if (typeof result === 'string' && !hasLeader && !this.count) {
        at = start + 1;
        continue;
      }
      this.line += countLines(text, counted, start);
      counted = start;
      const where = { record: ++this.count, line: this.line };
      items.push(typeof result === 'string' ? { kind: 'damaged', where, reason: result } : recordItem(result, where));
      at = typeof result !== 'string' ? end : next < 0 ? text.length : next;
    }
    this.line += countLines(text, counted, at);
    this.text = text.slice(at);
    this.unfinished = this.text.length;
    return items;
  }
}
