import { type Heading, isAgent, SUBDIVISION_MARK } from '../headings/heading.ts';
import type { HeadingUse } from '../headings/use.ts';
import type { Entry, Reference } from '../references/entry.ts';
import { compareKeys } from '../references/key-order.ts';
import { visibleEntries } from '../references/look-up.ts';
import { timelineOf } from '../references/timeline.ts';
import type { Display, PhraseGroup, Target, TimelineItem } from './display.ts';
import { inReadersScript, mark, phraseReference, targetOf, wordNote } from './phrase-reference.ts';
import type { Wording } from './wording.ts';

export interface View {
  /** How the page uses the heading. */
  use?: HeadingUse;
  /** Suppressed references are shown, flagged. */
  staff?: boolean;
}

/** A subject's targets are subjects. Otherwise the kind of heading picks the index, and a keyword search is the rest. */
function useFor({ kind, text }: Heading, use: HeadingUse | undefined): HeadingUse | undefined {
  if (use === 'subject' || kind === 'topic' || kind === 'genre' || text.includes(SUBDIVISION_MARK)) return 'subject';
  if (isAgent(kind)) return 'name';
  if (kind === 'title') return use === 'series' ? use : undefined;
  return use ?? (kind === 'place' ? 'subject' : undefined);
}

function target(heading: Heading, { use }: View): Target {
  const { text, lang, dir } = mark(heading);
  return { text, lang, dir, use: useFor(heading, use) };
}

/** Other names of the same thing come first, in the order of time, and the reference that says least comes last. */
const ORDER = `earlier mergedFrom absorbed splitFrom earlierAndLater later mergedInto absorbedBy splitInto
  realName realNames pseudonym sharedPseudonym broader whole superior narrower part subordinate * related`.split(/\s+/);

function rank({ suppression, symbol, written, relation }: Reference): number {
  const place = written?.isNote ? 0 : 1 + ORDER.indexOf(ORDER.includes(relation) ? relation : '*');
  return place + (suppression ? 2 : symbol === '>' ? 0 : 1) * (ORDER.length + 1);
}

/** References that read alike, together. */
export function groupReferences(references: Reference[], wording: Wording): Reference[][] {
  const ranked = references.toSorted((a, b) => rank(a) - rank(b) || compareKeys(a.relation, b.relation));
  const groups = Map.groupBy(ranked, (reference) => {
    const { phrase, aside } = phraseReference(reference, wording);
    return [reference.symbol, Boolean(reference.suppression), phrase?.text, aside?.text].join('\n');
  });
  return [...groups.values()];
}

function phraseGroups({ references }: Entry, wording: Wording, view: View): PhraseGroup[] {
  const shown = references.filter(({ suppression }) => view.staff || !suppression);
  if (shown.length === 0) return [];
  return groupReferences(shown, wording).flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const { phrase, aside, follows, winner } = phraseReference(first, wording, group.length > 1);
    const targets = group.map((each) => ({ ...target(targetOf(each, wording.language), view), remark: each.remark }));
    // A note lists its headings in an order of its own. Other long lists are for scanning.
    if (winner !== 'note') targets.sort((a, b) => a.text.localeCompare(b.text, wording.language));
    return [
      {
        symbol: first.symbol,
        phrase,
        aside,
        follows,
        isNote: winner === 'note',
        suppressed: Boolean(first.suppression),
        targets,
      },
    ];
  });
}

function timeline({ history }: Entry, view: View): TimelineItem[][] {
  const texts = (names: number[]): string[] => names.map((name) => history.names[name]?.heading.text ?? '');
  return timelineOf(history).map((step) =>
    step.flatMap(({ name, change, after, resumedAfter }) => {
      const { heading, dates } = history.names[name] ?? {};
      if (!heading) return [];
      const isInHeading = dates && heading.text.includes(dates.replace('–', '-'));
      return [
        {
          heading: target(heading, view),
          dates: isInHeading ? undefined : dates,
          isPresent: name === 0,
          change,
          after: texts(after),
          resumedAfter: texts(resumedAfter),
        },
      ];
    }),
  );
}

export function wordEntry(entry: Entry, wording: Wording, view: View = {}): Display {
  const authorities = entry.records.map(({ authority }) => authority);
  return {
    heading: target(entry.heading, view),
    match: entry.match,
    isAuthorised: authorities.some(({ status }) => status === 'established'),
    undifferentiated: authorities.some(({ undifferentiated }) => undifferentiated),
    groups: phraseGroups(entry, wording, view),
    timeline: timeline(entry, view),
    notes: entry.notes.map((note) => wordNote(note, wording)),
    parallels: inReadersScript(entry.parallels, wording.language).map(mark),
    variants: inReadersScript(entry.variants, wording.language).map(mark),
    origins: entry.origins,
    truncated: entry.truncated || entry.history.truncated,
  };
}

/** What the popover shows for the entries of one look-up. */
export function wordEntries(entries: Entry[], wording: Wording, view: View = {}): Display[] {
  return visibleEntries(entries, view.staff).map((entry) => wordEntry(entry, wording, view));
}
