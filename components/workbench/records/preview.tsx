import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { EffectiveSettings } from '../../../lib/store/settings.ts';
import { markerKind } from '../../../lib/wording/display.ts';
import { explain } from '../../../lib/wording/explain.ts';
import { authorityRecord, type GarrLine, referenceEntry } from '../../../lib/wording/garr.ts';
import { directionOf } from '../../../lib/wording/languages.ts';
import type { Wording } from '../../../lib/wording/wording.ts';
import { CardStack } from '../../popover/card-stack.tsx';
import { Explanations } from '../../popover/explanations.tsx';
import { GarrDisplay } from '../../popover/garr-display.tsx';
import { indexSource } from '../../popover/index-source.ts';
import { Marker } from '../marker.tsx';
import { PhraseField } from '../phrases/phrase-field.tsx';
import { InWording, type Reader, wordingOf } from '../reader.tsx';
import { useWorkbenchText } from '../text.ts';
import type { Involved } from './involved.ts';

interface PreviewProps {
  heading: Involved;
  wording: Wording;
  staff?: boolean;
}

/** The heading as a catalogue would print it, with the marker that it would get. */
export function HeadingLine({ heading: { ask, entries, index }, wording, staff = false }: PreviewProps): JSX.Element {
  const t = useWorkbenchText();
  const kind = markerKind(indexSource(index, wording, staff).answer(ask, entries).displays);
  return (
    <h2 class="wb-heading">
      <bdi>{ask.text}</bdi>
      {kind ? <Marker kind={kind} /> : <span class="badge">{t('workbench.marker.none')}</span>}
      {ask.use && <span class="badge">{t(`workbench.usedAs.${ask.use}`)}</span>}
    </h2>
  );
}

export function PreviewCard({ heading, wording, staff = false }: PreviewProps): JSX.Element {
  const { ask, entries, index } = heading;
  const source = indexSource(index, wording, staff);
  // A stack keeps the answers that it has shown, so each change starts a new one.
  const key = useMemo(() => ({}), [heading, wording.language, wording.set, wording.own, staff]);
  return (
    <div class="wb-popover">
      <InWording wording={wording}>
        <CardStack key={key} ask={ask} answer={source.answer(ask, entries)} source={source} staff={staff} />
      </InWording>
    </div>
  );
}

/** The reference entry from a heading, and the full entry of each record that it heads. */
export function GarrDisplays({ heading: { ask, entries, index }, wording, staff = false }: PreviewProps): JSX.Element {
  const t = useWorkbenchText();
  const { displays } = indexSource(index, wording, staff).answer(ask, entries);
  const records = entries.flatMap(({ records }) => records);
  const shown: { title: string; lines: GarrLine[] }[] = [
    ...displays
      .filter(({ groups }) => groups.length > 0)
      .map((display) => ({ title: t('workbench.garr.referenceEntry'), lines: referenceEntry(display, wording) })),
    ...records.map((record) => ({
      title: t(`workbench.garr.${record.authority.status}`, { dialect: record.authority.dialect }),
      lines: authorityRecord(record, wording),
    })),
  ];
  return (
    <div class="wb-garr" dir={directionOf(wording.language)}>
      {shown.map(({ title, lines }, at) => (
        <div key={at}>
          <h3>
            <bdi>{title}</bdi>
          </h3>
          <div class="see-also" lang={wording.language}>
            <GarrDisplay lines={lines} />
          </div>
        </div>
      ))}
    </div>
  );
}

/** Why each line reads as it does, with the generated phrases at hand to change. */
export function Explained(props: {
  heading: Involved;
  reader: Reader;
  settings: EffectiveSettings;
}): JSX.Element | null {
  const { heading, reader, settings } = props;
  const t = useWorkbenchText();
  const { language, set } = reader;
  // The pseudo-language is English in disguise, and is explained as English.
  const wording = wordingOf({ set, language: language === 'pseudo' ? 'en' : language }, settings.phrases);
  const explanations = heading.entries.flatMap((entry) => explain(entry, wording));
  if (explanations.length === 0) return null;
  const suppressed = explanations.filter((each) => each.suppressed).length;
  const keys = new Set(explanations.flatMap((each) => (each.suppressed ? [] : (each.phraseKey ?? []))));
  return (
    <details class="wb-explained">
      <summary>
        {t('workbench.explain')}{' '}
        {suppressed > 0 && (
          <span class="badge wb-flag">{t('workbench.explain.suppressed', { count: suppressed })}</span>
        )}
      </summary>
      <div class="see-also">
        <Explanations explanations={explanations} />
      </div>
      {language !== 'pseudo' && set === 'default' && keys.size > 0 && (
        <div class="wb-fields">
          <h3>{t('workbench.explain.change')}</h3>
          {[...keys].map((key) => (
            <PhraseField key={`${language} ${key}`} settings={settings} language={language} phraseKey={key}>
              <code>{key}</code>
            </PhraseField>
          ))}
        </div>
      )}
    </details>
  );
}
