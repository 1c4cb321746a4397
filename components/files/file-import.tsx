import type { JSX } from 'preact';
import { useContext, useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { PhraseKey } from '../../lib/wording/catalogues.ts';
import { LocaleContext, useText } from '../text.ts';
import { takeFiles } from './take-files.ts';
import './files.css';
import { type ImportQueue, useImportQueue } from './import-queue.ts';
import { Ended, Running } from './import-status.tsx';
import { useWording } from './wording.ts';

/** Takes files dropped anywhere on the page: one that missed its mark would replace the page and end an import. */
function useDrop(dropped: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      const isTaken = event.defaultPrevented || (event.target as Element).matches?.('input[type=file]');
      setOver(event.type === 'dragover' && !isTaken);
      if (isTaken) return;
      event.preventDefault();
      if (event.type === 'drop') dropped([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver;
}

export function ImportPanel({ queue, compact }: { queue: ImportQueue; compact?: boolean }): JSX.Element {
  const { text, marks } = useWording();
  const t = useText<PhraseKey>();
  const { language, dir } = useContext(LocaleContext);
  const load = (files: File[]): void => queue.add(files.map((file) => ({ file })));
  const isOver = useDrop(load);
  useLayoutEffect(() => queue.showState());
  return (
    <div class="file-import" {...marks}>
      <div class={`drop-zone${isOver ? ' over' : ''}${compact ? ' compact' : ''}`}>
        {/* A patron meets this line on the welcome page, so it is in their language. */}
        <p class="row" lang={language} dir={dir}>
          <label class={compact ? 'button' : 'button primary'}>
            {t('welcome.choose')}
            <input
              type="file"
              multiple
              class="visually-hidden"
              onChange={(event) => load(takeFiles(event.currentTarget))}
            />
          </label>
          <span>{t('welcome.drop')}</span>
        </p>
        {!compact && (
          <p class="hint">
            {text('files.kinds')}
            <br />
            {text('files.formats')}
          </p>
        )}
      </div>
      <span ref={queue.stateElement} class="visually-hidden" aria-hidden="true" />
      <div aria-live="polite">
        {queue.imports.map((entry) => {
          const { id, job, outcome } = entry;
          const retry = (encoding: string): void => queue.add([{ ...job, encoding }], entry);
          return outcome && <Ended key={id} name={job.file.name} outcome={outcome} retry={retry} />;
        })}
      </div>
      {queue.imports.map((entry) => !entry.outcome && <Running key={entry.id} entry={entry} />)}
      {queue.state === 'running' && (
        <p class="hint" role="status">
          {text('files.keepOpen')}
        </p>
      )}
    </div>
  );
}

/** Picker, drop and progress on their own, for the welcome page. */
export function FileImport(): JSX.Element {
  return <ImportPanel queue={useImportQueue()} compact />;
}
