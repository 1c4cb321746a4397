import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { createMarker, dressMarker, type MarkerState } from '../overlay/marker.ts';
import { LocaleContext } from '../text.ts';
import { useWorkbenchText } from './text.ts';

/** The catalogue page's own marker, as a picture. */
export function Marker({ kind }: { kind: MarkerState }): JSX.Element {
  const label = useWorkbenchText()(`workbench.marker.${kind}`);
  const locale = useContext(LocaleContext);
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const marker = createMarker('', () => {});
    dressMarker(marker, kind, locale);
    marker.inert = true;
    holder.current?.replaceChildren(marker);
  }, [kind]);
  return <span ref={holder} role="img" aria-label={label} title={label} />;
}
