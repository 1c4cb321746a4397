import type { JSX } from 'preact';
import { FilesSection } from '../../components/files/files-section.tsx';
import { showPage } from '../../components/page-shell.tsx';
import { DisplaySection } from '../../components/settings/display-section.tsx';
import { SitesSection } from '../../components/settings/sites-section.tsx';
import { SourcesSection } from '../../components/sources/sources-section.tsx';
import { useText } from '../../components/text.ts';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';

function Options({ settings }: { settings: EffectiveSettings }): JSX.Element {
  const t = useText<PhraseKey>();
  return (
    <>
      <h1>{t('nav.settings')}</h1>
      <FilesSection locked={settings.locked.includes('files')} />
      <SitesSection settings={settings} />
      <DisplaySection settings={settings} />
      <SourcesSection settings={settings} />
    </>
  );
}

showPage('options', (settings) => <Options settings={settings} />);
