import type { HeadingUse } from '../../headings/use.ts';
import { type DataField, type Subfield, subfield, subfields } from '../../marc/record.ts';
import type { AccessPoint, Coding, Tracing } from '../authority.ts';
import { displayText } from '../heading-builder.ts';
import { isInstruction } from '../notes.ts';
import { CHANGES, inverse, type Relation } from '../relations.ts';
import { designation } from './designators.ts';
import { GND_RELATIONS, gndCode, gndRemark } from './gnd.ts';

/** $w/0: what T is. */
const SPECIAL_RELATIONSHIPS: Readonly<Record<string, Relation>> = {
  a: 'earlier',
  b: 'later',
  d: 'acronym',
  f: 'sourceWork',
  g: 'broader',
  h: 'narrower',
  t: 'superior',
};

/** $w/1: where the reference may be used. */
const USES: Readonly<Record<string, HeadingUse[]>> = {
  a: ['name'],
  b: ['subject'],
  c: ['series'],
  d: ['name', 'subject'],
  e: ['name', 'series'],
  f: ['subject', 'series'],
};

/** $w/3: the note in T's record that stands in for the simple reference. */
const STANDING_NOTES: Readonly<Record<string, string>> = { b: '664', c: '663', d: '665' };

/** The defined codes of each position. Position 2 includes three obsolete ones that old records keep. */
const DEFINED = ['abdfghirt', 'abcdefgh', 'aeobcd', 'abcd'];
const NOT_APPLICABLE = 'n| #^\\';

type Meaning = Pick<Coding, 'relation' | 'reverse' | 'code' | 'phrase' | 'remark'>;

function meaning(relation: Relation, code?: string, reverse = inverse(relation)): Meaning {
  return { relation, reverse, code };
}

function designated(field: DataField, written: string): Meaning {
  const label = { text: written, leadsTo: 'T' } as const;
  for (const [code, text] of [...subfields(field, '4').map((uri) => ['$4', uri]), ['$i', written]]) {
    const found = text && designation(text);
    if (found)
      return { ...meaning(found.relation, `${code} ${text}`), phrase: found.complete || !written ? undefined : label };
  }
  return { ...meaning('related', written ? `$i ${written}` : undefined), phrase: written ? label : undefined };
}

function meaningOf(field: DataField, w: string): Meaning {
  const gnd = gndCode(field);
  const gndRelation = gnd && GND_RELATIONS[gnd];
  if (gndRelation) {
    // The Rhine is an instance of "River", not a narrower term.
    return { ...meaning(gndRelation, `$4 ${gnd}`, gnd === 'obin' ? 'instance' : undefined), remark: gndRemark(field) };
  }
  const written = displayText(subfields(field, 'i').join(' '));
  const first = w.charAt(0);
  const special = SPECIAL_RELATIONSHIPS[first];
  const instructs = first === 'i' || (first !== 'r' && isInstruction(written));
  const phrase = written && instructs ? ({ text: written, leadsTo: 'H' } as const) : undefined;
  const found = designated(field, written);
  // "Product of merger" says what "later heading" does, and more.
  const side = special && CHANGES[special]?.sides.join();
  if (side && side === CHANGES[found.relation]?.sides.join()) return found;
  // Code f is named after H, not T: H is the music, T the work that it is based on.
  if (special) return { ...meaning(special, `$w/0 ${first}`, first === 'f' ? 'musicalWork' : undefined), phrase };
  if (instructs) return { ...meaning('related', '$w/0 i'), phrase };
  const isFormerForm = !found.code && field.tag.startsWith('4') && /^..[aeobcd]/.test(w);
  return isFormerForm ? meaning('formerForm', `$w/2 ${w.charAt(2)}`) : found;
}

function suppressionOf(w: string): Coding['suppression'] {
  if (w.charAt(1) === 'h') return { code: '$w/1 h' };
  return /^...[abcd]/.test(w) ? { code: `$w/3 ${w.charAt(3)}`, note: STANDING_NOTES[w.charAt(3)] } : undefined;
}

const isCode = ({ code }: Subfield): boolean => code === 'w' || code === 'i' || code === '4' || code === '9';

export function marc21Tracing({ role, heading, field, link }: AccessPoint): Tracing {
  // Most tracings have no codes.
  if (!field.subfields.some(isCode))
    return { role, heading, field, link, relation: 'related', reverse: 'related', unknownCodes: [] };
  const w = subfield(field, 'w')?.trimEnd() ?? '';
  const unknownCodes = [...w].flatMap((code, at) =>
    ((DEFINED[at] ?? '') + NOT_APPLICABLE).includes(code) ? [] : [`$w/${at} ${code}`],
  );
  const gnd = gndCode(field);
  if (gnd && !(gnd in GND_RELATIONS)) unknownCodes.push(`$4 ${gnd}`);
  const { relation, reverse, code, phrase, remark } = meaningOf(field, w);
  const [suppression, uses] = [suppressionOf(w), USES[w.charAt(1)]];
  return { role, heading, field, link, relation, reverse, unknownCodes, code, phrase, remark, suppression, uses };
}
