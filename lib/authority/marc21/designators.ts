import type { Relation } from '../relations.ts';

/** RDA designators, with their numbers in the RDA Registry, by what they say T is to H. */
const DESIGNATORS: Partial<Record<Relation, string>> = {
  earlier: 'predecessor|P60683|continuation of|continues|replacement of|earlier name',
  later: 'successor|P60686|continued by|replaced by|later name',
  realName: 'real identity|P60037|real name',
  pseudonym: 'alternate identity|P60036|pseudonym',
  superior: 'hierarchical superior|P60680',
  subordinate: 'hierarchical subordinate|P60681',
  mergee: 'mergee|P60682|merged with',
  mergedInto: 'product of merger|P60684|merged to form|P60504',
  mergedFrom: 'component of merger|P60736|merger of|P60505',
  splitInto: 'product of split|P60685|split into|P60503',
  splitFrom: 'predecessor of split|P60733|split from|P60276',
  absorbedBy: 'absorbing corporate body|absorbing agent|P60902|absorbed by|P60247',
  absorbed: 'absorbed corporate body|absorbed agent|P60901|absorption of|P60574',
  founder: 'founder|P60694|founding corporate body|founding family',
  founded:
    'founded corporate body|founded agent|P60687|founded corporate body of person|founded corporate body of family|founder of',
  sponsor: 'sponsoring corporate body|sponsoring agent|P60676|sponsor',
  sponsored: 'sponsored corporate body|sponsored agent|P60688',
  employer: 'employer|P60679',
  employee: 'employee|P60629',
  member: 'member|P60697|group member|corporate member',
  memberOf: 'member of|P60648|corporate body|group member of|membership corporate body',
  officer: 'officer|P60633',
  officerOf: 'officer of|P60737',
  chiefExecutive: 'chief executive|P60864',
  chiefExecutiveOf: 'chief executive of|P60865',
  graduate: 'graduate|P60807',
  graduateOf: 'graduate of|P60808',
  teacher: 'teacher|P60863',
  student: 'student|P60862',
  colleague: 'colleague|P60853',
  family: 'family',
  familyMember: 'family member',
  ancestor: 'progenitor',
  descendant: 'descendants|descendant family',
  religiousName: 'name in religion|religious identity',
  secularName: 'secular name|secular identity',
  precedingWork: 'preceded by|sequel to',
  sequel: 'succeeded by|sequel',
  whole: 'contained in|in series',
  part: 'container of|series container of',
  sourceWork: 'based on|adaptation of',
  derivedWork: 'derivative|adapted as',
  original: 'translation of',
  translation: 'translated as',
};

const RELATIONS = new Map(
  (Object.entries(DESIGNATORS) as [Relation, string][]).flatMap(([relation, names]) =>
    names.split('|').map((name): [string, Relation] => [name.toLowerCase(), relation]),
  ),
);

/** Narrower or translated designators. Their own words stay, but they still give the relation and its reciprocal. */
const FAMILIES: [RegExp, Relation][] = [
  [/ (?:adaptation of|based on)$/, 'sourceWork'],
  [/^adapted as /, 'derivedWork'],
  [
    /^(?:author|composer|artist|screenwriter|librettist|lyricist|choreographer|(?:film|television) director)$/,
    'creator',
  ],
  [/^(?:prédécesseur|predecesora?|predecessore|vorgänger|föregångare|edeltäjä)$/, 'earlier'],
  [/^(?:successeur|sucesora?|successore|nachfolger|efterföljare|seuraaja)$/, 'later'],
  [/^(?:identité réelle|identidad (?:real|verdadera)|todellinen identiteetti)$/, 'realName'],
  [/^(?:identité alternative|identidad alternativa|toinen identiteetti)$/, 'pseudonym'],
  [/^(?:husband|wife|spouse)$/, 'spouse'],
];

export interface Designation {
  relation: Relation;
  /** Whether the relation says all that the designator does. */
  complete: boolean;
}

/** Reads "Predecessor:", "has predecessor", "Based on (work):" or a registry URI. */
export function designation(text: string): Designation | undefined {
  const name = (/rdaregistry\.info\/Elements\/u\/(P\d+)/i.exec(text)?.[1] ?? text)
    .toLowerCase()
    .replace(/\((?:work|expression)\)|[:.]\s*$|^\s*(?:has|is) /g, '')
    .trim();
  const complete = RELATIONS.get(name);
  const relation = complete ?? FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
  return relation && { relation, complete: complete !== undefined };
}
