import { send } from '../../lib/messages.ts';
import type { CardSource } from './card-stack.tsx';

/** Cards from the user's files and sources. The browser tells the background of a private tab, but not of its popup. */
export function backgroundSourceFor(isPrivate: boolean): CardSource {
  return {
    async lookUp(ask, live) {
      const [answer] = await send({ type: 'look-up', asks: [ask], live: live ? 'now' : undefined, isPrivate }).catch(
        () => [],
      );
      return answer ?? { displays: [], storeFault: 'unavailable' };
    },
    details: (ask) => send({ type: 'details', ask, isPrivate }),
  };
}

export const backgroundSource = backgroundSourceFor(false);
