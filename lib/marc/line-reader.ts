import { type ReadItem, recordItem, type TextReader } from './items.ts';
import { MAX_RECORD_SIZE, TOO_LARGE } from './limits.ts';
import type { MarcRecord } from './record.ts';

// A file of nothing but bad lines must not grow into a list of them.
const MAX_REMARKS = 20;

/** What the formats with one field to a line share: counting lines, gathering a record, and pointing at bad lines. */
export abstract class LineReader implements TextReader {
  protected record: MarcRecord = { leader: '', fields: [] };
  protected line = 0;
  private rest = '';
  private firstLine = 0;
  private size = 0;
  private count = 0;
  private remarks: { line: number; message: string }[] = [];
  private items: ReadItem[] = [];

  protected abstract readLine(text: string): void;

  push(piece: string): ReadItem[] {
    if (/[\r\n]/.test(piece)) {
      // A carriage return at the very end waits for its line feed.
      const lines = (this.rest + piece).split(/\r{0,2}\n|\r(?!$)/);
      this.rest = lines.pop() ?? '';
      for (const text of lines) this.take(text);
    } else if (this.rest.length <= MAX_RECORD_SIZE) this.rest += piece;
    return this.items.splice(0);
  }

  end(): ReadItem[] {
    for (const text of this.rest.split('\r')) this.take(text);
    this.endRecord();
    return this.items.splice(0);
  }

  private take(text: string): void {
    this.line++;
    // Joined files leave byte-order marks inside, and DOS leaves a ^Z at the end.
    const line = text.startsWith('\ufeff') ? text.slice(1) : text === '\x1a' ? '' : text;
    if (line.length <= MAX_RECORD_SIZE) this.readLine(line);
    if (!/\S/.test(line)) return;
    this.firstLine ||= this.line;
    this.size += line.length;
    if (this.isTooLarge()) this.record.fields.length = 0;
  }

  protected isTooLarge(): boolean {
    return this.size > MAX_RECORD_SIZE;
  }

  protected remark(message: string): void {
    if (this.remarks.length < MAX_REMARKS) this.remarks.push({ line: this.line, message });
  }

  protected reject(text: string, expected: string): void {
    const excerpt = text.trim().replace(/^(.{40}).+/s, '$1…');
    this.remark(`The line “${excerpt}” cannot be read and was left out. A field looks like this: ${expected}`);
  }

  protected endRecord(): void {
    const { record, remarks, items } = this;
    const where = { record: this.count + 1, line: this.firstLine || this.line };
    if (this.isTooLarge()) {
      items.push({ kind: 'damaged', where, reason: TOO_LARGE });
      this.count++;
    } else {
      for (const { line, message } of remarks) items.push({ kind: 'notice', where: { ...where, line }, message });
      if (record.fields.length) items.push(recordItem(record, where));
      else if (record.leader) items.push({ kind: 'damaged', where, reason: 'The record has a leader and no fields.' });
      if (record.fields.length || record.leader) this.count++;
    }
    this.record = { leader: '', fields: [] };
    this.remarks = [];
    this.firstLine = 0;
    this.size = 0;
  }
}
