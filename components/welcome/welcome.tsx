import type { JSX } from 'preact';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { LanguageChoice } from '../settings/display-section.tsx';
import { SitesSection } from '../settings/sites-section.tsx';
import { useText } from '../text.ts';
import { DataSection } from './data-section.tsx';
import { SampleShelf } from './sample-shelf.tsx';
import './welcome.css';

export function Welcome({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useText<PhraseKey>();
  return (
    <>
      <div class="hero">
        <div class="stack">
          <h1>{t('welcome.title')}</h1>
          <p>{t('welcome.intro')}</p>
        </div>
        <LanguageChoice settings={settings} />
      </div>
      <SampleShelf settings={settings} />
      <DataSection settings={settings} />
      <SitesSection settings={settings} />
      <p class="hint promise">{t('welcome.privacy')}</p>
    </>
  );
}
