import { takeDates } from '../../../lib/headings/dates.ts';
import { QUALIFIER } from '../../../lib/headings/parse.ts';
import type { Answer } from '../../../lib/messages.ts';
import type { AuthorityIndex } from '../../../lib/references/authority-index.ts';
import { type Ask, isPublic, lookUp } from '../../../lib/references/look-up.ts';
import { markerKind } from '../../../lib/wording/display.ts';

export type Reason =
  | 'exact'
  | 'identifier'
  | 'nothingToShow'
  | 'partial'
  | 'several'
  | 'storeFault'
  | 'notAsked'
  | 'suppressed'
  | 'use'
  | 'dates'
  | 'qualifier'
  | 'absent';

export interface Diagnosis {
  ask: Ask;
  answer: Answer;
  reason: Reason;
  /** The headings that it matched or, where it did not, came nearest to. */
  headings: string[];
}

const withoutDates = (text: string): string => takeDates(text).rest;

/** Each leaves out one thing. The first that then finds a heading is what stood in the way. */
const RELAXATIONS: [Reason, (ask: Ask) => Ask][] = [
  ['use', ({ text }) => ({ text })],
  ['dates', ({ text, use }) => ({ text: withoutDates(text), use })],
  ['qualifier', ({ text, use }) => ({ text: withoutDates(text).replace(QUALIFIER, ' '), use })],
];

const headingsOf = (answer?: Answer): string[] => answer?.displays.map(({ heading }) => heading.text) ?? [];

function firstReason({ displays, storeFault, pending }: Answer): Reason {
  const [first] = displays;
  if (!first) return storeFault ? 'storeFault' : pending ? 'notAsked' : 'absent';
  if (!markerKind(displays)) return 'nothingToShow';
  return displays.length > 1 ? 'several' : first.match;
}

/** Why each heading of a page does or does not match. `answer` hides suppressed references, which `files` still has. */
export async function diagnose(
  asks: Ask[],
  answer: (asks: Ask[]) => Promise<Answer[]>,
  files?: AuthorityIndex,
): Promise<Diagnosis[]> {
  const answers = await answer(asks);
  const all = asks.map((ask, at): Diagnosis => {
    const found = answers[at] ?? { displays: [] };
    return { ask, answer: found, reason: firstReason(found), headings: headingsOf(found) };
  });
  const having = (...reasons: Reason[]): Diagnosis[] => all.filter(({ reason }) => reasons.includes(reason));

  const identified = having('exact').filter(({ ask }) => ask.identifiers?.length);
  const byText = await answer(identified.map(({ ask: { text, use } }) => ({ text, use })));
  for (const [at, each] of identified.entries()) {
    const isSame = byText[at]?.displays[0]?.match === 'exact' && headingsOf(byText[at]).join() === each.headings.join();
    if (!isSame) each.reason = 'identifier';
  }

  const absent = having('absent', 'notAsked');
  const entries = files
    ? await lookUp(
        files,
        absent.map(({ ask }) => ask),
      )
    : [];
  for (const [at, each] of absent.entries())
    if (entries[at]?.some((entry) => !isPublic(entry))) each.reason = 'suppressed';

  for (const [reason, relax] of RELAXATIONS) {
    const open = having('absent', 'notAsked');
    const near = await answer(open.map(({ ask }) => relax(ask)));
    for (const [at, each] of open.entries()) {
      if (near[at]?.displays.length) Object.assign(each, { reason, headings: headingsOf(near[at]) });
    }
  }
  return all;
}
