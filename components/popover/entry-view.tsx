import type { ComponentChildren, JSX } from 'preact';
import type { MarkedText } from '../../lib/headings/script.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { Display } from '../../lib/wording/display.ts';
import { useText } from '../text.ts';
import { Fold, Marked, type TargetActions } from './parts.tsx';
import { PhraseGroups } from './phrase-groups.tsx';
import { Timeline } from './timeline.tsx';

const GROUPS_SHOWN = 5;
const NOTES_SHOWN = 2;
const FORMS_SHOWN = 4;

function Section({ title, children }: { title: PhraseKey; children: ComponentChildren }): JSX.Element {
  const t = useText<PhraseKey>();
  return (
    <div class="sa-section">
      <h3>{t(title)}</h3>
      {children}
    </div>
  );
}

function Texts({ title, texts, limit }: { title: PhraseKey; texts: MarkedText[]; limit: number }): JSX.Element | null {
  if (texts.length === 0) return null;
  const isProse = title === 'popover.notes';
  return (
    <Section title={title}>
      <Fold items={texts} limit={limit}>
        {(shown) => (
          <ul class={isProse ? 'sa-notes' : 'sa-forms'}>
            {shown.map((text) => (
              <li key={text.text} dir={isProse ? text.dir : undefined}>
                <Marked {...text} />
              </li>
            ))}
          </ul>
        )}
      </Fold>
    </Section>
  );
}

/** Everything under one heading: references, name history, notes, other forms. */
export function EntryView({ display, actions }: { display: Display; actions: TargetActions }): JSX.Element {
  const t = useText<PhraseKey>();
  const { groups, timeline, notes, parallels, variants, undifferentiated } = display;
  const isEmpty = [groups, timeline, notes, parallels, variants].every(({ length }) => length === 0);
  return (
    <>
      {undifferentiated && <p class="sa-caution">{t('popover.undifferentiated')}</p>}
      {isEmpty && <p class="sa-soft">{t('popover.nothing')}</p>}
      <PhraseGroups groups={groups} limit={GROUPS_SHOWN} actions={actions} />
      {timeline.length > 0 && (
        <Section title="popover.history">
          <Timeline steps={timeline} actions={actions} />
        </Section>
      )}
      <Texts title="popover.notes" texts={notes} limit={NOTES_SHOWN} />
      <Texts title="popover.parallels" texts={parallels} limit={FORMS_SHOWN} />
      <Texts title="popover.variants" texts={variants} limit={FORMS_SHOWN} />
    </>
  );
}
