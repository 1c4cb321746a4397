import english from '../../assets/phrases/staff/explain.json' with { type: 'json' };
import { toLines } from '../marc/write-lines.ts';
import type { Entry, Evidence, Reference, Suppression } from '../references/entry.ts';
import { fill, type Values } from './fill.ts';
import { designationOf } from './garr.ts';
import { type Phrasing, phraseReference, targetOf } from './phrase-reference.ts';
import { groupReferences } from './word-entry.ts';
import { phrasesFor, type Wording } from './wording.ts';

/** Why one reference is there, reads as it does, or is not shown. */
export interface Explanation {
  symbol: '>' | '>>';
  target: string;
  phrase: string;
  /** The catalogue key to change, where the phrase is generated. */
  phraseKey?: string;
  suppressed: boolean;
  reasons: string[];
  /** The fields behind it, each in the line format. */
  fields: { record: string; number?: string; origin: string; line: string; reasons: string[] }[];
}

type Say = (key: keyof typeof english, values?: Values) => string;

function suppressionReason(suppression: Suppression, say: Say): string {
  const values = suppression.reason === 'use' ? { uses: suppression.uses.join(', ') } : suppression;
  return say(`explain.suppressed.${suppression.reason}`, values);
}

function fieldReasons({ kind, from, field, coding, suppression }: Evidence, wording: Wording, say: Say): string[] {
  const reasons = [say(`explain.${kind}`, { record: from.authority.heading.text, tag: field.tag })];
  if (coding) {
    const relation = designationOf(kind === 'traced' ? coding.reverse : coding.relation, wording);
    reasons.push(
      coding.code
        ? say('explain.code', { code: coding.code, relation, dialect: from.authority.dialect })
        : say('explain.noCode'),
    );
    reasons.push(...coding.unknownCodes.map((code) => say('explain.unknownCode', { code })));
    if (coding.phrase && coding.phrase.leadsTo !== (kind === 'traced' ? 'H' : 'T')) {
      reasons.push(say('explain.otherDirection', { text: coding.phrase.text }));
    }
    if (kind === 'traced' && coding.suppression?.note && !suppression) {
      reasons.push(say('explain.noteMissing', { code: coding.suppression.code, tag: coding.suppression.note }));
    }
  }
  return suppression ? [...reasons, suppressionReason(suppression, say)] : reasons;
}

function phraseReasons({ winner, generated, aside }: Phrasing, { language }: Wording, say: Say): string[] {
  return [
    ...(generated ? [say(`explain.phrase.${generated.from}`, { key: generated.key, language })] : []),
    ...(winner === 'generated' ? [] : [say(`explain.phrase.${winner}`, { language: aside?.lang ?? '' })]),
  ];
}

function isContradicted({ relation, written, evidence }: Reference): boolean {
  const coded = evidence.filter(
    ({ coding, kind, suppression }) =>
      coding && !suppression && coding[kind === 'traced' ? 'reverse' : 'relation'] !== 'related',
  );
  return relation === 'related' && !written?.isNote && coded.length > 1;
}

/** Every reference of an entry, suppressed ones too, in the popover's order. */
export function explain(entry: Entry, wording: Wording): Explanation[] {
  const phrases = phrasesFor(wording);
  const say: Say = (key, values) => fill(phrases[key] ?? english[key], values);
  return groupReferences(entry.references, wording).flatMap((group) =>
    group.map((reference) => {
      const phrasing = phraseReference(reference, wording, group.length > 1);
      const reasons = reference.suppression
        ? [suppressionReason(reference.suppression, say)]
        : [
            ...(isContradicted(reference) ? [say('explain.contradiction')] : []),
            ...phraseReasons(phrasing, wording, say),
          ];
      return {
        symbol: reference.symbol,
        target: targetOf(reference, wording.language).text,
        phrase: phrasing.phrase?.text ?? '',
        phraseKey: phrasing.generated?.key,
        suppressed: reference.suppression !== undefined,
        reasons,
        fields: reference.evidence.map((evidence) => ({
          record: evidence.from.authority.heading.text,
          number: evidence.from.authority.number,
          origin: evidence.from.origin.name,
          line: toLines({ leader: '', fields: [evidence.field] }).trim(),
          // The field that suppresses the whole reference need not say so again.
          reasons: fieldReasons(evidence, wording, say).filter((reason) => !reasons.includes(reason)),
        })),
      };
    }),
  );
}
