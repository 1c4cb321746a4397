import type { JSX } from 'preact';
import type { GarrLine } from '../../lib/wording/garr.ts';
import { Marked } from './parts.tsx';

/** One of GARR's displays, its areas set apart by spacing and type. */
export function GarrDisplay({ lines }: { lines: GarrLine[] }): JSX.Element {
  return (
    <div class="sa-garr">
      {lines.map((line, at) => (
        <p key={`${at} ${line.text}`} data-area={line.area}>
          {line.symbol && <b class="sa-symbol">{line.symbol} </b>}
          <span>
            <Marked {...line} /> {line.after && <bdi class="sa-soft">{line.after}</bdi>}
          </span>
        </p>
      ))}
    </div>
  );
}
