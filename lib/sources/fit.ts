import { parsedForms } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import { matchOf, readingsOf } from '../headings/readings.ts';
import type { Question } from './source.ts';

/** Lower is better. After PARTIAL come the last resorts, such as ever shorter parts of a subject chain. */
export const EXACT = 0;
const PARTIAL = 1;
export const NO_FIT = Number.POSITIVE_INFINITY;

/** Judges a hit's headings by the rules that will judge its record, so that a loose hit costs nothing further. */
export function fitTo({ text, typed = false }: Question): (headings: Heading[]) => number {
  const readings = [...readingsOf(text, typed)].flatMap((round, at) =>
    round.readings.map((reading) => ({ reading, partial: round.lastResort ? PARTIAL + at : PARTIAL })),
  );
  return (headings) => {
    let fit = NO_FIT;
    for (const { reading, partial } of readings) {
      for (const heading of headings) {
        const match = matchOf(reading, heading);
        if (!match) continue;
        if (match === 'exact' && partial === PARTIAL) return EXACT;
        // Only a few records are fetched, so a namesake without dates must not displace the one whose dates agree.
        const datesAgree = reading.spans.length > 0 && parsedForms(heading).some(({ spans }) => spans.length > 0);
        fit = Math.min(fit, datesAgree ? partial - 0.5 : partial);
      }
    }
    return fit;
  };
}
