import { nacoNormalise } from '../headings/naco.ts';
import { controlValue, type DataField, dataFields, type MarcRecord, subfield } from '../marc/record.ts';
import type { AccessPoint, Dialect } from './authority.ts';

const isMarc21 = (dialect: Dialect): boolean => dialect === 'MARC 21' || dialect === 'GND';

function isCompared(code: string, { tag }: DataField, dialect: Dialect): boolean {
  if (code < 'a') return false;
  // UNIMARC keeps its control data under digits, and uses these letters for parts of a heading.
  return !isMarc21(dialect) || !(code === 'w' || code === 'i' || code === (tag.endsWith('11') ? 'j' : 'e'));
}

/** A whole field under the NACO rules: each subfield normalised, behind its code. */
function nacoField(field: DataField, dialect: Dialect): string {
  const nonFiling = isMarc21(dialect) && field.tag.endsWith('30') ? Number(field.ind2) || 0 : 0;
  const parts: string[] = [];
  for (const { code, value } of field.subfields) {
    if (!isCompared(code, field, dialect)) continue;
    const marked = value.replace(/<<(.*?)>>|\u0088(.*?)\u0089/g, '\u0098$1$2\u009c');
    const skips = code === 'a' && nonFiling > 0 && !marked.includes('\u0098');
    const normal = nacoNormalise(skips ? [...marked].slice(nonFiling).join('') : marked, code === 'a');
    if (normal) parts.push('$', code, normal);
  }
  return parts.join('');
}

/** The subject heading system that a record belongs to, where it says. */
function thesaurusOf(record: MarcRecord, dialect: Dialect): string {
  if (!isMarc21(dialect)) return subfield(dataFields(record, '152')[0], 'b')?.trim() ?? '';
  const coded = controlValue(record, '008')?.charAt(11) ?? '';
  if (coded === 'z') return subfield(dataFields(record, '040')[0], 'f')?.trim() ?? '';
  // A typed record has no 008, and is most likely LCSH.
  return /[bcdkrsv]/.test(coded) ? coded : '';
}

/**
 * Two headings conflict when their keys are equal. Names are not compared with subjects, nor one
 * thesaurus's terms with another's, nor a topic with the genre or subdivision of the same name. NACO compares
 * all kinds of name. GND and UNIMARC files establish a body, its trademark and its town under the same words.
 */
export function conflictKey({ heading: { kind }, field }: AccessPoint, record: MarcRecord, dialect: Dialect): string {
  const isTerm = kind === 'topic' || kind === 'genre' || kind === 'subdivision';
  const normal = nacoField(field, dialect);
  if (isTerm) return `${kind} ${thesaurusOf(record, dialect)}${normal}`;
  return dialect === 'MARC 21' ? normal : field.tag.slice(1) + normal;
}
