import type { JSX } from 'preact';
import type { Details } from '../../lib/wording/details.ts';
import { Explanations } from './explanations.tsx';
import { GarrDisplay } from './garr-display.tsx';

export type DetailsTab = 'fullRecord' | 'marc' | 'explain';

/** The librarian's side of the card. */
export function DetailsView({ details, tab }: { details: Details[]; tab: DetailsTab }): JSX.Element {
  if (tab === 'explain') return <Explanations explanations={details.flatMap(({ explanations }) => explanations)} />;
  const records = new Map(details.flatMap((each) => each.records).map((record) => [record.marc, record.garr]));
  return (
    <>
      {[...records].map(([marc, garr]) =>
        tab === 'marc' ? (
          <pre key={marc} dir="ltr">
            {marc}
          </pre>
        ) : (
          <GarrDisplay key={marc} lines={garr} />
        ),
      )}
    </>
  );
}
