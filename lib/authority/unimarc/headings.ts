import { type Heading, type HeadingKind, SUBDIVISION_MARK } from '../../headings/heading.ts';
import { bareNumber, type Identifier, numberIn } from '../../headings/identifiers.ts';
import { type DataField, isDataField, type MarcRecord, type Subfield, subfield } from '../../marc/record.ts';
import type { AccessPoint } from '../authority.ts';
import { buildHeading, punctuate, qualify } from '../heading-builder.ts';
import type { Provenance } from './provenance.ts';

/** How a type of heading is punctuated: the mark before each subfield, and those that go in parentheses. */
interface Style {
  kind: HeadingKind;
  marks: Readonly<Record<string, string>>;
  qualifiers: string;
}

const COMMON_MARKS: Style['marks'] = {
  a: '. ',
  ...Object.fromEntries([...'jxyz'].map((code) => [code, SUBDIVISION_MARK])),
};
const PERSON: Style = { kind: 'person', marks: { b: ', ', d: ' ' }, qualifiers: 'cf' };
const BODY: Style = { kind: 'body', marks: { b: '. ', g: ', ', h: ' ', t: '. ' }, qualifiers: 'cdef' };
const TITLE: Style = {
  kind: 'title',
  marks: { t: '. ', e: '. ', h: '. ', i: '. ', l: '. ', q: '. ', r: ', ', s: ', ', u: ', ', w: '; ' },
  qualifiers: 'bcdfkmn',
};
const term = (kind: HeadingKind): Style => ({ kind, marks: { b: '. ', c: '. ', d: '. ' }, qualifiers: '' });

/** By the last two digits of the tag. */
const STYLES: Readonly<Record<string, Style>> = {
  '00': PERSON,
  '10': BODY,
  '11': BODY,
  '15': term('place'),
  '16': BODY,
  '17': BODY,
  '20': { kind: 'family', marks: {}, qualifiers: 'cdf' },
  '23': PERSON,
  ...Object.fromEntries(['30', '31', '32', '35', '36', '40', '41', '42', '43', '45'].map((digits) => [digits, TITLE])),
  '50': term('topic'),
  '60': term('place'),
  '80': term('genre'),
};
const ROLES: Readonly<Record<string, AccessPoint['role']>> = {
  2: 'authorised',
  4: 'variant',
  5: 'related',
  7: 'parallel',
};

/** COMARC's unlinked variant and related headings. IdRef uses these tags for search keys. */
const COMARC_TAGS: Readonly<Record<string, string>> = { 915: '400', 950: '550' };

export function isHeadingTag(tag: string): boolean {
  return tag.charAt(0) in ROLES && tag.slice(1) in STYLES;
}

/** PICA puts @ before the first filing word. */
function withNonSortingMarks(value: string): string {
  return value.includes('@')
    ? value.replace(/(?<=['’]) @/, '@').replace(/^(|.{0,11}[\s'’])@(?=\S)/, '\u0098$1\u009c')
    : value;
}

/** A Chinese, Japanese or Korean name in its own characters has no comma. A longer one is a foreigner's, transcribed. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}]{1,2},[\p{sc=Han}\p{sc=Hangul}]{1,3}$/u;

/** `fullForenames`: a person's $g stands in for the initials in $b, and does not follow them. */
function punctuated(parts: Subfield[], style: Style, fullForenames: boolean, isFrench: boolean): string {
  let text = '';
  let qualifiers: string[] = [];
  for (const { code, value: raw } of parts) {
    if (code < 'a') continue;
    const value = withNonSortingMarks(raw.trim());
    if (!value || (fullForenames && style === PERSON && code === 'b')) continue;
    // The BnF exports a subject's qualifier as $x. A true subdivision begins with a capital.
    if (text && (style.qualifiers.includes(code) || (isFrench && code === 'x' && /^\p{Ll}/u.test(value)))) {
      qualifiers.push(value);
      continue;
    }
    const isForenames = style === PERSON && code === 'g';
    const mark = isForenames ? ', ' : (COMMON_MARKS[code] ?? style.marks[code]);
    if (mark === undefined) continue;
    text = qualify(text, qualifiers, ' ; ');
    qualifiers = [];
    if (isForenames && !fullForenames) text = qualify(text, [value], '');
    else if (style === PERSON && code === 'b' && UNSPACED.test(`${text},${value}`)) text += value;
    else text = punctuate(text, mark, value);
  }
  return qualify(text, qualifiers, ' ; ');
}

/** Each $1 starts a field within the field: its tag and indicators, then its own subfields. */
function embeddedFields(field: DataField): { style?: Style; parts: Subfield[] }[] {
  const fields: ReturnType<typeof embeddedFields> = [{ style: STYLES[field.tag.slice(1)], parts: [] }];
  for (const part of field.subfields) {
    const tag = part.code === '1' && /^\s*(\d{3})/.exec(part.value)?.[1];
    if (tag) fields.push({ style: isHeadingTag(tag) ? STYLES[tag.slice(1)] : undefined, parts: [] });
    else fields.at(-1)?.parts.push(part);
  }
  return fields;
}

/** The scripts in $7 that say which language Chinese characters are to be read in. */
const SCRIPT_LANGUAGES = new Map(Object.entries({ da: 'jpn', db: 'jpn', dc: 'jpn', ea: 'chi', ka: 'kor' }));

/** The heading's language: the second half of $8, COMARC's $9, or that of its script in $7. */
function languageOf(field: DataField): string | undefined {
  const coded = [subfield(field, '8')?.slice(3, 6), subfield(field, '9')].find((code) => /^[a-z]{3}$/.test(code ?? ''));
  const script = subfield(field, '7')?.trim() ?? '';
  return coded ?? SCRIPT_LANGUAGES.get(script.length > 2 ? script.slice(4, 6) : script);
}

function headingOf(field: DataField, style: Style, { dialect, isFrench }: Provenance): Heading {
  const isRusmarc = dialect === 'RUSMARC';
  const fields = embeddedFields(field);
  const write = (fullForenames: boolean): string =>
    fields.reduce((text, { style, parts }) => {
      const hasBoth = fullForenames && parts.some(({ code }) => code === 'g');
      return style ? punctuate(text, '. ', punctuated(parts, style, hasBoth, isFrench)) : text;
    }, '');
  const forms = subfield(field, 'g') ? [write(isRusmarc), write(!isRusmarc)] : [write(false)];
  const kind = style === BODY && field.ind1 === '1' ? 'meeting' : style.kind;
  return buildHeading(kind, forms[0] ?? '', forms, languageOf(field));
}

/** $3 is a number in the same file as the record, which `scheme` names. */
export function linkOf(number: string | undefined, scheme: string): Identifier | undefined {
  const bare = bareNumber(number ?? '');
  return bare ? numberIn(scheme, scheme === 'bnf' ? (/\d{8}/.exec(bare)?.[0] ?? bare) : bare) : undefined;
}

export function unimarcAccessPoints(record: MarcRecord, provenance: Provenance): AccessPoint[] {
  const { scheme, dialect } = provenance;
  const points: AccessPoint[] = [];
  for (const field of record.fields) {
    if (!isDataField(field)) continue;
    if (field.tag === '836') {
      const replaced = subfield(field, 'b');
      if (replaced) points.push({ role: 'variant', heading: buildHeading('unknown', replaced), field });
      continue;
    }
    const tag = (dialect === 'COMARC' && COMARC_TAGS[field.tag]) || field.tag;
    const role = ROLES[tag.charAt(0)];
    const style = role && STYLES[tag.slice(1)];
    if (!style) continue;
    const heading = headingOf(tag === field.tag ? field : { ...field, tag }, style, provenance);
    const link = role === 'related' ? linkOf(subfield(field, '3'), scheme) : undefined;
    if (heading.text) points.push({ role, heading, field, link });
  }
  return points;
}
