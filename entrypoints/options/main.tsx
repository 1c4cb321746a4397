import { type JSX, render } from 'preact';
import '../../assets/styles/pages.css';
import { FilesSection } from '../../components/files/files-section.tsx';
import { useSettings } from '../../components/use-settings.ts';

function Options(): JSX.Element {
  const settings = useSettings();
  return (
    <main class="page stack">
      <h1>See Also</h1>
      <FilesSection locked={settings?.locked.includes('files') ?? false} />
    </main>
  );
}

render(<Options />, document.body);
