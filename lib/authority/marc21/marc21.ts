import {
  bareNumber,
  type Identifier,
  isPublicScheme,
  numberIn,
  parseIdentifier,
  schemeOf,
} from '../../headings/identifiers.ts';
import { controlValue, type DataField, isDataField, type MarcRecord, subfield, subfields } from '../../marc/record.ts';
import type { Authority, Particulars, Tracing } from '../authority.ts';
import { isoDate, period } from '../notes.ts';
import { marc21Tracing } from './coding.ts';
import { gndCode, gndFact, isGndAttribute } from './gnd.ts';
import { marc21AccessPoints, ownTagOf, unlinkedFields } from './headings.ts';
import { cataloguersNotes, isRedirect, marc21Notes } from './notes.ts';

/** 008/10, where 040 $e names no rules. */
const RULES: Readonly<Record<string, string[]>> = { b: ['AACR 1'], c: ['AACR 2'], d: ['AACR 2 compatible'] };

export function marc21Identifiers(record: MarcRecord): Identifier[] {
  const found: Identifier[] = [];
  const number = controlValue(record, '001');
  if (number) found.push(numberIn(schemeOf(controlValue(record, '003') ?? ''), bareNumber(number)));
  for (const field of record.fields) {
    if (!(field.tag === '010' || field.tag === '024' || field.tag === '035') || !isDataField(field)) continue;
    const value = subfield(field, 'a') ?? subfield(field, '0') ?? subfield(field, '1') ?? '';
    const scheme = field.tag === '010' ? 'lc' : schemeOf(subfield(field, '2') ?? '');
    const identifier = parseIdentifier(value) ?? numberIn(scheme, bareNumber(value));
    if (identifier.number && isPublicScheme(identifier.scheme)) found.push(identifier);
  }
  return found;
}

/** Leader/05. */
export const isDeletedStatus = (status: string): boolean => status === 'd' || status === 's' || status === 'x';

export function isDeletedMarc21(record: MarcRecord): boolean {
  return isDeletedStatus(record.leader.charAt(5));
}

function statusOf(record: MarcRecord, fields: DataField[]): Authority['status'] {
  const has = (...tags: string[]): boolean => fields.some(({ tag }) => tags.includes(tag));
  // A record typed without its leader is known as deleted by the note that says why.
  if (isDeletedMarc21(record) || fields.some(isRedirect) || (!record.leader && has('682'))) return 'deleted';
  // 008/09. Where it is not coded, the notes that only a reference record has decide.
  const kind = controlValue(record, '008')?.charAt(9) ?? '';
  if (!(/[a-g]/.test(kind) ? /[bceg]/.test(kind) : has('260', '664', '666'))) return 'established';
  return has('666') && !has('260', '664') ? 'explanatory' : 'reference';
}

function datesOf(fields: DataField[]): string | undefined {
  const existence = fields.find((field) => field.tag === '548' && gndCode(field) === 'datb');
  if (existence) return subfield(existence, 'a')?.trim().replace('-', '–');
  const coded = fields.filter(({ tag }) => tag === '046');
  if (coded.length === 0) return undefined;
  const first = (...codes: string[]): string | undefined =>
    codes.flatMap((code) => coded.flatMap((field) => subfields(field, code)))[0];
  return period(first('q', 's', 'k'), first('r', 't', 'l'));
}

const firstOf = (fields: DataField[], tag: string): DataField | undefined => fields.find((field) => field.tag === tag);

const isFromGnd = (field: DataField): boolean =>
  field.tag === '079' || ((field.tag[0] === '4' || field.tag[0] === '5') && gndCode(field) !== undefined);

export function interpretMarc21(record: MarcRecord): Authority | undefined {
  const fields = unlinkedFields(record);
  const names: Authority['names'] = [];
  const tracings: Tracing[] = [];
  for (const point of marc21AccessPoints(fields)) {
    const { role, heading, field, link } = point;
    if (role === 'variant' || role === 'related') tracings.push(marc21Tracing(point));
    // In a 7XX, $w/0 says whether the link is displayed.
    else
      names.push({
        role,
        heading,
        field,
        link,
        hidden: role === 'parallel' && /^[abc]/.test(subfield(field, 'w') ?? ''),
      });
  }
  const heading = names.find(({ role }) => role === 'authorised')?.heading;
  if (!heading) return undefined;
  const identifiers = marc21Identifiers(record);
  const { noteReferences, publicNotes } = marc21Notes(fields);
  const isGnd = fields.some(isFromGnd);
  return {
    dialect: isGnd ? 'GND' : 'MARC 21',
    status: statusOf(record, fields),
    heading,
    names,
    tracings,
    noteReferences,
    publicNotes,
    undifferentiated: heading.kind === 'person' && controlValue(record, '008')?.charAt(32) === 'b',
    dates: heading.kind === 'person' ? undefined : datesOf(fields),
    language: subfield(firstOf(fields, '040'), 'b')?.trim() ?? (isGnd ? 'ger' : undefined),
    identifiers,
    number: (
      subfield(firstOf(fields, '010'), 'a') ??
      identifiers.find(({ scheme }) => scheme === 'gnd')?.number.toUpperCase() ??
      controlValue(record, '001')
    )
      ?.replace(/\s+/g, ' ')
      .trim(),
  };
}

export function marc21Particulars(record: MarcRecord): Particulars {
  const fields = unlinkedFields(record);
  const ownTag = ownTagOf(fields);
  const cataloguing = firstOf(fields, '040');
  const rules = cataloguing ? subfields(cataloguing, 'e').map((name) => name.trim()) : [];
  return {
    cataloguersNotes: cataloguersNotes(fields),
    facts: fields.filter((field) => field.tag.startsWith('5') && isGndAttribute(field, ownTag)).map(gndFact),
    source: {
      agency: subfield(cataloguing, 'a')?.trim() ?? controlValue(record, '003'),
      rules: rules.length > 0 ? rules : (RULES[controlValue(record, '008')?.charAt(10) ?? ''] ?? []),
      date: isoDate(controlValue(record, '005')),
    },
  };
}
