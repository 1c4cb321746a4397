/** Browsers stop a background after 30 seconds without an event. */
const BEAT_MS = 20_000;

/** Calls back at intervals while the page is in view, and when it comes back into view. */
export function whileInView(page: EventTarget & { hidden: boolean }, beat: () => void, signal: AbortSignal): void {
  const beatIfSeen = (): unknown => page.hidden || beat();
  const timer = setInterval(beatIfSeen, BEAT_MS);
  page.addEventListener('visibilitychange', beatIfSeen, { signal });
  signal.addEventListener('abort', () => clearInterval(timer));
}
