import type { JSX } from 'preact';
import { type LocalProfile, localProfile } from '../../../lib/catalogues/profile-file.ts';
import { HEADING_USES } from '../../../lib/headings/use.ts';
import { useAction } from '../../sources/use-action.tsx';
import { useWorkbenchText } from '../text.ts';

const EXAMPLES = { name: '.byline a', subject: '#topics li', series: '.series a', search: '/search?q={heading}' };

interface ProfileFormProps {
  origin: string;
  profile?: LocalProfile;
  isLocked: boolean;
  save(profile: LocalProfile): Promise<void>;
}

export function ProfileForm({ origin, profile, isLocked, save }: ProfileFormProps): JSX.Element {
  const t = useWorkbenchText();
  const { follow, failure } = useAction();
  const { host } = new URL(origin);
  const submit = async (form: HTMLFormElement): Promise<void> => {
    const data = new FormData(form);
    const value = (name: string): string => String(data.get(name));
    const selectors = Object.fromEntries(HEADING_USES.map((use) => [use, value(`selector-${use}`)]));
    await save(localProfile({ origin, name: value('profile').trim() || host, selectors, search: value('search') }));
  };
  const field = (name: string, label: string, value: string | undefined, example: string): JSX.Element => (
    <label key={name} class="field">
      <span>{label}</span>
      <input
        name={name}
        class={name === 'profile' ? undefined : 'wb-code'}
        defaultValue={value}
        placeholder={example}
        readOnly={isLocked}
        autocomplete="off"
        spellcheck={false}
      />
    </label>
  );
  return (
    <form
      class="card"
      id="profile"
      onSubmit={(event) => {
        event.preventDefault();
        void follow(submit(event.currentTarget));
      }}
    >
      <h2>{t('workbench.profile.title', { host })}</h2>
      <p class="hint">{t('workbench.profile.hint')}</p>
      {field('profile', t('workbench.profile.label'), profile?.name, host)}
      {HEADING_USES.map((use) =>
        field(`selector-${use}`, t(`workbench.profile.${use}`), profile?.selectors[use], EXAMPLES[use]),
      )}
      {field('search', t('workbench.profile.search'), profile?.search, EXAMPLES.search)}
      {failure}
      <p>
        <button type="submit" class="primary" disabled={isLocked}>
          {t('workbench.profile.save')}
        </button>
      </p>
    </form>
  );
}
