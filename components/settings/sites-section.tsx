import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { originPattern, typedAddress } from '../../lib/store/origins.ts';
import type { Settings } from '../../lib/store/settings.ts';
import { ALL_SITES, hostOf } from '../../lib/store/sites.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { isolated } from '../popover/parts.tsx';
import { useText } from '../text.ts';
import { useSites } from './use-sites.ts';

/** Turns the overlay on for one catalogue or for all, and lists where it is on. */
export function SitesSection({ settings }: { settings: Settings }): JSX.Element {
  const t = useText<PhraseKey>();
  const { sites = [], fault, turnOn, turnOff } = useSites(settings);
  const [address, setAddress] = useState('');
  const [isBad, setBad] = useState(false);
  const hosts = [...Map.groupBy(sites, hostOf)];

  const submit = (event: Event): void => {
    event.preventDefault();
    const url = typedAddress(address);
    setBad(!url);
    if (url) void turnOn(originPattern(url)).then((isOn) => isOn && setAddress(''));
  };
  return (
    <section class="card" id="sites" aria-labelledby="sites-title">
      <h2 id="sites-title">{t('welcome.catalogue')}</h2>
      <p class="hint">{t('welcome.catalogueHint')}</p>
      <form class="row site-form" onSubmit={submit} noValidate>
        <label class="field">
          <span>{t('welcome.address')}</span>
          <input
            name="catalogue"
            inputMode="url"
            dir="ltr"
            placeholder="catalogue.example.org"
            spellcheck={false}
            value={address}
            aria-invalid={isBad}
            onInput={(event) => setAddress(event.currentTarget.value)}
          />
        </label>
        <button type="submit" class="primary">
          {t('welcome.oneSite')}
        </button>
        {!sites.some((site) => hostOf(site) === '*') && (
          <button type="button" onClick={() => turnOn(ALL_SITES)}>
            {t('welcome.allSites')}
          </button>
        )}
      </form>
      {(isBad || fault) && (
        <p class="notice error" role="alert">
          {t(fault && !isBad ? fault : 'welcome.badAddress')}
        </p>
      )}
      {hosts.length > 0 && (
        <ul class="site-list">
          {hosts.map(([host, patterns], at) => (
            <li key={host} class="row" data-site={host}>
              <span id={`site-${at}`}>
                {host === '*' ? t('popup.everywhere') : t('welcome.siteOn', { host: isolated(host) })}
              </span>
              <button type="button" class="quiet" aria-describedby={`site-${at}`} onClick={() => turnOff(patterns)}>
                {t('welcome.siteOff')}
              </button>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
