import type { JSX } from 'preact';
import { originPattern } from '../../lib/store/origins.ts';
import type { Settings } from '../../lib/store/settings.ts';
import { scopeOf, sitesCovering } from '../../lib/store/sites.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { isolated } from '../popover/parts.tsx';
import { useSites } from '../settings/use-sites.ts';
import { useText } from '../text.ts';

/** Turns the overlay on or off for the site of the tab in front. */
export function SiteSwitch({ url, settings }: { url: URL; settings: Settings }): JSX.Element {
  const t = useText<PhraseKey>();
  const { sites, fault, turnOn, turnOff } = useSites(settings);
  const scope = scopeOf(sites ?? [], url.href);
  const flip = (): void => {
    const covering = sitesCovering(sites ?? [], url.href);
    const own = covering.filter((site) => scopeOf([site], url.href) === scope);
    void (scope === 'off' ? turnOn(originPattern(url)) : turnOff(own));
  };
  return (
    <div class="popup-site">
      <button
        type="button"
        role="switch"
        class="switch"
        aria-checked={scope !== 'off'}
        disabled={!sites}
        onClick={flip}
      >
        {scope === 'catalogues' ? t('popup.everywhere') : t('popup.site', { host: isolated(url.hostname) })}
      </button>
      {fault && (
        <p class="notice warning" role="alert">
          {t(fault)}
        </p>
      )}
    </div>
  );
}
