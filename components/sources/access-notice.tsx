import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { allowAccess } from '../../lib/sources/access.ts';
import { originPattern } from '../../lib/store/origins.ts';
import { useAction, useSourcesText } from './use-action.tsx';

function useHasAccess(origin: string): boolean {
  const [has, setHas] = useState(true);
  useEffect(() => {
    const check = (): void => void browser.permissions.contains({ origins: [origin] }).then(setHas);
    const events = [browser.permissions.onAdded, browser.permissions.onRemoved];
    check();
    for (const event of events) event.addListener(check);
    return () => {
      for (const event of events) event.removeListener(check);
    };
  }, [origin]);
  return has;
}

/** A policy can turn a source on but not grant its host, and the user can withdraw a grant in the browser. */
export function AccessNotice({ url }: { url: string }): JSX.Element | null {
  const t = useSourcesText();
  const { follow, failure } = useAction();
  const { host } = new URL(url);
  if (useHasAccess(originPattern(url))) return null;
  return (
    <>
      <div class="notice warning row">
        <p class="source-text">{t('sources.noAccess', { host })}</p>
        <button type="button" onClick={() => follow(allowAccess(url), host)}>
          {t('sources.allow')}
        </button>
      </div>
      {failure}
    </>
  );
}
