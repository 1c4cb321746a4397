import { decoderFor, type ReadOptions } from './encodings.ts';
import { UNREADABLE } from './iso2022.ts';
import { type Decode, indicator } from './iso2709.ts';
import { leaderFrom } from './line-field.ts';
import { LineReader } from './line-reader.ts';
import { expandMnemonics, needsMarc8 } from './mnemonics.ts';
import type { Field } from './record.ts';

const FIELD = /^\s*=(\w{3})(?:\s{1,2}|$)(.*)$/s;
const DATA = /^\s{0,8}?([^$]?)([^$]?)\s{0,8}\$(?=\S)/;

/** MarcEdit's and MARCBreaker's text: `=100  1\$aTwain, Mark`. */
export class MrkReader extends LineReader {
  private readonly options: ReadOptions;
  private decodeMarc8: Decode | undefined;
  /** The last field's line, which the next may continue. */
  private last = '';

  constructor(options: ReadOptions) {
    super();
    this.options = options;
  }

  async prepare(text: string): Promise<void> {
    if (!this.decodeMarc8 && needsMarc8(text)) this.decodeMarc8 = await decoderFor('marc-8', this.options);
  }

  protected readLine(line: string): void {
    if (!line.trim()) {
      this.last = '';
      return;
    }
    const isContinued = this.last !== '' && !/^\s*=|^\d{3}\s/.test(line) && !this.isTooLarge();
    const whole = isContinued ? `${this.last.trimEnd()} ${line.trim()}` : line;
    const [, tag, text = ''] = FIELD.exec(whole) ?? [];
    const { leader, fields } = this.record;
    const previous = this.last;
    this.last = '';
    if (tag === 'LDR' || (tag === '000' && !text.includes('$'))) {
      this.endRecord();
      this.record.leader = leaderFrom(text);
      return;
    }
    const field = tag && this.fieldFrom(tag, text);
    if (!field) {
      this.reject(line, '=100  1\\$aTwain, Mark');
      return;
    }
    if (isContinued) fields.pop();
    // A blank line ends a record, but a double-spaced file has one after every field.
    else if (!previous && fields.length && (!leader || tag < (fields.at(-1)?.tag ?? ''))) this.endRecord();
    this.record.fields.push(field);
    // No real field is longer, and reading it again for each further line must stay cheap.
    if (whole.length < 10_000) this.last = whole;
  }

  private fieldFrom(tag: string, text: string): Field | undefined {
    const data = DATA.exec(text);
    if (!data) {
      if (/^\d/.test(tag) && !tag.startsWith('00')) return undefined;
      return { tag, value: this.expand(text.replaceAll('\\', ' ')) };
    }
    const subfields = text
      .slice(data[0].length)
      .trimEnd()
      .split(/\$(?=[^\s$])/)
      .map((part) => ({ code: part.charAt(0), value: this.expand(part.slice(1)) }));
    return { tag, ind1: indicator(data[1]), ind2: indicator(data[2]), subfields };
  }

  private expand(value: string): string {
    if (!value.includes('{')) return value;
    const text = expandMnemonics(value, this.decodeMarc8);
    if (text.includes(UNREADABLE)) this.remark('The line has a mnemonic that stands for no character.');
    return text;
  }
}
