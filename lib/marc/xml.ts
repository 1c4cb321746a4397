import { MarcFileError, notMarc } from './errors.ts';
import { CUT_OFF, countLines, type ReadItem, recordItem, type TextReader, type Where } from './items.ts';
import { MAX_RECORD_SIZE, TOO_LARGE } from './limits.ts';
import { localName, parsePlainRecord, parseRecordContent } from './xml-record.ts';

const LONGEST_TAG = 8192;
const LANDMARK = new RegExp(
  `<(?:!--|!\\[CDATA\\[|!ENTITY|(/?)(?:[\\w.-]{1,64}:)?record(?:\\s[^<>]{0,${LONGEST_TAG}})?>)`,
  'gi',
);
export const MARC_ELEMENT = /<(?:[\w.-]{1,64}:)?(?:leader|controlfield|datafield)[\s>]/i;
const ROOT = /<([a-z_][\w.:-]{0,128})(?:\s[^<>]*?)?(\/?)>/i;
const SERVER_ERROR = /<(?:\w{1,64}:)?(?:message|error)(?:\s[^<>]*)?>([^<]{1,300})</;
const ENVELOPES = new Set(['collection', 'records', 'oai-pmh', 'searchretrieveresponse']);
const NO_START_TAG = 'The record has no start tag.';
const DELETED_LEADER = '00000dz  a2200000n  4500';

/**
 * Cuts the text at its `record` tags and parses each piece alone. So any wrapper is accepted,
 * and a stray ampersand or an unclosed element cannot reach past its record.
 */
export class XmlReader implements TextReader {
  private readonly isPacked: boolean;
  private text = '';
  private scanned = 0;
  private unfinished = 0;
  /** The line at offset `counted` of the text. */
  private line = 1;
  private counted = 0;
  /** Where the content of the open `record` element begins, or -1. */
  private start = -1;
  /** What ends the comment or CDATA section being passed over. */
  private awaited = '';
  private root: string | undefined;
  private isRootEmpty = false;
  private tail = '';
  /** Set while passing over MARC elements that no `record` start tag has opened. */
  private stray: 'unreported' | 'reported' | undefined;
  /** Whether there were `record` elements with other content, such as Dublin Core. */
  private hasForeign = false;
  private count = 0;
  private items: ReadItem[] = [];

  constructor(isPacked = false) {
    this.isPacked = isPacked;
  }

  push(piece: string): ReadItem[] {
    this.text += piece;
    this.tail = (piece.length < LONGEST_TAG ? this.tail + piece : piece).slice(-LONGEST_TAG);
    // An unfinished record is looked at again only when it has doubled, or a long one would take quadratic time.
    if (this.text.length < 2 * this.unfinished) return [];
    this.scan();
    if (this.start >= 0 && this.text.length - this.start > MAX_RECORD_SIZE) {
      this.damage(TOO_LARGE);
      this.start = -1;
      this.awaited = '';
      this.stray = 'reported';
    }
    const used = this.start >= 0 ? this.start : this.scanned;
    this.countTo(used);
    this.text = this.text.slice(used);
    this.unfinished = this.text.length;
    this.scanned -= used;
    this.counted = 0;
    if (this.start > 0) this.start = 0;
    return this.items.splice(0);
  }

  end(): ReadItem[] {
    this.scan();
    const where = { record: this.count + 1, line: this.line + countLines(this.text, this.counted, this.text.length) };
    const root = this.root ?? '';
    if (this.start >= 0 && (this.count || MARC_ELEMENT.test(this.text.slice(this.start)))) this.damage(CUT_OFF);
    else if (this.stray === 'unreported') this.damage(NO_START_TAG);
    else if (!this.count && (this.hasForeign || !ENVELOPES.has(localName(root)))) {
      throw notMarc(root ? `XML of another kind (<${root}>), with no MARC record in it` : 'text that is not XML');
    } else if (this.awaited || !(this.isRootEmpty || localName(root) === 'record' || this.tail.includes(`</${root}`))) {
      const message = `The file ends before </${root}>, so it may have been cut off.`;
      this.items.push({ kind: 'notice', where, message, isCutOff: true });
    }
    const said = this.count ? undefined : SERVER_ERROR.exec(this.tail)?.[1]?.trim();
    if (said) this.items.push({ kind: 'notice', where, message: `The server sent an error, not records: ${said}` });
    return this.items.splice(0);
  }

  private scan(): void {
    const { text } = this;
    for (;;) {
      if (this.awaited) {
        const end = text.indexOf(this.awaited, this.scanned);
        this.scanned = end < 0 ? Math.max(this.scanned, text.length - 2) : end + 3;
        if (end < 0) return;
        this.awaited = '';
      }
      LANDMARK.lastIndex = this.scanned;
      const match = LANDMARK.exec(text);
      if (this.root === undefined) this.findRoot(text.slice(this.scanned, match ? LANDMARK.lastIndex : undefined));
      if (this.start < 0 && MARC_ELEMENT.test(text.slice(this.scanned, match?.index))) this.stray ??= 'unreported';
      if (!match) {
        const open = text.lastIndexOf('<');
        this.scanned = open >= Math.max(this.scanned, text.length - LONGEST_TAG - 80) ? open : text.length;
        return;
      }
      const [tag, slash] = match;
      this.scanned = match.index + tag.length;
      if (slash !== undefined) {
        if (this.start >= 0) this.readContent(text.slice(this.start, match.index), slash === '/');
        else if (this.stray === 'unreported') this.damage(NO_START_TAG);
        this.stray = undefined;
        this.start = slash || tag.endsWith('/>') ? -1 : this.scanned;
        this.countTo(this.scanned);
      } else if (tag.toUpperCase() === '<!ENTITY') {
        throw new MarcFileError('limit', 'This XML declares entities, which are never expanded. MARCXML needs none.');
      } else if (!this.isInMarcRecord()) this.awaited = tag === '<!--' ? '-->' : ']]>';
    }
  }

  /** There, comments and CDATA hold no `record` tags, and one left open must not swallow the records after it. */
  private isInMarcRecord(): boolean {
    return this.start >= 0 && MARC_ELEMENT.test(this.text.slice(this.start, Math.min(this.scanned, this.start + 500)));
  }

  private findRoot(text: string): void {
    const match = ROOT.exec(text);
    this.root = match?.[1];
    this.isRootEmpty = match?.[2] === '/';
  }

  private countTo(offset: number): void {
    this.line += countLines(this.text, this.counted, offset);
    this.counted = offset;
  }

  private next(lineInRecord = 1): Where {
    return { record: ++this.count, line: this.line + lineInRecord - 1 };
  }

  private damage(reason: string, lineInRecord?: number): void {
    this.items.push({ kind: 'damaged', where: this.next(lineInRecord), reason });
  }

  private readContent(xml: string, isClosed: boolean): void {
    if (xml.length > MAX_RECORD_SIZE) this.damage(TOO_LARGE);
    else if (isClosed) this.readElement(xml);
    else if (MARC_ELEMENT.test(xml)) this.damage('The record has no end tag.');
  }

  private readElement(xml: string): void {
    const plain = parsePlainRecord(xml);
    if (plain) {
      this.items.push(recordItem(plain, this.next()));
      return;
    }
    const { leader, fields, deleted, packed, fault } = parseRecordContent(xml);
    if (fault) {
      if (this.count || MARC_ELEMENT.test(xml)) this.damage(fault.reason, fault.line);
    } else if (leader || fields.length) this.items.push(recordItem({ leader, fields }, this.next()));
    else if (deleted) {
      // OAI-PMH sends only a header for a deleted record. Its identifier ends in the control number.
      const value = deleted.split(/[:/]/).pop() ?? deleted;
      this.items.push(recordItem({ leader: DELETED_LEADER, fields: [{ tag: '001', value }] }, this.next()));
    } else if (packed && !this.isPacked) {
      for (const item of new XmlReader(true).push(packed)) this.items.push({ ...item, where: this.next() });
    } else if (this.count) this.damage('The record holds no MARC fields.');
    else this.hasForeign = true;
  }
}
