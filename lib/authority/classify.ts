import { type DataField, isDataField, type MarcRecord, subfield } from '../marc/record.ts';
import { isUnimarc } from './format.ts';
import { isHeadingTag as isMarc21Heading } from './marc21/headings.ts';
import { isDeletedMarc21 } from './marc21/marc21.ts';
import { isHeadingTag as isUnimarcHeading } from './unimarc/headings.ts';
import { isDeletedUnimarc } from './unimarc/unimarc.ts';

export type RecordClass =
  'authority' | 'deleted' | 'bibliographic' | 'classification' | 'holdings' | 'intermarc' | 'no-heading';

/** A deleted record counts too, since it withdraws an earlier one and may name its replacement. */
export const isUsable = (kind: RecordClass): kind is 'authority' | 'deleted' =>
  kind === 'authority' || kind === 'deleted';

function hasText({ subfields }: DataField): boolean {
  return subfields.some(({ code, value }) => code >= 'a' && value.trim() !== '');
}

/** What a record is. Its fields count for more than its leader, which is often wrong or missing. */
export function classify(record: MarcRecord): RecordClass {
  const type = record.leader.charAt(6);
  const unimarc = isUnimarc(record);
  const block = unimarc ? '2' : '1';
  let hasHeading = false;
  let hasTitle = false;
  let has100 = false;
  for (const field of record.fields) {
    const { tag } = field;
    if ((tag[0] !== '1' && tag[0] !== '2') || !isDataField(field)) continue;
    // INTERMARC has MARC 21's heading tags, each with ten coded characters in $w.
    if (tag[0] === '1' && (subfield(field, 'w')?.length ?? 0) >= 9) return 'intermarc';
    hasHeading ||= tag[0] === block && (unimarc ? isUnimarcHeading : isMarc21Heading)(tag) && hasText(field);
    // A title proper. UNIMARC's 245 is a name and collective title, with $t or embedded fields.
    hasTitle ||= tag === '245' && !subfield(field, 't') && !subfield(field, '1');
    has100 ||= tag === '100';
  }
  if (type === 'w') return 'classification';
  if (hasTitle || ((unimarc || !hasHeading) && /[a-gi-mopr-t]/.test(type))) return 'bibliographic';
  if (unimarc ? isDeletedUnimarc(record) : isDeletedMarc21(record)) return 'deleted';
  if (hasHeading) return 'authority';
  return /[uvxy]/.test(type) && !has100 ? 'holdings' : 'no-heading';
}

const REFUSALS: Partial<Record<RecordClass, string>> = {
  intermarc:
    'This file is in INTERMARC, the BnF’s own format, which See Also does not read. Export the same records as UNIMARC.',
  bibliographic:
    'This file holds bibliographic records only. See Also needs authority records: export those from your library system.',
  classification: 'This file holds classification records only. See Also needs authority records.',
  holdings: 'This file holds holdings records only. See Also needs authority records.',
  'no-heading':
    'No record in this file has a heading (a 1XX field in MARC 21, a 2XX field in UNIMARC). Local tags are not read.',
};

/** Why a file with these records is refused, by what most of them are. Undefined if it can be used. */
export function refusal(counts: Partial<Record<RecordClass, number>>): string | undefined {
  const { authority = 0, deleted = 0, ...skipped } = counts;
  // In a file of INTERMARC, a record that passes for MARC 21 would be misread.
  if (authority + deleted > (skipped.intermarc ?? 0)) return undefined;
  const found = (Object.entries(skipped) as [RecordClass, number][]).filter(([, count]) => count > 0);
  const [most] = found.sort((a, b) => b[1] - a[1]);
  return (most && REFUSALS[most[0]]) ?? 'This file holds no MARC record that could be read.';
}
