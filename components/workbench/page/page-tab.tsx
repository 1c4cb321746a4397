import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { EffectiveSettings } from '../../../lib/store/settings.ts';
import { Empty } from '../controls.tsx';
import { useWorkbenchText } from '../text.ts';
import { useAsync } from '../use-async.ts';
import { type Checked, check } from './check.ts';
import { LocalProfiles } from './local-profiles.tsx';
import { PageHeadings } from './page-headings.tsx';

function tabInAddress(): number | undefined {
  const given = new URLSearchParams(location.search).get('tab') ?? '';
  return /^\d+$/.test(given) ? Number(given) : undefined;
}

function Facts({ checked }: { checked: Checked }): JSX.Element {
  const t = useWorkbenchText();
  const { url, profile, isCatalogue, kind, query, search } = checked;
  const facts = [
    ['address', url],
    ['system', profile ?? t(isCatalogue ? 'workbench.page.unknownSystem' : 'workbench.page.noSystem')],
    ['kind', t(`workbench.page.kind.${kind}`)],
    ['query', query],
    ['search', search.kind === 'link' ? search.href : t(`workbench.page.search.${search.kind}`)],
  ] as const;
  return (
    <dl class="wb-facts">
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name} data-fact={name}>
            <dt>{t(`workbench.page.${name}`)}</dt>
            <dd>
              {name === 'search' && search.kind === 'link' ? (
                <a href={search.href} target="_blank" rel="noreferrer">
                  {value}
                </a>
              ) : (
                <bdi>{value}</bdi>
              )}
            </dd>
          </div>
        ))}
    </dl>
  );
}

export function PageTab({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useWorkbenchText();
  const [tabId] = useState(tabInAddress);
  const [round, setRound] = useState(0);
  const { value: checked, error } = useAsync(
    async () => (tabId === undefined ? undefined : check(tabId, settings)),
    [settings, round],
  );
  const again = (
    <button type="button" onClick={() => setRound(round + 1)}>
      {t('workbench.page.again')}
    </button>
  );
  return (
    <div class="wb-split">
      {tabId === undefined ? (
        <Empty title={t('workbench.page.none')}>
          <p>{t('workbench.page.howTo')}</p>
        </Empty>
      ) : error ? (
        <Empty title={t('workbench.page.failed')}>
          <p role="alert">
            {t('workbench.page.failedHint')} {t('workbench.page.howTo')}
          </p>
          <p class="hint">{error.message}</p>
          {again}
        </Empty>
      ) : !checked ? (
        <p role="status">{t('workbench.page.reading')}</p>
      ) : (
        <section class="card" id="checked">
          <div class="row">
            <h2 class="wb-grow" aria-live="polite">
              {t('workbench.page.found', { count: checked.headings.length })}
            </h2>
            {again}
          </div>
          <Facts checked={checked} />
          {checked.off && <p class="notice warning">{t(`workbench.page.off.${checked.off}`)}</p>}
          {checked.headings.length === 0 ? (
            <p class="notice">{t('workbench.page.noHeadings')}</p>
          ) : (
            <>
              {checked.isSample && (
                <p class="notice">
                  {t('workbench.page.sample')} <a href="/options.html#files">{t('workbench.loadFile')}</a>
                </p>
              )}
              <PageHeadings checked={checked} />
            </>
          )}
        </section>
      )}
      <LocalProfiles settings={settings} origin={checked && new URL(checked.url).origin} />
    </div>
  );
}
