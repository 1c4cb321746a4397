import { type Relation, TRACED_RELATIONS } from '../../../lib/authority/relations.ts';
import { type GeneratedPhrase, generatedPhrase, type Wording } from '../../../lib/wording/wording.ts';
import { PSEUDO_PHRASES } from '../pseudo.ts';

export const FORMS = ['one', 'many', 'heading'] as const;
export const KINDS = ['seeAlso', 'see'] as const;

export interface MatrixView {
  kind: (typeof KINDS)[number];
  /** What the reference leads to: one name, several, or a heading that is no name. */
  form: (typeof FORMS)[number];
}

export interface Cell extends GeneratedPhrase {
  /** What has no phrase of its own: the relation (`plain`), the form (`general`) or the language (`english`). */
  mark?: 'own' | 'english' | 'plain' | 'general';
}

export function relationsOf({ kind }: MatrixView): Relation[] {
  return kind === 'see' ? [...TRACED_RELATIONS, 'replacement', 'subjectHeading'] : TRACED_RELATIONS;
}

/** The phrase that the popover would generate, and how it falls short of one made for this relation and language. */
export function cellOf(relation: Relation, wording: Wording, { kind, form }: MatrixView): Cell {
  const target = { kind: form === 'heading' ? 'topic' : 'body', many: form === 'many' } as const;
  const phrase = generatedPhrase(wording, kind === 'see' ? '>' : '>>', relation, target);
  const isEnglish = phrase.from === 'fallback' || phrase.from === 'lc';
  if (isEnglish && wording.language !== 'en') return { ...phrase, mark: 'english' };
  if (relation !== 'related' && phrase.key === `${kind}.related`) return { ...phrase, mark: 'plain' };
  if (phrase.from === 'own' && wording.own !== PSEUDO_PHRASES) return { ...phrase, mark: 'own' };
  return { ...phrase, mark: form === 'one' || phrase.key.endsWith(`.${form}`) ? undefined : 'general' };
}
