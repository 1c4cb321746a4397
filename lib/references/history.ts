import { CHANGES, type Relation } from '../authority/relations.ts';
import { formsOfOneName } from '../headings/compare.ts';
import type { Heading } from '../headings/heading.ts';
import { HeadingMap } from '../headings/heading-map.ts';
import type { KnownRecord, NameHistory } from './entry.ts';
import type { Finder, Traced } from './finder.ts';

/** Each step is a trip to the store, and nobody reads a longer timeline. */
export const MAX_HISTORY_NAMES = 100;

type Link = NameHistory['links'][number];

interface Name {
  heading: Heading;
  records: KnownRecord[];
  /** A variant is a form of words, not a thing with a history of its own. */
  isVariant?: boolean;
}

interface Step extends Name {
  /** What this name is to the one it was reached from. */
  relation: Relation;
}

async function stepsFrom(finder: Finder, { heading, records }: Name, traced?: Traced[]): Promise<Step[]> {
  const own = records
    .filter(({ authority }) => authority.status === 'established')
    .flatMap((from) => from.authority.tracings.map((tracing) => ({ from, tracing })))
    .filter(({ tracing }) => CHANGES[tracing.relation] && !(tracing.role === 'variant' && tracing.suppression))
    .map(async ({ from, tracing: { role, relation, heading, link } }): Promise<Step[]> => {
      if (role === 'variant') return [{ heading, records: [], relation, isVariant: true }];
      const record = await finder.recordOf(from, heading, link);
      if (!record) return [{ heading, records: [], relation }];
      // Rule 6: a name in the history is a target too.
      return record.authority.status === 'established'
        ? [{ heading: record.authority.heading, records: [record], relation }]
        : [];
    });
  const isVariantStart = traced !== undefined && records.length === 0;
  const others = (traced ?? (await finder.tracingsOf(heading, records)).traced)
    .filter(
      ({ tracing }) =>
        CHANGES[tracing.reverse] && (tracing.role === 'related' || (isVariantStart && !tracing.suppression)),
    )
    .map(
      ({ from, tracing }): Step => ({ heading: from.authority.heading, records: [from], relation: tracing.reverse }),
    );
  return [...(await Promise.all(own)).flat(), ...others];
}

/** The first of the names that belong to the same body or person as this one, whatever stands between them. */
function bearerOf(name: Name, names: Name[]): number {
  // People and bodies have variants and change their names; only bodies with headings of their own merge and split.
  const isOne = ({ heading, isVariant }: Name): boolean => isVariant || heading.kind === 'person';
  // A heading without a record may be a tracing that nobody updated when the record's heading changed.
  const isStale = (other: Name): boolean =>
    (name.records.length === 0 || other.records.length === 0) && formsOfOneName(name.heading, other.heading);
  return names.findIndex((other) => other === name || (isOne(name) && isOne(other)) || isStale(other));
}

/** Rule 9: two bodies that each call the other a component of their merger were partners in it. */
function isMutualMerger({ earlier, later, change }: Link, links: Map<string, Link>): boolean {
  return change === 'merger' && links.get(`${later} ${earlier}`)?.change === 'merger';
}

/** Rule 10: every earlier and later link that can be reached from a heading, nearest first. */
export async function historyOf(finder: Finder, start: Name, traced: Traced[]): Promise<NameHistory> {
  const names: Name[] = [start];
  const positions = new HeadingMap<number>();
  for (const heading of [start.heading, ...start.records.map(({ authority }) => authority.heading)])
    positions.ensure(heading, () => 0);
  const links = new Map<string, Link>();
  let truncated = false;

  const follow = (from: number, step: Step): void => {
    const how = CHANGES[step.relation];
    if (positions.get(step.heading) === undefined && names.length >= MAX_HISTORY_NAMES) {
      truncated = true;
      return;
    }
    const to = positions.ensure(step.heading, () => names.push(step) - 1);
    if (to === from || !how) return;
    for (const side of how.sides) {
      const [earlier, later] = side === 'earlier' ? [to, from] : [from, to];
      const key = `${earlier} ${later}`;
      if (how.change !== 'rename' || !links.has(key)) links.set(key, { earlier, later, change: how.change });
    }
  };

  for (let done = 0; done < names.length; ) {
    const first = done;
    const frontier = names.slice(first);
    done = names.length;
    const steps = await Promise.all(
      frontier.map((name) => (name.isVariant ? [] : stepsFrom(finder, name, name === start ? traced : undefined))),
    );
    for (const [at, found] of steps.entries()) for (const step of found) follow(first + at, step);
  }
  return {
    names: names.map((name) => ({
      heading: name.heading,
      dates: name.records.find(({ authority }) => authority.dates)?.authority.dates,
      bearer: bearerOf(name, names),
    })),
    links: [...links.values()].filter((link) => !isMutualMerger(link, links)),
    truncated,
  };
}
