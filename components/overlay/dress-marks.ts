import { type Locale, markerKind } from '../../lib/wording/display.ts';
import type { Answers } from './answers.ts';
import { dressMarker, type MarkerState } from './marker.ts';
import type { Mark } from './marks.ts';

/** More new markers than this would hold the page up. */
const AT_ONCE = 250;

/** A link that lays itself over its whole card. Elsewhere a lifted marker would show through sticky headers. */
const STRETCHED_LINK = '[class*=stretched-link]';

/** With nothing to show, a heading is still marked while we wait, and where we could not find out. */
function stateOf({ ask }: Mark, answers: Answers, isFirst: boolean): MarkerState | undefined {
  const { displays = [], unavailable = [], storeFault } = answers.get(ask) ?? {};
  // Files that cannot be read fail every heading alike, so one marker says it.
  const hasFailed = unavailable.length > 0 || (storeFault && isFirst);
  return markerKind(displays) ?? (answers.isWaiting(ask) ? 'waiting' : hasFailed ? 'failed' : undefined);
}

/** Gives each heading the marker that its answer calls for, or none. Returns false if some must wait for another call. */
export function dressMarks(
  marks: Mark[],
  answers: Answers,
  locale: Locale,
  create: (mark: Mark) => HTMLElement,
): boolean {
  const isCovered = document.querySelector(STRETCHED_LINK) !== null;
  let room = AT_ONCE;
  for (const mark of marks) {
    const kind = stateOf(mark, answers, mark === marks[0]);
    if (kind && (mark.marker || room-- > 0)) {
      mark.marker ??= create(mark);
      dressMarker(mark.marker, kind, locale);
      if (isCovered) mark.marker.dataset.lifted = '';
    } else {
      mark.marker?.remove();
      mark.marker = undefined;
    }
  }
  return room >= 0;
}
