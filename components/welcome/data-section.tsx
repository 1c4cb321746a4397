import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { turnOnSource } from '../../lib/sources/access.ts';
import { serviceForLanguage } from '../../lib/sources/services.ts';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { FileImport } from '../files/file-import.tsx';
import { isolated } from '../popover/parts.tsx';
import { LocaleContext, useText } from '../text.ts';

function SuggestedSource({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useText<PhraseKey>();
  const service = serviceForLanguage(useContext(LocaleContext).language);
  const values = { name: isolated(service.name), host: isolated(service.host) };
  const [fault, setFault] = useState<string>();
  const turnOn = (): void => {
    turnOnSource(service.id).then(
      (isOn) => setFault(isOn ? undefined : t('popup.refused')),
      (error: Error) => setFault(error.message),
    );
  };
  return (
    <div class="stack" data-source={service.id}>
      <h2>{t('welcome.source')}</h2>
      <p class="hint">{t('welcome.consent', values)}</p>
      <div class="row" aria-live="polite">
        {settings.sources[service.id] ? (
          <p class="notice">{t('welcome.sourceOn', values)}</p>
        ) : settings.locked.includes('sources') ? (
          <p class="hint">{t('settings.locked')}</p>
        ) : (
          <button type="button" class="primary" onClick={turnOn}>
            {t('welcome.turnOn', values)}
          </button>
        )}
        <a class="button quiet" href="/options.html#sources">
          {t('welcome.otherSources')}
        </a>
      </div>
      {fault && (
        <p class="notice error" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}

/** The two ways to real authority data. */
export function DataSection({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useText<PhraseKey>();
  return (
    <section class="card either" id="data">
      <SuggestedSource settings={settings} />
      <div class="stack">
        <h2>{t('welcome.file')}</h2>
        <p class="hint">{t('welcome.fileHint')}</p>
        {settings.locked.includes('files') ? <p class="hint">{t('settings.locked')}</p> : <FileImport />}
      </div>
    </section>
  );
}
