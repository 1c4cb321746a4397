import { isFixedField } from './line-field.ts';
import { type Field, isDataField, type MarcRecord } from './record.ts';

// What the reader would take for a delimiter, an escape, a line end or a stray space.
const SPECIAL = /\$|\{(?=dollar\}|U\+)|[\p{Cc}\u2028\u2029]|^\s/gu;

function reference(sign: string): string {
  return sign === '$' ? '{dollar}' : `{U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}}`;
}

function fixed(text: string): string {
  return text.replace(/[#_\\^□{$‡ǂ\p{Cc}]|[^\S ]/gu, reference).replaceAll(' ', '#');
}

function fieldLine(field: Field): string {
  if (isDataField(field)) {
    const subfields = field.subfields.map(
      ({ code, value }) => `$${code} ${value.trimEnd().replace(SPECIAL, reference)}`,
    );
    return `${field.tag} ${(field.ind1 + field.ind2).replaceAll(' ', '#')} ${subfields.join(' ')}`.trimEnd();
  }
  if (isFixedField(field.tag)) return `${field.tag} ${fixed(field.value)}`;
  return `${field.tag} ${field.value.trimEnd().replace(SPECIAL, reference).replace(/[|‡ǂ]/g, reference)}`;
}

/** The record in the line format, without a final line end. It reads back the same, but for spaces that end a value. */
export function toLines({ leader, fields }: MarcRecord): string {
  return [...(leader ? [`LDR ${leader.replaceAll(' ', '#')}`] : []), ...fields.map(fieldLine)].join('\n');
}
