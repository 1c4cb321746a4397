import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Answer } from '../../lib/messages.ts';
import type { Ask } from '../../lib/references/entry.ts';
import type { Details } from '../../lib/wording/details.ts';
import { Card, type CardActions } from './card.tsx';

/** Where a card's content comes from. */
export interface CardSource {
  lookUp(ask: Ask, live: boolean): Promise<Answer>;
  details(ask: Ask): Promise<Details[]>;
}

export interface CardStackProps extends Pick<CardActions, 'search' | 'close' | 'back'> {
  ask: Ask;
  /** Where it is already known. */
  answer?: Answer;
  source: CardSource;
  staff?: boolean;
}

interface Visit {
  ask: Ask;
  answer?: Answer;
}

const WAITING: Answer = { displays: [], pending: true };

/** A card whose targets open in place, with a way back. Whatever it shows, the user asked for, so it asks live sources. */
export function CardStack({ ask, answer, source, staff, ...actions }: CardStackProps): JSX.Element {
  const first = { ask, answer };
  const [visits, setVisits] = useState<Visit[]>([first]);
  const visit = visits.at(-1) ?? first;
  const frame = useRef<HTMLDivElement>(null);
  const hasMoved = useRef(false);

  useEffect(() => {
    const known = visit.answer;
    if (known && !known.pending) return;
    // Answered by identity, so that a late answer cannot land on another heading.
    void source
      .lookUp(visit.ask, known !== undefined)
      .then((found) => setVisits((all) => all.map((each) => (each === visit ? { ...each, answer: found } : each))));
  }, [visit]);

  useLayoutEffect(() => {
    if (hasMoved.current) frame.current?.querySelector<HTMLElement>('.sa-card')?.focus({ preventScroll: true });
    hasMoved.current = true;
  }, [visits.length]);

  const open = async (next: Ask): Promise<void> => {
    const found = await source.lookUp(next, false);
    setVisits((all) => (all.length === visits.length ? [...all, { ask: next, answer: found }] : all));
  };
  return (
    <div class="sa-stack" ref={frame}>
      <Card
        key={visits.length}
        ask={visit.ask}
        answer={visit.answer ?? WAITING}
        staff={staff}
        actions={{
          ...actions,
          open: ({ text, use }) => open({ text, use: use === 'subject' && visit.ask.use === use ? use : undefined }),
          back: visits.length > 1 ? () => setVisits(visits.slice(0, -1)) : actions.back,
          details: () => source.details(visit.ask),
        }}
      />
    </div>
  );
}
