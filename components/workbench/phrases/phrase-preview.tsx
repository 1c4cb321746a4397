import type { JSX } from 'preact';
import { explain } from '../../../lib/wording/explain.ts';
import type { Wording } from '../../../lib/wording/wording.ts';
import { galleryRecords } from '../records/gallery.ts';
import { type Involved, involvedIn } from '../records/involved.ts';
import { PreviewCard } from '../records/preview.tsx';
import { useWorkbenchText } from '../text.ts';
import { useAsync } from '../use-async.ts';

interface PhrasePreviewProps {
  typed: Involved[];
  /** The phrase being changed. */
  phraseKey?: string;
  wording: Wording;
}

/** A popover that has the phrase: from the editor's records if one does, else from the gallery. */
export function PhrasePreview({ typed, phraseKey, wording }: PhrasePreviewProps): JSX.Element | null {
  const t = useWorkbenchText();
  const { value: gallery = [] } = useAsync(() => involvedIn(galleryRecords()), []);
  const hasPhrase = ({ entries }: Involved): boolean =>
    entries
      .flatMap((entry) => explain(entry, wording))
      .some((each) => each.phraseKey === phraseKey && !each.suppressed);
  const example = phraseKey?.startsWith('see') ? [...typed, ...gallery].find(hasPhrase) : undefined;
  const heading = example ?? typed[0];
  if (!heading) return null;
  return (
    <figure>
      <figcaption>
        {example ? t('workbench.phrases.example', { key: phraseKey ?? '' }) : t('workbench.phrases.preview')}
      </figcaption>
      <PreviewCard heading={heading} wording={wording} />
    </figure>
  );
}
