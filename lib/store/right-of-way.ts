// Someone is waiting for a look-up, and nobody for any one moment of an import. The browser serves all of a database's
// requests in one queue, so an import, in whichever tab or worker, stands back while a look-up runs.
import { DATABASE_NAME } from './database.ts';

const ANNOUNCE_MS = 15;
/** Longer than the gap between two rounds of one look-up. */
const QUIET_MS = 40;
/** After so long a rest an import works for as long, so that endless look-ups cannot stop it. */
const LONGEST_REST_MS = 300;

let channel: BroadcastChannel | undefined;
let heardAt = Number.NEGATIVE_INFINITY;
let announcedAt = Number.NEGATIVE_INFINITY;
let worksUntil = 0;

function listen(): BroadcastChannel {
  channel ??= Object.assign(new BroadcastChannel(`${DATABASE_NAME}/look-ups`), {
    onmessage: (): void => {
      heardAt = performance.now();
    },
  });
  return channel;
}

export function announceLookUp(): void {
  heardAt = performance.now();
  if (heardAt - announcedAt < ANNOUNCE_MS) return;
  announcedAt = heardAt;
  listen().postMessage(null);
}

/** For an import to await between pieces of work. */
export async function giveWay(): Promise<void> {
  listen();
  const start = performance.now();
  if (start < worksUntil) return;
  for (let now = start; now < heardAt + QUIET_MS; now = performance.now()) {
    if (now - start >= LONGEST_REST_MS) {
      worksUntil = now + LONGEST_REST_MS;
      return;
    }
    await new Promise((resolve) => setTimeout(resolve, heardAt + QUIET_MS - now));
  }
}
