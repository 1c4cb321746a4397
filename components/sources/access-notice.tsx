import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { allowAccess } from '../../lib/sources/access.ts';
import { hasDataConsent } from '../../lib/sources/consent.ts';
import { originPattern } from '../../lib/store/origins.ts';
import { watchAccess } from '../../lib/store/sites.ts';
import { useAction, useSourcesText } from './use-action.tsx';

interface Props {
  url: string;
  /** Headings go there on the user's own say, not by policy. */
  needsConsent?: boolean;
}

type Lack = 'noConsent' | 'noAccess';

async function lackOf({ url, needsConsent }: Props): Promise<Lack | undefined> {
  if (needsConsent && !(await hasDataConsent())) return 'noConsent';
  return (await browser.permissions.contains({ origins: [originPattern(url)] })) ? undefined : 'noAccess';
}

function useLack(props: Props): Lack | undefined {
  const [lack, setLack] = useState<Lack>();
  useEffect(() => {
    const check = (): void => void lackOf(props).then(setLack);
    check();
    return watchAccess(check);
  }, [props.url, props.needsConsent]);
  return lack;
}

/** A policy can turn a source on but not grant its host, and the user can withdraw a grant in the browser. */
export function AccessNotice({ url, needsConsent = false }: Props): JSX.Element | null {
  const t = useSourcesText();
  const { follow, failure } = useAction();
  const { host } = new URL(url);
  const lack = useLack({ url, needsConsent });
  if (!lack) return null;
  return (
    <>
      <div class="notice warning row">
        <p class="source-text">{t(`sources.${lack}`, { host })}</p>
        <button type="button" name="allow" onClick={() => follow(allowAccess(url, needsConsent), host)}>
          {t('sources.allow')}
        </button>
      </div>
      {failure}
    </>
  );
}
