import type { JSX } from 'preact';
import { parseProfileFile } from '../../lib/catalogues/profile-file.ts';
import { SERVICES } from '../../lib/sources/services.ts';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import { useStaffMarks } from '../text.ts';
import { SavedAnswers } from './saved-answers.tsx';
import { SourceRow } from './source-row.tsx';
import { SruServers } from './sru-servers.tsx';
import { SubscribedFiles } from './subscribed-files.tsx';
import { useSourcesText } from './use-action.tsx';
import './sources.css';

/** The settings cannot judge a profile. A user's own were checked when added, so a bad one is the policy's. */
function policyFaults({ policyFaults: keys, profiles }: EffectiveSettings): string[] {
  try {
    for (const profile of profiles) parseProfileFile(JSON.stringify(profile));
    return keys;
  } catch {
    return [...new Set([...keys, 'profiles'])];
  }
}

/** Two cards of the options page: the live sources and the subscribed files. */
export function SourcesSection({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useSourcesText();
  const marks = useStaffMarks('sources.title');
  const locked = settings.locked.includes('sources');
  const services = SERVICES.filter(({ id }) => !locked || settings.sources[id]);
  const faults = policyFaults(settings);
  return (
    <>
      <section class="card" id="sources" aria-labelledby="sources-title" {...marks}>
        <h2 id="sources-title">{t('sources.title')}</h2>
        <p>{t('sources.intro')}</p>
        {settings.tooNew && <p class="notice error">{t('sources.tooNew')}</p>}
        {faults.length > 0 && <p class="notice warning">{t('sources.policyFaults', { keys: faults.join(', ') })}</p>}
        {locked && <p class="notice">{t('sources.locked')}</p>}
        {services.length > 0 && (
          <ul class="source-list">
            {services.map(({ id, name, address }) => (
              <SourceRow
                key={id}
                id={id}
                name={name}
                url={address}
                about={t(`sources.about.${id}`)}
                settings={settings}
              />
            ))}
          </ul>
        )}
        <SruServers settings={settings} />
        <SavedAnswers />
      </section>
      <SubscribedFiles settings={settings} />
    </>
  );
}
