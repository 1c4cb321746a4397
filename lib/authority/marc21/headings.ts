import { type Heading, type HeadingKind, SUBDIVISION_MARK } from '../../headings/heading.ts';
import { type Identifier, parseIdentifier } from '../../headings/identifiers.ts';
import { type DataField, isDataField, type MarcRecord, subfield, subfields } from '../../marc/record.ts';
import type { AccessPoint } from '../authority.ts';
import { buildHeading, type HeadingBuilder, punctuate, qualify } from '../heading-builder.ts';
import { isGndAttribute } from './gnd.ts';

/** By the last two digits of the tag. */
const KINDS: Readonly<Record<string, HeadingKind>> = {
  '00': 'person',
  '10': 'body',
  '11': 'meeting',
  '30': 'title',
  '47': 'topic',
  '48': 'topic',
  '50': 'topic',
  '51': 'place',
  '55': 'genre',
  '62': 'topic',
  '80': 'subdivision',
  '81': 'subdivision',
  '82': 'subdivision',
  '85': 'subdivision',
};
const ROLES: Readonly<Record<string, AccessPoint['role']>> = {
  1: 'authorised',
  4: 'variant',
  5: 'related',
  7: 'parallel',
};
export const HEADING_TAGS = new Map(
  Object.entries(ROLES).flatMap(([block, role]) =>
    Object.entries(KINDS).map(([digits, kind]) => [block + digits, { role, kind }] as const),
  ),
);

/** The scripts in an 880's $6 that say which language Chinese characters are to be read in. */
const SCRIPT_LANGUAGES = new Map(Object.entries({ Jpan: 'jpn', Kore: 'kor', Hans: 'chi', Hant: 'chi' }));

/** The mark before each subfield where the data has none. */
const PERSON_MARKS: Readonly<Record<string, string>> = { b: ' ', c: ', ', d: ', ', j: ', ' };
const TITLE_MARKS: Readonly<Record<string, string>> = { m: ', ', n: ', ', r: ', ', o: '; ' };

export function isHeadingTag(tag: string): boolean {
  return HEADING_TAGS.has(tag);
}

export function isHeadingText(code: string, kind: HeadingKind): boolean {
  // The relator term is $j in a meeting, whose $e is a subordinate unit.
  return code >= 'a' && code <= 'z' && code !== 'w' && code !== 'i' && code !== (kind === 'meeting' ? 'j' : 'e');
}

export function isQualifier(code: string, kind: HeadingKind): boolean {
  if (kind === 'person' || kind === 'family') return code === 'q' || code === 'g';
  return code === 'g' || code === 'd' || (kind !== 'title' && (code === 'c' || code === 'n'));
}

function headingOf(field: DataField, tagKind: HeadingKind, build: HeadingBuilder): Heading {
  let kind = tagKind === 'person' && field.ind1 === '3' ? 'family' : tagKind;
  let text = '';
  let form = '';
  let qualifiers: string[] = [];
  let language: string | undefined;
  const closeQualifiers = (): void => {
    if (qualifiers.length === 0) return;
    text = qualify(text, qualifiers, ' : ');
    form = qualify(form, qualifiers, ' : ');
    qualifiers = [];
  };
  // Older rules set these parts off with punctuation of their own: "Treaties, etc. Canada, 1992".
  const isSetOff = (code: string): boolean =>
    qualifiers.length === 0 && code !== 'q' && (text.endsWith(',') || (kind === 'title' && text.endsWith('.')));
  for (const { code, value: raw } of field.subfields) {
    // GND writes "L:rus". The National Library of Israel names scripts, two of them by their language.
    if (code === '9') language ??= /^(?:L:([a-z]{3})|(heb|ara))$/.exec(raw)?.slice(1).find(Boolean);
    if (code === '6') language ??= SCRIPT_LANGUAGES.get(raw.split('/')[1] ?? '');
    const value = raw.trim();
    if (!value || !isHeadingText(code, tagKind)) continue;
    if (text && isQualifier(code, kind) && (value.startsWith('(') || !isSetOff(code))) {
      qualifiers.push(value);
      continue;
    }
    closeQualifiers();
    if (code === 't') kind = 'title';
    const marks = kind === 'person' || kind === 'family' ? PERSON_MARKS : TITLE_MARKS;
    const mark = code >= 'v' ? SUBDIVISION_MARK : (marks[code] ?? '. ');
    const joined = punctuate(text, mark, value);
    if (marks === PERSON_MARKS && code === 'c' && form) form = `${form} (${value})`;
    else form = form === text ? joined : punctuate(form, mark, value);
    text = joined;
  }
  closeQualifiers();
  const nonFiling = tagKind === 'title' && !field.tag.startsWith('7') ? Number(field.ind2) : 0;
  return build(kind, text, nonFiling > 0 ? [form, form.slice(nonFiling)] : [form], language);
}

/** The record's data fields, with each 880 under the tag of the field that it gives in another script. */
export function unlinkedFields(record: MarcRecord): DataField[] {
  const fields: DataField[] = [];
  for (const field of record.fields) {
    if (!isDataField(field)) continue;
    const linkage = field.tag === '880' && /^(\d{3})-?(\d*)/.exec(subfield(field, '6') ?? '');
    if (!linkage) {
      fields.push(field);
      continue;
    }
    const [, tag = '', occurrence] = linkage;
    const partner = fields.find((other) => other.tag === tag && subfield(other, '6')?.startsWith(`880-${occurrence}`));
    // A second script of a related heading would be a second line for one target.
    if (partner && tag.startsWith('5')) continue;
    const codes = partner?.subfields.filter(({ code }) => code === 'w' && !subfield(field, 'w')) ?? [];
    fields.push({ ...field, tag, subfields: [...codes, ...field.subfields] });
  }
  return fields;
}

/** GND gives up to four numbers for one link; the GND's own is the one that every copy of the file knows. */
export function linkOf(field: DataField): Identifier | undefined {
  const links = subfields(field, '0').map(parseIdentifier);
  return links.find((link) => link?.scheme === 'gnd') ?? links.find(Boolean);
}

export const ownTagOf = (fields: DataField[]): string => fields.find(({ tag }) => tag.startsWith('1'))?.tag ?? '';

/** The headings among a record's `unlinkedFields`. */
export function marc21AccessPoints(fields: DataField[], build: HeadingBuilder = buildHeading): AccessPoint[] {
  const points: AccessPoint[] = [];
  const ownTag = ownTagOf(fields);
  for (const field of fields) {
    const tagged = HEADING_TAGS.get(field.tag);
    if (!tagged) continue;
    const { role, kind } = tagged;
    // A 78X is how to write the heading as a subdivision, not another name for it.
    if ((role === 'parallel' && kind === 'subdivision') || (role === 'related' && isGndAttribute(field, ownTag)))
      continue;
    const heading = headingOf(field, kind, build);
    if (heading.text) points.push({ role, heading, field, link: role === 'related' ? linkOf(field) : undefined });
  }
  return points;
}
