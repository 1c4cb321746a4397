import { readField, readLeader, startsField, withDelimiter } from './line-field.ts';
import { LineReader } from './line-reader.ts';
import type { MarcRecord } from './record.ts';

const EXAMPLE = '100 1# $a Twain, Mark';
// "40 1# $a", "4000 1#$a", "400 Twain": meant as a field, so never the rest of the line above.
const MISTYPED_FIELD = /^(?:\w{1,4}\s+[\d#_\\^□]{1,3}\s*[$‡ǂ|]|(?:\d\w\w|\w\d\d)\s+[\d#_\\^□]*\s*[$‡ǂ|]|\d{3}(?:\s|$))/;
// Comments, and the warnings that yaz-marcdump prints between records.
const COMMENT = /^(?:#(?:\s|$)|\/\/|<!--.*-->$|-{3,}$|={3,}$)/;
// What the standards print above and below an example
const CAPTION =
  /^(?:(?:EX|Example|Record) \d{1,3}\b[\w ]{0,30}:?\s*$|(?:Authority|Reference)[a-z ]{0,20}(?:record|display):|Note: )/;
const YAZ_WARNING = /^\(.*\)$/;
// Shorter lines were hardly wrapped for want of room, so what follows them without a tag may be a slip.
const WRAP_WIDTH = 50;

/** The line format of the standards and of yaz-marcdump, as people type it. */
export class LinesReader extends LineReader {
  /** The lines of the field being read, which the next line may continue. */
  private pending: string[] = [];
  private indent = 0;
  private width = 0;
  private isAfterBlank = false;
  /** Whether a blank line has followed every line of the record, as in text pasted from a web page. */
  private isDoubleSpaced = true;

  protected readLine(line: string): void {
    const text = withDelimiter(line).trimStart();
    const indent = line.length - text.length;
    if (!text) {
      this.endField();
      this.isAfterBlank = true;
      if (!this.isDoubleSpaced) this.endRecord();
      return;
    }
    const isOpen = this.pending.length > 0;
    if (COMMENT.test(text.trimEnd()) || (!isOpen && YAZ_WARNING.test(text))) return;
    if (CAPTION.test(text)) {
      this.endRecord();
      return;
    }
    const leader = readLeader(line);
    if (leader !== undefined) {
      this.endRecord();
      this.record.leader = leader;
    } else if (startsField(text)) this.startField(text, indent);
    else if (this.isTooLarge()) {
      this.pending = [];
      this.isDoubleSpaced = false;
    } else if (isOpen && (indent > this.indent + 1 || !MISTYPED_FIELD.test(text))) this.continueField(text, indent);
    else {
      this.endField();
      this.reject(text, EXAMPLE);
    }
    this.width = line.length;
    this.isAfterBlank = false;
  }

  private startField(text: string, indent: number): void {
    this.endField();
    const { leader, fields } = this.record;
    if (leader || fields.length) {
      if (this.startsRecord(text.slice(0, 3))) this.endRecord();
      else if (!this.isAfterBlank) this.isDoubleSpaced = false;
    }
    this.pending = [text];
    this.indent = indent;
  }

  private startsRecord(tag: string): boolean {
    const { leader, fields } = this.record;
    if (tag === '001' && !leader && fields.some((field) => field.tag === tag)) return true;
    if (!this.isAfterBlank) return false;
    // No record begins with a note or a tracing, and none ends before its heading.
    const last = fields.at(-1)?.tag ?? '000';
    return tag < '300' && (tag < last || (last >= '100' && !leader));
  }

  private continueField(text: string, indent: number): void {
    if (indent <= this.indent && this.width < WRAP_WIDTH && !/^[$‡ǂ|]/.test(text)) {
      this.remark(`The line has no tag, and was read as the rest of field ${this.pending[0]?.slice(0, 3)}.`);
    }
    const above = this.pending.pop()?.trimEnd() ?? '';
    // A line broken after the hyphen of "1835-1910" or "Jean-Paul" had no space there.
    const isJoined = /\S-$/.test(above.slice(-2)) && /^[\p{L}\d]/u.test(text);
    this.pending.push(above, isJoined ? '' : ' ', text);
  }

  private endField(): void {
    const field = this.pending.length > 0 && readField(this.pending.join(''));
    if (field) this.record.fields.push(field);
    this.pending = [];
  }

  protected override endRecord(): void {
    this.endField();
    super.endRecord();
    this.isDoubleSpaced = true;
  }
}

/** The records in a text of the line format. Lines that cannot be read are left out: `readRecords` reports them. */
export function parseLines(text: string): MarcRecord[] {
  const reader = new LinesReader();
  return [...reader.push(text), ...reader.end()].flatMap((item) => (item.kind === 'record' ? [item.parse()] : []));
}
