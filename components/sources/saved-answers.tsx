import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type CacheUsage, createCache } from '../../lib/sources/cache.ts';
import { useAction, useSourcesFormats, useSourcesText } from './use-action.tsx';

const cache = createCache();

export function SavedAnswers(): JSX.Element {
  const t = useSourcesText();
  const { size } = useSourcesFormats();
  const { follow, failure } = useAction();
  const [usage, setUsage] = useState<CacheUsage>();
  const measure = (): Promise<boolean> => follow(cache.usage().then(setUsage));
  // The cache grows while the user is in another tab.
  useEffect(() => {
    void measure();
    document.addEventListener('visibilitychange', measure);
    return () => document.removeEventListener('visibilitychange', measure);
  }, []);

  const describe = ({ headings, records, bytes, limit }: CacheUsage): string =>
    headings === 0
      ? t('sources.cache.empty')
      : t('sources.cache.usage', { headings, records, size: size(bytes), limit: size(limit) });

  return (
    <>
      <div class="row source-cache">
        <div class="source-part source-text">
          <h3>{t('sources.cache.title')}</h3>
          <p class="hint" role="status" data-cached-headings={usage?.headings}>
            {usage && describe(usage)}
          </p>
        </div>
        <button
          type="button"
          name="clear-cache"
          disabled={!usage?.headings}
          onClick={() => follow(cache.clear().then(cache.usage).then(setUsage))}
        >
          {t('sources.cache.clear')}
        </button>
      </div>
      {failure}
    </>
  );
}
