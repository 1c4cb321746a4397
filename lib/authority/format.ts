import { type DataField, isDataField, type MarcRecord, subfield } from '../marc/record.ts';
import { isHeadingTag as isMarc21HeadingTag } from './marc21/headings.ts';
import { isHeadingTag } from './unimarc/headings.ts';

/** UNIMARC's 100 holds a date and codes, or in COMARC no $a at all. */
function isMarc21Heading(field: DataField): boolean {
  if (field.tag === '100') return /^(?!\d{8}|.{8}[acx][a-z]{3}[a-fy|]\d\d)./.test(subfield(field, 'a') ?? '');
  return field.tag.startsWith('1') && isMarc21HeadingTag(field.tag) && (subfield(field, 'a')?.length ?? 0) > 1;
}

/**
 * UNIMARC has its heading in 2XX. The leader cannot tell: "z" occurs in both formats, and typed
 * records have none. MARC 21's only 2XX is the note 260, which comes with a heading in 1XX.
 */
export function isUnimarc(record: MarcRecord): boolean {
  let has260 = false;
  for (const field of record.fields) {
    const { tag } = field;
    if ((tag !== '001' && tag[0] !== '2') || !isDataField(field)) continue;
    if (tag === '260') has260 = true;
    else if (tag === '001' || isHeadingTag(tag)) return true;
  }
  return has260 && !record.fields.some((field) => isDataField(field) && isMarc21Heading(field));
}
