import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { subscribe, unsubscribe } from '../../lib/sources/access.ts';
import { subscriptionName } from '../../lib/sources/services.ts';
import { type Check, type Checks, readChecks, watchChecks } from '../../lib/sources/subscription-checks.ts';
import { webAddress } from '../../lib/store/origins.ts';
import { changeSettings, type EffectiveSettings } from '../../lib/store/settings.ts';
import type { Subscription } from '../../lib/store/settings-sources.ts';
import { useStaffMarks } from '../text.ts';
import { AccessNotice } from './access-notice.tsx';
import { useAction, useSourcesFormats, useSourcesText } from './use-action.tsx';

interface RowProps {
  file: Subscription;
  check: Check | undefined;
  settings: EffectiveSettings;
}

function FileRow({ file, check, settings }: RowProps): JSX.Element {
  const t = useSourcesText();
  const { date } = useSourcesFormats();
  const { follow, failure } = useAction();
  const name = subscriptionName(file);
  const preset = settings.presetUrls.includes(file.url);
  const state = check?.state ?? 'waiting';
  const values = {
    cause: check?.cause ?? '',
    loaded: date(check?.loadedAt ?? 0),
    checked: date(check?.checkedAt ?? 0),
  };
  return (
    <li class="source" data-subscription={state}>
      <div class="source-text">
        <p class="row">
          <strong dir="auto">{name}</strong>
          {preset && <span class="badge">{t('sources.preset')}</span>}
        </p>
        <p>
          <bdi>{file.url}</bdi>
        </p>
        <p class="hint" role="status">
          {state !== 'failed' && t(`sources.files.${state}`, values)}
        </p>
      </div>
      {!preset && !settings.locked.includes('files') && (
        <button
          type="button"
          class="quiet danger"
          aria-label={t('sources.removeNamed', { name })}
          onClick={() => follow(unsubscribe(file))}
        >
          {t('sources.remove')}
        </button>
      )}
      {failure}
      {state === 'failed' && (
        <p class="notice error" role="alert">
          {t(check?.loadedAt ? 'sources.files.failedKept' : 'sources.files.failed', values)}
        </p>
      )}
      {state === 'failed' && <AccessNotice url={file.url} />}
    </li>
  );
}

function SubscribeForm(): JSX.Element {
  const t = useSourcesText();
  const { follow, fail, failure } = useAction();
  const [typed, setTyped] = useState('');
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const url = webAddress(typed);
    if (!url) fail(t('sources.bad.url'));
    else if (await follow(subscribe({ url: url.href }), url.host)) setTyped('');
  }
  return (
    <>
      <form class="row source-line" onSubmit={submit}>
        <label class="field">
          <span>{t('sources.files.url')}</span>
          <input
            name="subscription"
            dir="ltr"
            spellcheck={false}
            autocomplete="off"
            placeholder="https://library.example/authorities.mrc.gz"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        </label>
        <button type="submit">{t('sources.files.subscribe')}</button>
      </form>
      {failure}
    </>
  );
}

export function SubscribedFiles({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useSourcesText();
  const marks = useStaffMarks('sources.title');
  const { follow, failure } = useAction();
  const [checks, setChecks] = useState<Checks>({});
  useEffect(() => {
    const read = (): void => void follow(readChecks().then(setChecks));
    read();
    return watchChecks(read);
  }, []);
  const locked = settings.locked.includes('files');
  return (
    <section class="card" id="subscriptions" aria-labelledby="subscriptions-title" {...marks}>
      <h2 id="subscriptions-title">{t('sources.files.title')}</h2>
      <p class={locked ? 'notice' : undefined}>{t(locked ? 'sources.files.locked' : 'sources.files.intro')}</p>
      {settings.subscriptions.length > 0 && (
        <>
          <ul class="source-list">
            {settings.subscriptions.map((file) => (
              <FileRow key={file.url} file={file} check={checks[file.url]} settings={settings} />
            ))}
          </ul>
          <p>
            <button
              type="button"
              name="check-files"
              onClick={() => follow(changeSettings({ checkFilesAt: Date.now() }))}
            >
              {t('sources.files.check')}
            </button>
          </p>
        </>
      )}
      {failure}
      {!locked && <SubscribeForm />}
    </section>
  );
}
