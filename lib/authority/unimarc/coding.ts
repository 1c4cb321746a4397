import { fold } from '../../headings/fold.ts';
import { isAgent } from '../../headings/heading.ts';
import { QUALIFIER } from '../../headings/parse.ts';
import { subfield } from '../../marc/record.ts';
import type { AccessPoint, Coding } from '../authority.ts';
import { displayText } from '../heading-builder.ts';
import { inverse, type Relation } from '../relations.ts';
import { cataloguedIn, type Provenance } from './provenance.ts';

type Table = Readonly<Record<string, Relation>>;

const plain = (codes: string): Table => Object.fromEntries([...codes].map((code) => [code, 'related']));

/** $5/0: what T is. */
const NAMES: Table = {
  a: 'earlier',
  b: 'later',
  c: 'officialName',
  d: 'acronym',
  e: 'pseudonym',
  f: 'realName',
  g: 'broader',
  h: 'narrower',
  i: 'religiousName',
  j: 'marriedName',
  k: 'birthName',
  l: 'sharedPseudonym',
  m: 'secularName',
  n: 'formerForm',
  ...plain('orsuz'),
};

const PERSONAL = 'efijklm';

/** $5/2, between works. */
const WORKS: Table = {
  a: 'sourceWork',
  c: 'derivedWork',
  d: 'whole',
  e: 'part',
  h: 'sequel',
  i: 'precedingWork',
  l: 'sourceWork',
  m: 'derivedWork',
  n: 'translation',
  o: 'original',
  p: 'sourceWork',
  q: 'derivedWork',
  ...plain('bfgjkrz'),
};

/** $5/3, between agents: the codes on which everyone agrees. */
const AGENTS: Table = {
  e: 'spouse',
  g: 'parent',
  h: 'child',
  j: 'sibling',
  p: 'subordinate',
  q: 'superior',
  z: 'related',
};

/** The rest, as COMARC reads them. IdRef and the BnF read each as its inverse. */
const DISPUTED: Table = {
  c: 'descendant',
  d: 'ancestor',
  k: 'member',
  l: 'memberOf',
  m: 'founder',
  n: 'founded',
  s: 'owner',
  t: 'owned',
};

/** French records often code "other" and say the relation in $0. These are matched folded, without parentheses. */
const FRENCH_PHRASES: [RegExp, Relation][] = [
  [/^membre de$/, 'memberOf'],
  [/^a pour membre$/, 'member'],
  [/^realisee? par$/, 'creator'],
  [/^realisat(?:eur|rice) de$/, 'work'],
  [/^fondee? par$/, 'founder'],
  [/^fondat(?:eur|rice) de$/, 'founded'],
  [/^(?:pere|mere) de$/, 'child'],
  [/^(?:fils|fille) de$/, 'parent'],
  [/^voir le nom reel$/, 'realName'],
  [/^(?:avant(?: le \w+)?(?: \w+)? \d{4}|anterieurement) voir$/, 'earlier'],
  [/^(?:apres(?: le \w+)?(?: \w+)? \d{4}|posterieurement) voir$/, 'later'],
];

const NOT_CODED = 'x| #';

function agentRelation(code: string, { dialect, isFrench }: Provenance): Relation | undefined {
  const disputed = DISPUTED[code];
  if (!disputed) return AGENTS[code];
  return dialect === 'COMARC' ? disputed : isFrench ? inverse(disputed) : 'related';
}

/** The relation at each position of $5; undefined where the code is unknown. */
function relationAt(
  at: number,
  code: string,
  traced: AccessPoint,
  own: AccessPoint,
  provenance: Provenance,
): Relation | undefined {
  if (at === 0) {
    // IdRef also uses g and h for "member of" and "created by".
    const isHierarchy = [traced, own].every(({ heading }) => !isAgent(heading.kind) && heading.kind !== 'title');
    if ('gh'.includes(code) && !isHierarchy) return 'related';
    // Between a person and a work or a band, a code for a kind of personal name describes T alone.
    const isOneKind = traced.heading.kind === own.heading.kind;
    return PERSONAL.includes(code) && !isOneKind ? 'related' : NAMES[code];
  }
  if (at === 1) return code === '0' ? 'related' : undefined;
  // IdRef's documentation puts agent codes at position 2, so the kind of T decides.
  if (at === 2 && !isAgent(traced.heading.kind)) return WORKS[code];
  if (at <= 3) return agentRelation(code, provenance);
  if (at > 4) return undefined;
  const [t, h] = [traced.heading.kind, own.heading.kind];
  return code === 'a' && isAgent(t) && h === 'title'
    ? 'creator'
    : code === 'a' && t === 'title' && isAgent(h)
      ? 'work'
      : 'related';
}

/** What H is to T, or plain where the usual inverse would be false. */
function reverseOf(relation: Relation, traced: AccessPoint, own: AccessPoint): Relation {
  const ownCode = subfield(own.field, '5')?.charAt(0) ?? '';
  // One name in religion does not lead to the secular name when H is another, nor one pseudonym to a real name.
  if (relation === 'religiousName' && ownCode === 'i') return 'related';
  if ((relation === 'pseudonym' || relation === 'sharedPseudonym') && /[el]/.test(ownCode)) return 'related';
  // "Foucault, Paul-Michel" is the civil name of Michel Foucault, which is no pseudonym.
  const [a, b] = [traced, own].map(({ field }) => fold(subfield(field, 'a') ?? ''));
  if (relation === 'realName' && !/[el]/.test(ownCode) && (a?.includes(b ?? '') || b?.includes(a ?? '')))
    return 'related';
  return inverse(relation);
}

function writtenIn({ field, role }: AccessPoint, { isFrench }: Provenance): Pick<Coding, 'phrase' | 'remark'> {
  const worded = subfield(field, 'p');
  const text = displayText(subfield(field, '0') ?? worded ?? '');
  if (!/\p{L}/u.test(text)) return { remark: text || undefined };
  // French 5XX phrases lead from H to T, against the standard. A bare "Voir aussi" adds nothing to ours.
  const bare = isFrench && /^voir(?: aussi)?[\s:]*(\P{L}*)$/iu.exec(text);
  if (bare) return { remark: bare[1] || undefined };
  const isFromH = role === 'related' && (isFrench || !subfield(field, '0'));
  return { phrase: { text, leadsTo: isFromH ? 'T' : 'H', language: cataloguedIn(field) } };
}

export function unimarcCoding(traced: AccessPoint, own: AccessPoint, provenance: Provenance): Coding {
  if (traced.field.tag === '836')
    return { relation: 'formerForm', reverse: 'currentForm', code: '836', unknownCodes: [] };
  const control = subfield(traced.field, '5')?.trimEnd() ?? '';
  const read = [...control].flatMap((code, at) =>
    NOT_CODED.includes(code)
      ? []
      : [{ code: `$5/${at} ${code}`, relation: relationAt(at, code, traced, own, provenance) }],
  );
  const written = writtenIn(traced, provenance);
  const words = written.phrase?.leadsTo === 'T' ? fold(written.phrase.text.replace(QUALIFIER, '')) : '';
  const worded = FRENCH_PHRASES.find(([phrase]) => phrase.test(words))?.[1];
  const { code, relation = 'related' } =
    read.find(({ relation }) => relation && relation !== 'related') ??
    (worded ? { code: `$0 ${written.phrase?.text}`, relation: worded } : (read[0] ?? {}));
  return {
    relation,
    reverse: reverseOf(relation, traced, own),
    code,
    ...written,
    suppression: control.charAt(1) === '0' ? { code: '$5/1 0' } : undefined,
    unknownCodes: read.filter(({ relation }) => !relation).map(({ code }) => code),
  };
}
