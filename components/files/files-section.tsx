import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../lib/store/errors.ts';
import { watchFiles } from '../../lib/store/files.ts';
import { forgetAttempts } from '../../lib/store/leftovers.ts';
import { markFiles } from '../../lib/store/mark.ts';
import { type StoreStatus, storeStatus } from '../../lib/store/status.ts';
import { tidyStore } from '../../lib/store/upkeep.ts';
import { ImportPanel } from './file-import.tsx';
import { FileRow } from './file-row.tsx';
import { useImportQueue } from './import-queue.ts';
import { useWording } from './wording.ts';

function useStoreStatus(): { status?: StoreStatus; failure?: string; refresh(): Promise<void> } {
  const [state, setState] = useState<{ status?: StoreStatus; failure?: string }>({});
  const latest = useRef(0);
  const refresh = async (): Promise<void> => {
    const turn = ++latest.current;
    const next = await storeStatus().then(
      (status) => ({ status }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
    if (turn === latest.current) setState(next);
  };
  useEffect(() => {
    // Tidying waits for any running import, so the list does not wait for that.
    void refresh();
    void tidyStore().then(refresh, refresh);
    return watchFiles(refresh);
  }, []);
  return { ...state, refresh };
}

function Notice(props: { tone: 'warning' | 'error'; message: string; action: string; act(): void }): JSX.Element {
  return (
    <div class={`notice ${props.tone} store-notice`} role="alert">
      <p>{props.message}</p>
      <button type="button" onClick={props.act}>
        {props.action}
      </button>
    </div>
  );
}

export function FilesSection({ locked }: { locked: boolean }): JSX.Element {
  const { text, size, date, marks } = useWording();
  const { status, failure, refresh } = useStoreStatus();
  const queue = useImportQueue(refresh);
  const [actionFailure, setActionFailure] = useState<string>();
  const act = async (action: Promise<void>): Promise<void> => {
    setActionFailure(await action.then(() => undefined, messageOf));
    await refresh();
  };
  const { files = [], interrupted = [], lost = [] } = status ?? {};
  const dismiss = text('files.dismiss');

  return (
    <section class="card" id="files" aria-labelledby="files-title" {...marks}>
      <h2 id="files-title">{text('files.title')}</h2>
      <p>{text(locked ? 'files.locked' : 'files.intro')}</p>
      {failure && (
        <Notice
          tone="error"
          message={`${failure} ${text('files.unavailable')}`}
          action={text('files.retry')}
          act={refresh}
        />
      )}
      {lost.length > 0 && (
        <Notice
          tone="error"
          message={text('files.lost', { names: lost.join(', ') })}
          action={dismiss}
          act={() => act(markFiles({ lost: [] }))}
        />
      )}
      {interrupted.map((attempt) => (
        <Notice
          key={attempt.id}
          tone="warning"
          message={text('files.interrupted', { name: attempt.name, date: date(attempt.startedAt) })}
          action={dismiss}
          act={() => act(forgetAttempts([attempt]))}
        />
      ))}
      {!locked && <ImportPanel queue={queue} />}
      {actionFailure && (
        <Notice
          tone="error"
          message={text('files.actionFailed', { reason: actionFailure })}
          action={dismiss}
          act={() => setActionFailure(undefined)}
        />
      )}
      {status && files.length + lost.length === 0 && queue.state !== 'running' && (
        <p class="hint">{text(locked ? 'files.noneLocked' : 'files.none')}</p>
      )}
      {status && files.length > 0 && (
        <>
          <ol class="file-list">
            {files.map((file, i) => (
              <FileRow
                key={file.id}
                file={file}
                locked={locked}
                isFirst={i === 0}
                isLast={i === files.length - 1}
                applyChanges={(chosen) => queue.add(chosen.map((changes) => ({ file: changes, changes: file.id })))}
                act={act}
              />
            ))}
          </ol>
          <p class="hint">
            {files.length > 1 && `${text('files.order')} `}
            {status.usage !== undefined && `${text('files.space', { used: size(status.usage) })} `}
            {text(status.persistent ? 'files.persistent' : 'files.notPersistent')}
          </p>
        </>
      )}
    </section>
  );
}
