/**
 * What one heading is to another, with the reciprocal. Dialects map their codes onto these,
 * and wording maps these onto phrases.
 */
const PAIRS = [
  ['related', 'related'],
  ['earlier', 'later'],
  ['earlierAndLater', 'earlierAndLater'],
  ['mergedFrom', 'mergedInto'],
  ['mergee', 'mergee'],
  ['splitFrom', 'splitInto'],
  ['absorbed', 'absorbedBy'],
  ['acronym', 'fullForm'],
  ['formerForm', 'currentForm'],
  ['realName', 'pseudonym'],
  ['realNames', 'sharedPseudonym'],
  ['secularName', 'religiousName'],
  ['birthName', 'marriedName'],
  ['officialName', 'realName'],
  ['broader', 'narrower'],
  ['instance', 'broader'],
  ['superior', 'subordinate'],
  ['whole', 'part'],
  ['sourceWork', 'derivedWork'],
  ['musicalWork', 'sourceWork'],
  ['precedingWork', 'sequel'],
  ['original', 'translation'],
  ['creator', 'work'],
  ['founder', 'founded'],
  ['member', 'memberOf'],
  ['employer', 'employee'],
  ['affiliation', 'affiliated'],
  ['officer', 'officerOf'],
  ['chiefExecutive', 'chiefExecutiveOf'],
  ['graduate', 'graduateOf'],
  ['sponsor', 'sponsored'],
  ['owner', 'owned'],
  ['teacher', 'student'],
  ['colleague', 'colleague'],
  ['acquaintance', 'acquaintance'],
  ['family', 'familyMember'],
  ['ancestor', 'descendant'],
  ['parent', 'child'],
  ['spouse', 'spouse'],
  ['sibling', 'sibling'],
  ['relative', 'relative'],
] as const;

/** The last two come from notes, and only ever make a see reference. */
export type Relation = (typeof PAIRS)[number][number] | 'replacement' | 'subjectHeading';

export const TRACED_RELATIONS: Relation[] = [...new Set(PAIRS.flat())];

// The first pair that names a relation decides, so "broader" answers "narrower" and not "instance".
const INVERSES = new Map<Relation, Relation>(
  PAIRS.flatMap(([a, b]): [Relation, Relation][] => [
    [a, b],
    [b, a],
  ]).reverse(),
);

export function inverse(relation: Relation): Relation {
  return INVERSES.get(relation) ?? 'related';
}

export type Change = 'rename' | 'merger' | 'split';

/** The relations of a name history: on which side the other heading lies, and what happened. */
export const CHANGES: Partial<Record<Relation, { sides: ('earlier' | 'later')[]; change: Change }>> = {
  earlier: { sides: ['earlier'], change: 'rename' },
  later: { sides: ['later'], change: 'rename' },
  earlierAndLater: { sides: ['earlier', 'later'], change: 'rename' },
  mergedFrom: { sides: ['earlier'], change: 'merger' },
  mergedInto: { sides: ['later'], change: 'merger' },
  absorbed: { sides: ['earlier'], change: 'merger' },
  absorbedBy: { sides: ['later'], change: 'merger' },
  splitFrom: { sides: ['earlier'], change: 'split' },
  splitInto: { sides: ['later'], change: 'split' },
};
