import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type LocalProfile, parseProfileFile, writeProfileFile } from '../../../lib/catalogues/profile-file.ts';
import { type EffectiveSettings, readSettings } from '../../../lib/store/settings.ts';
import { saveBlob } from '../../files/save.ts';
import { useAction } from '../../sources/use-action.tsx';
import { OpenJson } from '../controls.tsx';
import { useWorkbenchText } from '../text.ts';
import { ProfileForm } from './profile-form.tsx';
import { badSelector, profilesIn, storeProfile } from './profiles.ts';

const MAX_FILE_BYTES = 100_000;

function exportProfile(profile: LocalProfile): void {
  const file = new Blob([writeProfileFile(profile)], { type: 'application/json' });
  saveBlob(file, `see-also-profile-${new URL(profile.origin).hostname}.json`);
}

/** The form for the checked site's profile, and the list of all local profiles. */
export function LocalProfiles({ settings, origin }: { settings: EffectiveSettings; origin?: string }): JSX.Element {
  const t = useWorkbenchText();
  const { follow, failure } = useAction();
  const [replaced, setReplaced] = useState<{ message: string; before: LocalProfile }>();
  const profiles = profilesIn(settings.profiles);
  const profileOf = (site?: string): LocalProfile | undefined => profiles.find((each) => each.origin === site);
  const current = profileOf(origin);
  const isLocked = settings.locked.includes('profiles');

  const save = async (profile: LocalProfile): Promise<void> => {
    const selector = badSelector(profile);
    if (selector) throw new Error(t('workbench.profile.badSelector', { selector }));
    await storeProfile(profile.origin, profile);
    setReplaced(undefined);
  };
  const importFile = async (file: File): Promise<void> => {
    try {
      const profile = parseProfileFile(await file.slice(0, MAX_FILE_BYTES).text());
      const before = profileOf(profile.origin);
      await save(profile);
      setReplaced(before && { before, message: t('workbench.profile.replaced', { name: before.name }) });
    } catch (error) {
      throw new Error(t('workbench.refused', { name: file.name, cause: (error as Error).message }));
    }
  };
  const remove = async (profile: LocalProfile): Promise<void> => {
    await storeProfile(profile.origin);
    const left = profilesIn((await readSettings()).profiles).map(writeProfileFile);
    if (left.includes(writeProfileFile(profile))) throw new Error(t('workbench.preset'));
    setReplaced({ before: profile, message: t('workbench.profile.removed', { name: profile.name }) });
  };
  return (
    <div class="stack">
      {isLocked && <p class="notice warning">{t('workbench.profile.locked')}</p>}
      {origin && (
        <ProfileForm
          key={origin + JSON.stringify(current)}
          origin={origin}
          profile={current}
          isLocked={isLocked}
          save={save}
        />
      )}
      <section class="card" id="profiles">
        <h2>{t('workbench.profile.all')}</h2>
        {profiles.length === 0 && <p class="hint">{t('workbench.profile.none')}</p>}
        {profiles.map((profile, at) => (
          <div key={at} class="row">
            <p class="wb-grow" id={`profile-${at}`}>
              <bdi>{profile.name}</bdi>
              <br />
              <span class="hint">{profile.origin}</span>
            </p>
            <button
              type="button"
              class="quiet"
              aria-describedby={`profile-${at}`}
              onClick={() => exportProfile(profile)}
            >
              {t('workbench.export')}
            </button>
            <button
              type="button"
              class="quiet danger"
              aria-describedby={`profile-${at}`}
              disabled={isLocked}
              onClick={() => follow(remove(profile))}
            >
              {t('workbench.remove')}
            </button>
          </div>
        ))}
        {failure}
        {replaced && (
          <p class="notice" role="status">
            {replaced.message}{' '}
            <button type="button" class="wb-link" onClick={() => follow(save(replaced.before))}>
              {t('workbench.undo')}
            </button>
          </p>
        )}
        <p>
          <OpenJson
            name="profile-file"
            label={t('workbench.import')}
            disabled={isLocked}
            open={(file) => follow(importFile(file))}
          />
        </p>
      </section>
    </div>
  );
}
