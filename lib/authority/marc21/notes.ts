import { plainHeading } from '../../headings/heading.ts';
import { type DataField, subfield, subfields } from '../../marc/record.ts';
import type { Authority, NoteReference } from '../authority.ts';
import { quotedHeading } from '../heading-builder.ts';
import { complexReferences, needsLead, noteOf } from '../notes.ts';
import { linkOf } from './headings.ts';

const COMPLEX = new Map<string, [NoteReference['symbol'], { text: string; heading: string }]>([
  ['260', ['>', { text: 'i', heading: 'a' }]],
  ['360', ['>>', { text: 'i', heading: 'a' }]],
  ['663', ['>>', { text: 'a', heading: 'b' }]],
  ['664', ['>', { text: 'a', heading: 'b' }]],
]);
const PUBLIC = new Set(['665', '666', '678', '680', '788']);
const CATALOGUERS = ['667', '670', '672', '675', '681', '682', '688'];

/** LC's "SUBJECT USAGE: ... Works about this place are entered under Sri Lanka." */
function subjectUsage(field: DataField): NoteReference[] {
  if (!field.subfields.some(({ value }) => /subject/i.test(value))) return [];
  const { text } = noteOf(field);
  // A heading that is valid for some period or aspect also says where the other works are entered.
  const isInvalid = /not valid for (?:use as a )?subject|^SUBJECT USAGE\W+Works about this \w+ are/i.test(text);
  const named = (isInvalid && /\bentered under(?:[^:.]*(?<! ):)?\s+(.+)/is.exec(text)?.[1]) || '';
  return named
    .replace(/\.\s+(?:Works|For|This|See)\b.*/s, '.')
    .split(/;\s*(?:and |or )?(?![^(]*\))/)
    .filter((text) => /^[^\p{Ll}]/u.test(text))
    .map((text) => ({
      kind: 'subjectUsage',
      symbol: '>',
      target: plainHeading(quotedHeading(text)),
      uses: ['subject'],
      field,
    }));
}

function replacements(field: DataField): NoteReference[] {
  // LC also names the replacement in braces; K10plus appends its own number to it.
  const braced = [...noteOf(field).text.matchAll(/\{(.+?)\}/g)].map((found) => found[1] ?? '');
  const named = braced.length > 0 ? braced : subfields(field, 'a').map((text) => text.replace(/, \w+, Umlenkung$/, ''));
  const reference = {
    kind: 'replacement',
    symbol: '>',
    link: named.length > 1 ? undefined : linkOf(field),
    field,
  } as const;
  if (named.length === 0) return reference.link ? [reference] : [];
  return named.map((text) => ({ ...reference, target: plainHeading(quotedHeading(text)) }));
}

/** GND redirects a record without marking it deleted. */
export function isRedirect(field: DataField): boolean {
  return field.tag === '682' && subfield(field, 'i')?.trim() === 'Umlenkung';
}

export function marc21Notes(fields: DataField[]): Pick<Authority, 'noteReferences' | 'publicNotes'> {
  const notes: ReturnType<typeof marc21Notes> = { noteReferences: [], publicNotes: [] };
  for (const field of fields) {
    const complex = COMPLEX.get(field.tag);
    const references = complex && complexReferences(field, ...complex);
    if (references?.length) notes.noteReferences.push(...references);
    else if (complex || PUBLIC.has(field.tag)) {
      const note = noteOf({ ...field, subfields: field.subfields.filter(({ code }) => code !== 'u') });
      if (note.text)
        notes.publicNotes.push(complex && needsLead(note.text) ? { ...note, continues: complex[0] } : note);
    } else if (field.tag === '667') notes.noteReferences.push(...subjectUsage(field));
    else if (field.tag === '682') notes.noteReferences.push(...replacements(field));
  }
  return notes;
}

export function cataloguersNotes(fields: DataField[]): string[] {
  return fields.filter(({ tag }) => CATALOGUERS.includes(tag)).map((field) => noteOf(field).text);
}
