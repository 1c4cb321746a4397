import type { JSX } from 'preact';
import browser, { type Tabs } from 'webextension-polyfill';
import { webAddress } from '../../lib/store/origins.ts';
import type { Settings } from '../../lib/store/settings.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { Brand } from '../page-shell.tsx';
import { useText } from '../text.ts';
import { HeadingSearch } from './heading-search.tsx';
import './popup.css';
import { SiteSwitch } from './site-switch.tsx';

interface Props {
  settings: Settings;
  /** The tab that it was opened over. */
  tab?: Tabs.Tab;
  /** Text to look up at once. */
  heading?: string;
}

export function Popup({ settings, tab, heading }: Props): JSX.Element {
  const t = useText<PhraseKey>();
  const site = webAddress(tab?.url ?? '');
  const leave = (opening: Promise<unknown>): void => void opening.then(() => close());
  return (
    <main class="popup">
      <div class="popup-head">
        <h1>
          <Brand />
        </h1>
        {site && (
          <button
            type="button"
            class="quiet"
            onClick={() => leave(browser.tabs.create({ url: `/workbench.html?tab=${tab?.id}#page` }))}
          >
            {t('popup.checkPage')}
          </button>
        )}
        <button type="button" class="quiet" onClick={() => leave(browser.runtime.openOptionsPage())}>
          {t('nav.settings')}
        </button>
      </div>
      {site ? (
        <SiteSwitch url={site} settings={settings} />
      ) : (
        !heading && <p class="popup-site hint">{t('popup.noSite')}</p>
      )}
      <HeadingSearch initial={heading} staff={settings.staffMode} isPrivate={tab?.incognito === true} />
    </main>
  );
}
