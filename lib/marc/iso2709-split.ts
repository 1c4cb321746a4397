import { concat, NO_BYTES } from './bytes.ts';
import { isSound, LEADER_LENGTH, MAX_LENGTH, numberAt, parseIso2709, RECORD_END } from './iso2709.ts';
import { type Parse, repairedParser } from './iso2709-repair.ts';
import { CUT_OFF, type KeepTag, type ReadItem, type RecordItem, type Where } from './items.ts';
import { MAX_RECORD_SIZE, TOO_LARGE } from './limits.ts';
import type { MarcRecord } from './record.ts';
import { checkUtf8, type Utf8Verdict, viewOf } from './utf8.ts';

/** A record as it was cut from the file. It parses as UTF-8, which `verdict` may say it is not. */
export class IsoRecord implements RecordItem {
  readonly kind = 'record';
  readonly where: Where;
  readonly iso: Uint8Array | undefined;
  readonly bytes: Uint8Array;
  readonly verdict: Utf8Verdict;
  readonly parser: Parse;

  constructor(where: Where, bytes: Uint8Array, verdict: Utf8Verdict, repaired?: Parse) {
    this.where = where;
    this.iso = repaired ? undefined : bytes;
    this.bytes = bytes;
    this.verdict = verdict;
    this.parser = repaired ?? parseIso2709;
  }

  parse(keep?: KeepTag): MarcRecord {
    return this.parser(this.bytes, keep);
  }
}

/** Line ends, padding, ^Z, a doubled terminator and byte-order marks all turn up between records. */
const FILLER = new Set([0x00, 0x09, 0x0a, 0x0d, 0x1a, RECORD_END, 0xef, 0xbb, 0xbf]);

function isFiller(bytes: Uint8Array, at: number): boolean {
  // Some leaders have blanks for their length, and then the status follows the fifth.
  return bytes[at] === 0x20 ? (bytes[at + 5] ?? 0) < 0x61 : FILLER.has(bytes[at] ?? 0);
}

/** Where a sound record begins that ends with these bytes, as after one that lost its end; or 0. */
function innerStart(bytes: Uint8Array): number {
  for (let at = Math.max(1, bytes.length - MAX_LENGTH); at < bytes.length - LEADER_LENGTH; at++) {
    if (numberAt(bytes, at, 5) === bytes.length - at && isSound(bytes, at, bytes.length - at)) return at;
  }
  return 0;
}

/** Cuts bytes into records: by the leader's length where the directory bears it out, otherwise at the terminator. */
export class IsoSplitter {
  private rest = NO_BYTES;
  /** The place of `rest` in the file. */
  private offset = 0;
  private count = 0;
  private isSkipping = false;
  private items: ReadItem[] = [];

  push(chunk: Uint8Array): ReadItem[] {
    // Only the record that straddles two chunks is copied.
    const seam = this.rest.length ? chunk.indexOf(RECORD_END) + 1 : 0;
    if (seam) this.split(concat([this.rest, chunk.subarray(0, seam)]), false);
    this.split(concat([this.rest, chunk.subarray(seam)]), false);
    return this.items.splice(0);
  }

  end(): ReadItem[] {
    this.split(this.rest, true);
    return this.items.splice(0);
  }

  private split(bytes: Uint8Array, isLast: boolean): void {
    const view = viewOf(bytes);
    let at = 0;
    while (at < bytes.length) {
      const length = this.isSkipping ? -1 : numberAt(bytes, at, 5);
      if (!isLast && at + Math.max(length, LEADER_LENGTH) > bytes.length) break;
      if (length > 0 && isSound(bytes, at, length)) {
        const verdict = checkUtf8(view, at, at + length);
        this.items.push(new IsoRecord(this.next(at), bytes.subarray(at, at + length), verdict));
        at += length;
      } else if (length > 0 && bytes[at + length - 1] !== RECORD_END && isSound(bytes, at, length, false)) {
        const where = this.next(at);
        this.items.push({ kind: 'notice', where, message: 'The record has no terminator. It was read by its length.' });
        this.accept(concat([bytes.subarray(at, at + length - 1), Uint8Array.of(RECORD_END)]), where);
        at += length - 1;
      } else if (!this.isSkipping && isFiller(bytes, at)) at++;
      else {
        const terminated = bytes.indexOf(RECORD_END, at) + 1;
        const end = terminated || bytes.length;
        if (!this.isSkipping) {
          if (end - at > MAX_RECORD_SIZE) this.items.push({ kind: 'damaged', where: this.next(at), reason: TOO_LARGE });
          else if (terminated || isLast) this.salvage(bytes.subarray(at, end), at);
          else break;
        }
        this.isSkipping = !terminated;
        at = end;
      }
    }
    this.rest = bytes.subarray(at);
    this.offset += at;
  }

  private next(at: number): Where {
    return { record: ++this.count, byte: this.offset + at };
  }

  private salvage(bytes: Uint8Array, at: number): void {
    const inner = innerStart(bytes);
    this.repair(inner ? bytes.subarray(0, inner) : bytes, this.next(at), !inner && bytes.at(-1) !== RECORD_END);
    if (inner) this.accept(bytes.subarray(inner), this.next(at + inner));
  }

  private repair(damaged: Uint8Array, where: Where, isAtEnd: boolean): void {
    // Mail and editors break long lines, and no record has a line end of its own.
    const hasLineEnds = damaged.includes(0x0a) || damaged.includes(0x0d);
    const bytes = hasLineEnds ? damaged.filter((byte) => byte !== 0x0a && byte !== 0x0d) : damaged;
    const isWhole = isSound(bytes, 0, bytes.length);
    const parser = isWhole ? parseIso2709 : repairedParser(bytes);
    if (typeof parser === 'string') {
      this.items.push({ kind: 'damaged', where, reason: isAtEnd ? CUT_OFF : parser });
      return;
    }
    // Many exporters leave the length blank or zero, and nothing else depends on it.
    if (!isWhole || numberAt(bytes, 0, 5) > 0) {
      const message = 'The record’s lengths are wrong. It was read by its field terminators.';
      this.items.push({ kind: 'notice', where, message });
    }
    this.accept(bytes, where, parser);
  }

  private accept(bytes: Uint8Array, where: Where, repaired?: Parse): void {
    this.items.push(new IsoRecord(where, bytes, checkUtf8(viewOf(bytes), 0, bytes.length), repaired));
  }
}
