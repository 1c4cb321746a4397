import type { Answer } from '../../../lib/messages.ts';
import type { Origin } from '../../../lib/references/authority-index.ts';
import type { Ask } from '../../../lib/references/entry.ts';

/** A state of the popover or the query line: a look-up in the gallery, and what would befall it. */
export interface State {
  ask: Ask;
  with?: Omit<Answer, 'displays'>;
  staff?: boolean;
  truncated?: boolean;
  /** Its source is a service, with a link to the record there. */
  isLive?: boolean;
  /** No way to search the catalogue is known. */
  copies?: boolean;
  /** It was opened from another card. */
  isFollowed?: boolean;
  noResults?: boolean;
  /** A live source would be asked on a click. */
  offers?: boolean;
}

export const SERVICE = 'sru.example';

const NOBODY = { text: 'Nobody, Anne' };
const AUTHOR = { text: 'Quillon, Marguerite, 1871-1944' };
const VARIANT = { text: 'Quillon, Daisy, 1871-1944' };
const SEARCH = { text: 'daisy quillon', typed: true };

export const CARD_STATES = {
  see: { ask: VARIANT },
  history: { ask: { text: 'Saltmarsh Port Authority' } },
  branches: { ask: { text: 'Mere Water' } },
  note: { ask: { text: 'Marlin, Kit' } },
  written: { ask: { text: 'Pichon, Irène' } },
  forms: { ask: { text: 'Hoshikawa, Nagisa, 1921-1998' } },
  folded: { ask: { text: 'Okonedo, Miriam' } },
  partial: { ask: { text: 'Fenwick, Rose' } },
  candidates: { ask: { text: 'Ashdown, John' } },
  undifferentiated: { ask: { text: 'Ashdown, J.' } },
  truncated: { ask: { text: 'Wetlands' }, truncated: true },
  staff: { ask: { text: 'Brandreth, I.' }, staff: true },
  followed: { ask: AUTHOR, isFollowed: true },
  copy: { ask: VARIANT, copies: true },
  live: { ask: VARIANT, isLive: true },
  nothing: { ask: NOBODY },
  waiting: { ask: NOBODY, with: { pending: true } },
  unavailable: { ask: NOBODY, with: { unavailable: [SERVICE] } },
  partlyUnavailable: { ask: VARIANT, with: { unavailable: [SERVICE] } },
  evicted: { ask: NOBODY, with: { storeFault: 'evicted' } },
  storeUnavailable: { ask: NOBODY, with: { storeFault: 'unavailable' } },
} satisfies Record<string, State>;

export const QUERY_STATES = {
  query: { ask: SEARCH },
  noResults: { ask: SEARCH, noResults: true },
  offer: { ask: NOBODY, with: { pending: true }, offers: true },
  queryWaiting: { ask: NOBODY, with: { pending: true } },
  queryUnavailable: { ask: NOBODY, with: { unavailable: [SERVICE] } },
} satisfies Record<string, State>;

/** The gallery's answer, as it would be in this state. */
export function answerIn(state: State, { displays }: Answer): Answer {
  const service: Origin = { id: SERVICE, kind: 'service', name: SERVICE, url: `https://${SERVICE}/` };
  return {
    ...state.with,
    displays: displays.map((display) => ({
      ...display,
      truncated: state.truncated ?? false,
      origins: state.isLive ? [service] : display.origins,
    })),
  };
}
