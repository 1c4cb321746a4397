import type { Change } from '../authority/relations.ts';
import type { NameHistory } from './entry.ts';

type Link = NameHistory['links'][number];

export interface TimelineName {
  /** A position in the history's names. */
  name: number;
  change: Change;
  /** Its predecessors, where they are not simply the whole step before. */
  after: number[];
  /** Later names that changed back to this one. */
  resumedAfter: number[];
}

/** The names in an order in which every link but those that close a cycle runs forward. */
function inOrder({ names, links }: NameHistory): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  const visit = (name: number): void => {
    if (seen.has(name)) return;
    seen.add(name);
    for (const { later } of links.filter(({ earlier }) => earlier === name).reverse()) visit(later);
    order.unshift(name);
  };
  const all = [...names.keys()].filter((name) =>
    links.some(({ earlier, later }) => earlier === name || later === name),
  );
  // A cycle has no first name. It is entered at the oldest, and a name with dates is the one that came in between.
  const since = (name: number): number => Number.parseInt(names[name]?.dates ?? '', 10) || 0;
  const oldestFirst = all.toSorted((a, b) => since(a) - since(b));
  for (const name of [...all.filter((each) => !links.some(({ later }) => later === each)).reverse(), ...oldestFirst])
    visit(name);
  return order;
}

/** Records often link a name to its successor's successor too, which is no split. */
function withoutShortcuts(order: number[], links: Link[]): Link[] {
  const beyond = new Map<number, Set<number>>();
  for (const name of order.toReversed()) {
    const next = links.filter(({ earlier }) => earlier === name).map(({ later }) => later);
    beyond.set(name, new Set(next.flatMap((each) => [each, ...(beyond.get(each) ?? [])])));
  }
  return links.filter(
    (link) => !links.some((other) => other.earlier === link.earlier && beyond.get(other.later)?.has(link.later)),
  );
}

/** A history as steps from earliest to latest, each with the names that stand side by side. */
export function timelineOf(history: NameHistory): TimelineName[][] {
  if (history.links.length === 0) return [];
  const order = inOrder(history);
  const isForward = ({ earlier, later }: Link): boolean => order.indexOf(earlier) < order.indexOf(later);
  const links = withoutShortcuts(order, history.links.filter(isForward));
  const into = (name: number): Link[] => links.filter(({ later }) => later === name);
  const outOf = (name: number): Link[] => links.filter(({ earlier }) => earlier === name);
  const areSeveral = (names: number[]): boolean => new Set(names.map((name) => history.names[name]?.bearer)).size > 1;

  const steps = new Map<number, number>();
  const stepOf = (name: number): number => steps.get(name) ?? 0;
  for (const name of order) steps.set(name, Math.max(-1, ...into(name).map(({ earlier }) => stepOf(earlier))) + 1);
  // A partner in a merger stands just before it, however short its own past.
  for (const name of order.toReversed()) {
    const next = outOf(name).map(({ later }) => stepOf(later));
    if (next.length > 0) steps.set(name, Math.min(...next) - 1);
  }

  const timeline = [...Map.groupBy(order, stepOf)].sort(([a], [b]) => a - b).map(([, names]) => names);
  return timeline.map((names, at) =>
    names.map((name) => {
      const from = into(name);
      const before = timeline[at - 1] ?? [];
      const isPlain = from.length === before.length && from.every(({ earlier }) => before.includes(earlier));
      const isSplit = from.some(({ earlier }) => areSeveral(outOf(earlier).map(({ later }) => later)));
      return {
        name,
        change:
          from.find(({ change }) => change !== 'rename')?.change ??
          (areSeveral(from.map(({ earlier }) => earlier)) ? 'merger' : isSplit ? 'split' : 'rename'),
        after: isPlain ? [] : from.map(({ earlier }) => earlier),
        resumedAfter: history.links
          .filter((link) => link.later === name && !isForward(link))
          .map(({ earlier }) => earlier),
      };
    }),
  );
}
