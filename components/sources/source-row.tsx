import type { ComponentChildren, JSX } from 'preact';
import { turnOffSource, turnOnSource } from '../../lib/sources/access.ts';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import { AccessNotice } from './access-notice.tsx';
import { useAction, useSourcesText } from './use-action.tsx';

/** What is sent, and to whom. */
export function Consent({ url }: { url: string }): JSX.Element {
  const t = useSourcesText();
  const { host, protocol } = new URL(url);
  return (
    <p class="hint">
      {t('sources.consent', { host })} {protocol === 'http:' && t('sources.unencrypted')}
    </p>
  );
}

interface Props {
  id: string;
  name: string;
  url: string;
  about: string;
  settings: EffectiveSettings;
  /** Further buttons. */
  buttons?: ComponentChildren;
  children?: ComponentChildren;
}

export function SourceRow({ id, name, url, about, settings, buttons, children }: Props): JSX.Element {
  const t = useSourcesText();
  const { follow, failure } = useAction();
  const on = settings.sources[id] === true;
  const preset = settings.presetUrls.includes(url);
  return (
    <li class="source" data-source={id} data-on={String(on)}>
      <div class="source-text">
        <p class="row">
          <strong dir="auto">{name}</strong>
          {on && <span class="badge on">{t('sources.on')}</span>}
          {preset && <span class="badge">{t('sources.preset')}</span>}
        </p>
        <p>
          <bdi>{about}</bdi>
        </p>
        <Consent url={url} />
      </div>
      <div class="row">
        {buttons}
        {!settings.locked.includes('sources') && (
          <button
            type="button"
            aria-label={t(on ? 'sources.turnOffNamed' : 'sources.turnOnNamed', { name })}
            onClick={() => follow(on ? turnOffSource(id) : turnOnSource(id), new URL(url).host)}
          >
            {t(on ? 'sources.turnOff' : 'sources.turnOn')}
          </button>
        )}
      </div>
      {failure}
      {on && <AccessNotice url={url} needsConsent={!preset} />}
      {children}
    </li>
  );
}
