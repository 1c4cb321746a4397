import type { JSX } from 'preact';

/** Strokes on a 16-unit square. The first two are GARR's > and >>. */
const ICONS = {
  see: 'm6 4 4 4-4 4',
  related: 'm4 4.5 3.5 3.5L4 11.5m5-7 3.5 3.5L9 11.5',
  close: 'm4 4 8 8m0-8-8 8',
  back: 'M13 8H3m4-4L3 8l4 4',
  open: 'M2.5 3.5h11v9h-11zM5 6.5h6m-6 3h3.5',
} as const;

export function Icon({ name }: { name: keyof typeof ICONS }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
