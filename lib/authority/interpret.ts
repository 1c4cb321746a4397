import type { Identifier } from '../headings/identifiers.ts';
import type { MarcRecord } from '../marc/record.ts';
import type { AccessPoint, Authority, Particulars } from './authority.ts';
import { isUnimarc } from './format.ts';
import type { HeadingBuilder } from './heading-builder.ts';
import { marc21AccessPoints, unlinkedFields } from './marc21/headings.ts';
import { interpretMarc21, marc21Identifiers, marc21Particulars } from './marc21/marc21.ts';
import { unimarcAccessPoints } from './unimarc/headings.ts';
import { provenanceOf, unimarcIdentifiers } from './unimarc/provenance.ts';
import { interpretUnimarc, unimarcParticulars } from './unimarc/unimarc.ts';

/** The headings and numbers of a record, without reading its codes and notes: all that indexing needs. */
export function outline(
  record: MarcRecord,
  build?: HeadingBuilder,
): { points: AccessPoint[]; identifiers: Identifier[] } {
  if (!isUnimarc(record))
    return { points: marc21AccessPoints(unlinkedFields(record), build), identifiers: marc21Identifiers(record) };
  const provenance = provenanceOf(record);
  return { points: unimarcAccessPoints(record, provenance), identifiers: unimarcIdentifiers(record, provenance) };
}

/** What a record says, in whichever dialect. Undefined if it has no heading. */
export function interpret(record: MarcRecord): Authority | undefined {
  return isUnimarc(record) ? interpretUnimarc(record) : interpretMarc21(record);
}

export function particularsOf(record: MarcRecord): Particulars {
  return isUnimarc(record) ? unimarcParticulars(record) : marc21Particulars(record);
}
