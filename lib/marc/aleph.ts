import { indicator } from './iso2709.ts';
import { leaderFrom } from './line-field.ts';
import { LineReader } from './line-reader.ts';
import { isDataField, type Subfield } from './record.ts';

export const ALEPH_LINE = /^ *(\d{9}) (\w{3})(.)(.) [A-Z](?: (.*))?$/m;

/** Aleph sequential: `000012345 1001  L $$aTwain, Mark`. A record is the lines that share a system number. */
export class AlephReader extends LineReader {
  private number = '';

  protected readLine(line: string): void {
    const [, number, tag = '', ind1, ind2, text = ''] = ALEPH_LINE.exec(line) ?? [];
    if (!number) {
      if (line.trim()) this.reject(line, '000012345 1001  L $$aTwain, Mark');
      return;
    }
    if (number !== this.number) this.endRecord();
    this.number = number;
    if (tag === 'LDR') this.record.leader = leaderFrom(text);
    else if (!text.startsWith('$$')) this.record.fields.push({ tag, value: text.replaceAll('^', ' ') });
    else {
      const subfields = text
        .slice(2)
        .trimEnd()
        .split(/\$\$(?=[^$])/)
        .map((part) => ({ code: part.charAt(0), value: part.slice(1) }));
      if (this.continuesField(tag, subfields)) return;
      this.record.fields.push({ tag, ind1: indicator(ind1), ind2: indicator(ind2), subfields });
    }
  }

  /** Aleph cuts a long field in parts. `$$9^` opens one that begins at a subfield, `$$9^^` one that begins inside it. */
  private continuesField(tag: string, [sign, ...subfields]: Subfield[]): boolean {
    const field = this.record.fields.at(-1);
    if (sign?.code !== '9' || !/^\^\^?$/.test(sign.value) || field?.tag !== tag || !isDataField(field)) return false;
    const last = field.subfields.at(-1);
    if (sign.value === '^^' && last) last.value = `${last.value.replace(/\^$/, '')} ${subfields.shift()?.value ?? ''}`;
    for (const subfield of subfields) field.subfields.push(subfield);
    return true;
  }
}
