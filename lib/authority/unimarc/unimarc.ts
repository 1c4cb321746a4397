import { plainHeading } from '../../headings/heading.ts';
import { controlValue, dataFields, isDataField, type MarcRecord, subfield, subfields } from '../../marc/record.ts';
import type { Authority, NoteReference, Particulars } from '../authority.ts';
import { quotedHeading } from '../heading-builder.ts';
import { complexReferences, isoDate, noteOf, period } from '../notes.ts';
import { unimarcCoding } from './coding.ts';
import { linkOf, unimarcAccessPoints } from './headings.ts';
import { cataloguedIn, controlNumber, type Provenance, provenanceOf, unimarcIdentifiers } from './provenance.ts';

const COMPLEX: Readonly<Record<string, NoteReference['symbol']>> = { 305: '>>', 310: '>' };
const PUBLIC = ['300', '320', '330', '340', '356'];
const CATALOGUERS = ['810', '815', '820', '825', '830', '835'];

/** A position of the leader, or the subfield of COMARC's 001 that replaces it. */
function leaderCode(record: MarcRecord, at: number, code: string): string {
  return subfield(dataFields(record, '001')[0], code)?.trim() ?? record.leader.charAt(at);
}

export function isDeletedUnimarc(record: MarcRecord): boolean {
  return /[dr]/.test(leaderCode(record, 5, 'a'));
}

function statusOf(record: MarcRecord): Authority['status'] {
  const has = (tag: string): boolean => dataFields(record, tag).length > 0;
  // A record typed without its leader is known as deleted by the note that says why.
  if (isDeletedUnimarc(record) || (!leaderCode(record, 5, 'a') && has('835'))) return 'deleted';
  const type = leaderCode(record, 6, 'b');
  // Converters write MARC 21's "z" into every leader, so an explanatory record must also have its note.
  if (type !== 'x' && has('320')) return 'explanatory';
  return type === 'y' || (type !== 'x' && has('310')) ? 'reference' : 'established';
}

function notesOf(record: MarcRecord, { scheme }: Provenance): Pick<Authority, 'noteReferences' | 'publicNotes'> {
  const notes: ReturnType<typeof notesOf> = { noteReferences: [], publicNotes: [] };
  for (const field of record.fields.filter(isDataField)) {
    const symbol = COMPLEX[field.tag];
    const references = symbol ? complexReferences(field, symbol, { text: 'a', heading: 'b' }) : [];
    notes.noteReferences.push(...references);
    if (PUBLIC.includes(field.tag) || (symbol && references.length === 0)) {
      const note = noteOf(field, '. ');
      if (note.text) notes.publicNotes.push({ ...note, language: cataloguedIn(field) });
    }
    const replacement = { kind: 'replacement', symbol: '>', field } as const;
    if (field.tag === '835') {
      for (const text of subfields(field, 'b'))
        notes.noteReferences.push({ ...replacement, target: plainHeading(quotedHeading(text)) });
    }
    if (field.tag === '001') {
      const numbers = subfields(field, 'x').flatMap((list) => list.split(/[\s,]+/));
      for (const number of numbers) notes.noteReferences.push({ ...replacement, link: linkOf(number, scheme) });
    }
  }
  return notes;
}

export function interpretUnimarc(record: MarcRecord): Authority | undefined {
  const provenance = provenanceOf(record);
  const points = unimarcAccessPoints(record, provenance);
  const own = points.find(({ role }) => role === 'authorised');
  if (!own) return undefined;
  const [dates] = dataFields(record, '103');
  const isPerson = own.heading.kind === 'person';
  const [personal] = dataFields(record, '120');
  return {
    dialect: provenance.dialect,
    status: statusOf(record),
    heading: own.heading,
    names: points.filter(({ role }) => role === 'authorised' || role === 'parallel'),
    tracings: points
      .filter(({ role }) => role === 'variant' || role === 'related')
      .map((point) => ({ ...point, ...unimarcCoding(point, own, provenance) })),
    ...notesOf(record, provenance),
    undifferentiated:
      isPerson &&
      (provenance.dialect === 'COMARC' ? subfield(personal, 'b') : subfield(personal, 'a')?.charAt(1)) === 'b',
    dates: isPerson ? undefined : period(subfield(dates, 'a'), subfield(dates, 'b')),
    language: provenance.language ?? cataloguedIn(own.field),
    identifiers: unimarcIdentifiers(record, provenance),
    number: controlNumber(record),
  };
}

export function unimarcParticulars(record: MarcRecord): Particulars {
  const [origin] = dataFields(record, '801');
  return {
    cataloguersNotes: record.fields
      .filter(isDataField)
      .filter(({ tag }) => CATALOGUERS.includes(tag))
      .map((field) => noteOf(field, ': ', ' ; ').text),
    facts: [],
    source: {
      agency: subfield(origin, 'b')?.trim(),
      rules: dataFields(record, '152').flatMap((field) => [...subfields(field, 'a'), ...subfields(field, 'b')]),
      date: isoDate(controlValue(record, '005') ?? subfield(origin, 'c')),
    },
  };
}
