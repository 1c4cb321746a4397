import { type DataField, subfield, subfields } from '../../marc/record.ts';
import { displayText } from '../heading-builder.ts';
import type { Relation } from '../relations.ts';

/** What T is, by GND's $4 code. `related` where the code adds nothing, or its direction is unclear. */
export const GND_RELATIONS: Readonly<Record<string, Relation>> = {
  vorg: 'earlier',
  nach: 'later',
  nazw: 'earlierAndLater',
  nafr: 'earlier',
  nasp: 'later',
  pseu: 'pseudonym',
  nawi: 'realName',
  abku: 'acronym',
  naaf: 'formerForm',
  adue: 'superior',
  obal: 'broader',
  obge: 'broader',
  obin: 'broader',
  obmo: 'broader',
  obpa: 'whole',
  bezf: 'relative',
  bezb: 'colleague',
  beza: 'acquaintance',
  affi: 'affiliation',
  grue: 'founder',
  vorl: 'sourceWork',
  ...Object.fromEntries(
    'vbal rela mitg werk navo nauv nswd ngkd tmzu spio'.split(' ').map((code): [string, Relation] => [code, 'related']),
  ),
};

// A "see also" made from these would send a reader from Rome to everyone born there.
const ATTRIBUTES = new Set(
  `beru berc akad adel akti stud funk istr spra them
  aut1 auta autg autw autz kom1 koma kue1 kuen arch hrsg uebe regi vera verr besi bauh bilh bear befr bete bubi dich desi
  druc erfi foto gest hers illu kart komm kopi libr lith male radi reda rest saen saml spon stif urhe verl vfrd widm`.split(
    /\s+/,
  ),
);

/** Older exports write the code as "$9 4:ortg". */
export function gndCode(field: DataField): string | undefined {
  for (const { code, value } of field.subfields) {
    const found = code === '4' ? value.trim() : code === '9' && value.startsWith('4:') && value.slice(2).trim();
    if (found && /^[a-z]{3}[a-z\d]$/.test(found)) return found;
  }
  return undefined;
}

/** Whether a 5XX is a fact about H, whose tag is `ownTag`. */
export function isGndAttribute(field: DataField, ownTag: string): boolean {
  // A chronological term is related only to other subjects. Beside a name it is a date, coded or not.
  if (field.tag === '548' && ownTag < '140') return true;
  const code = gndCode(field);
  if (code === undefined) return false;
  const isPlaceOfAgent = code === 'rela' && field.tag === '551' && ownTag < '130';
  return isPlaceOfAgent || ATTRIBUTES.has(code) || /^(?:ort|geo|dat)/.test(code);
}

/** An attribute under the record's own label: "Geburtsort: Berlin". */
export function gndFact(field: DataField): string {
  const value = field.subfields.filter(({ code }) => 'abcdgt'.includes(code)).map(({ value }) => displayText(value));
  const label = displayText(subfield(field, 'i') ?? gndCode(field) ?? '');
  return [label, value.join(', ')].filter(Boolean).join(': ');
}

/** When the relationship held, and between people what it was: "Z:1990-1995", "v:Vater". */
export function gndRemark(field: DataField): string | undefined {
  const wanted = gndCode(field)?.startsWith('bez') ? /^[Zv]:/ : /^Z:/;
  const remarks = subfields(field, '9').filter((value) => wanted.test(value));
  return remarks.map((value) => displayText(value.slice(2))).join(', ') || undefined;
}
