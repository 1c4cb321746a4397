import { fold } from '../../headings/fold.ts';
import { isAgent } from '../../headings/heading.ts';
import { subfield } from '../../marc/record.ts';
import type { AccessPoint, Coding } from '../authority.ts';
import { displayText } from '../heading-builder.ts';
import { inverse, type Relation } from '../relations.ts';
import type { Provenance } from './provenance.ts';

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

/** French records often code "other" and say the relation in $0. */
const FRENCH_PHRASES: Table = {
  'membre de': 'memberOf',
  'a pour membre': 'member',
  'realise par': 'creator',
  'realisateur de': 'work',
  'realisatrice de': 'work',
};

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
    return 'gh'.includes(code) && !isHierarchy ? 'related' : NAMES[code];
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
  // One pseudonym does not lead to a real name when H is a pseudonym too.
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
  if (isFrench && /^voir(?: aussi)?$/.test(fold(text))) return {};
  const isFromH = role === 'related' && (isFrench || !subfield(field, '0'));
  return { phrase: { text, leadsTo: isFromH ? 'T' : 'H' } };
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
  const worded = written.phrase?.leadsTo === 'T' ? FRENCH_PHRASES[fold(written.phrase.text)] : undefined;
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
