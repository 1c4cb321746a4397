import { send } from '../../lib/messages.ts';
import type { CardSource } from './card-stack.tsx';

/** Cards from the user's files and sources. */
export const backgroundSource: CardSource = {
  async lookUp(ask, live) {
    const [answer] = await send({ type: 'look-up', asks: [ask], live }).catch(() => []);
    return answer ?? { displays: [], storeFault: 'unavailable' };
  },
  details: (ask) => send({ type: 'details', ask }),
};
