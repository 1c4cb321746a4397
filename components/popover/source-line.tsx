import type { JSX } from 'preact';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import type { Display } from '../../lib/wording/display.ts';
import { useText } from '../text.ts';
import { isolated } from './parts.tsx';

/** Where the displays came from. The sample always says that it is one. */
export function SourceLine({ displays }: { displays: Display[] }): JSX.Element {
  const t = useText<PhraseKey>();
  // The first of each source is the heading's own record, which is the one to link to.
  const origins = displays
    .flatMap((display) => display.origins)
    .filter(({ id }, at, all) => all.findIndex((other) => other.id === id) === at);
  return (
    <p class="sa-source">
      {origins.map(({ id, kind, name, url }) => {
        const text = kind === 'sample' ? t('popover.sample') : t('popover.source', { name: isolated(name) });
        return url && /^https?:/.test(url) ? (
          <a key={id} href={url} target="_blank" rel="noreferrer">
            {text}
          </a>
        ) : (
          <span key={id}>{text}</span>
        );
      })}
    </p>
  );
}
