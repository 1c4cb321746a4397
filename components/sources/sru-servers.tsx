import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { removeSruServer } from '../../lib/sources/access.ts';
import { sruName } from '../../lib/sources/services.ts';
import type { EffectiveSettings } from '../../lib/store/settings.ts';
import { type SruServer, sruId } from '../../lib/store/settings-sources.ts';
import { SourceRow } from './source-row.tsx';
import { SruForm } from './sru-form.tsx';
import { useAction, useSourcesText } from './use-action.tsx';

const NEW = 'new';

export function SruServers({ settings }: { settings: EffectiveSettings }): JSX.Element | null {
  const t = useSourcesText();
  const { follow, failure } = useAction();
  /** The address of the server whose form is open. */
  const [editing, setEditing] = useState<string>();
  const addButton = useRef<HTMLButtonElement>(null);
  const locked = settings.locked.includes('sruServers');
  if (locked && settings.sruServers.length === 0) return null;

  function close(): void {
    setEditing(undefined);
    // The control that had the focus is going.
    requestAnimationFrame(() => addButton.current?.focus());
  }

  function row(server: SruServer): JSX.Element {
    const { url } = server;
    const name = sruName(server);
    const buttons = !locked && !settings.presetUrls.includes(url) && (
      <>
        <button
          type="button"
          class="quiet"
          aria-label={t('sources.editNamed', { name })}
          onClick={() => setEditing(url)}
        >
          {t('sources.edit')}
        </button>
        <button
          type="button"
          class="quiet danger"
          aria-label={t('sources.removeNamed', { name })}
          onClick={() => follow(removeSruServer(server).then(close))}
        >
          {t('sources.remove')}
        </button>
      </>
    );
    return (
      <SourceRow key={url} id={sruId(server)} name={name} url={url} about={url} settings={settings} buttons={buttons}>
        {editing === url && <SruForm server={server} onClose={close} />}
      </SourceRow>
    );
  }

  return (
    <>
      <div class="source-part">
        <h3>{t('sources.sru.title')}</h3>
        <p class="hint">{t('sources.sru.intro')}</p>
      </div>
      {settings.sruServers.length > 0 && <ul class="source-list">{settings.sruServers.map(row)}</ul>}
      {failure}
      {editing === NEW && <SruForm onClose={close} />}
      {editing !== NEW && !locked && (
        <p>
          <button type="button" name="add-sru" ref={addButton} onClick={() => setEditing(NEW)}>
            {t('sources.sru.new')}
          </button>
        </p>
      )}
    </>
  );
}
