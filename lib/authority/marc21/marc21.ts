import {
  bareNumber,
  type Identifier,
  isPublicScheme,
  numberIn,
  parseIdentifier,
  schemeOf,
} from '../../headings/identifiers.ts';
import { controlValue, type DataField, isDataField, type MarcRecord, subfield, subfields } from '../../marc/record.ts';
import type { AccessPoint, Authority } from '../authority.ts';
import { isoDate, period } from '../notes.ts';
import { marc21Coding } from './coding.ts';
import { gndCode, gndFact, isGndAttribute } from './gnd.ts';
import { unlinkedFields } from './headings.ts';
import { isRedirect, marc21Notes } from './notes.ts';

/** 008/10, where 040 $e names no rules. */
const RULES: Readonly<Record<string, string[]>> = { b: ['AACR 1'], c: ['AACR 2'], d: ['AACR 2 compatible'] };

export function marc21Identifiers(record: MarcRecord): Identifier[] {
  const found: Identifier[] = [];
  const number = controlValue(record, '001');
  if (number) found.push(numberIn(schemeOf(controlValue(record, '003') ?? ''), bareNumber(number)));
  for (const field of record.fields) {
    if (!isDataField(field) || !(field.tag === '010' || field.tag === '024' || field.tag === '035')) continue;
    const value = subfield(field, 'a') ?? subfield(field, '0') ?? subfield(field, '1') ?? '';
    const scheme = field.tag === '010' ? 'lc' : schemeOf(subfield(field, '2') ?? '');
    const identifier = parseIdentifier(value) ?? numberIn(scheme, bareNumber(value));
    if (identifier.number && isPublicScheme(identifier.scheme)) found.push(identifier);
  }
  return found;
}

export function isDeletedMarc21(record: MarcRecord): boolean {
  return /^.{5}[dsx]/.test(record.leader);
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
  const first = (...codes: string[]): string | undefined =>
    codes.flatMap((code) => coded.flatMap((field) => subfields(field, code)))[0];
  return period(first('q', 's', 'k'), first('r', 't', 'l'));
}

export function interpretMarc21(record: MarcRecord, points: AccessPoint[], own: AccessPoint): Authority {
  const fields = unlinkedFields(record);
  const first = (tag: string): DataField | undefined => fields.find((field) => field.tag === tag);
  const identifiers = marc21Identifiers(record);
  const fixed = controlValue(record, '008') ?? '';
  const cataloguing = first('040');
  const rules = cataloguing ? subfields(cataloguing, 'e') : [];
  const agency = subfield(cataloguing, 'a')?.trim() ?? controlValue(record, '003');
  const isGnd = first('079') !== undefined || fields.some((field) => /^[45]/.test(field.tag) && gndCode(field));
  return {
    dialect: isGnd ? 'GND' : 'MARC 21',
    status: statusOf(record, fields),
    heading: own.heading,
    // In a 7XX, $w/0 says whether the link is displayed.
    names: points
      .filter(({ role }) => role === 'authorised' || role === 'parallel')
      .map((point) => ({
        ...point,
        hidden: point.role === 'parallel' && /^[abc]/.test(subfield(point.field, 'w') ?? ''),
      })),
    tracings: points
      .filter(({ role }) => role === 'variant' || role === 'related')
      .map((point) => ({ ...point, ...marc21Coding(point.field) })),
    ...marc21Notes(fields),
    facts: fields.filter((field) => field.tag.startsWith('5') && isGndAttribute(field, own.field.tag)).map(gndFact),
    undifferentiated: own.heading.kind === 'person' && fixed.charAt(32) === 'b',
    dates: own.heading.kind === 'person' ? undefined : datesOf(fields),
    language: subfield(cataloguing, 'b')?.trim() ?? (isGnd ? 'ger' : undefined),
    identifiers,
    source: {
      agency,
      rules: rules.length > 0 ? rules.map((name) => name.trim()) : (RULES[fixed.charAt(10)] ?? []),
      date: isoDate(controlValue(record, '005')),
      number: (
        subfield(first('010'), 'a') ??
        identifiers.find(({ scheme }) => scheme === 'gnd')?.number.toUpperCase() ??
        controlValue(record, '001')
      )
        ?.replace(/\s+/g, ' ')
        .trim(),
    },
  };
}
