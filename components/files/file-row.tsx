import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { exportFile } from '../../lib/store/export.ts';
import { moveFile, readReport, removeFile, switchFile } from '../../lib/store/files.ts';
import type { ImportReport } from '../../lib/store/report.ts';
import type { StoreStatus } from '../../lib/store/status.ts';
import { Report, summaryOf } from './report.tsx';
import { saveStream, withoutExtension } from './save.ts';
import { takeFiles } from './take-files.ts';
import { useWording } from './wording.ts';

/** From here on the XML runs to hundreds of megabytes. */
const LARGE_EXPORT_RECORDS = 100_000;

interface Props {
  file: StoreStatus['files'][number];
  locked: boolean;
  isFirst: boolean;
  isLast: boolean;
  applyChanges(files: File[]): void;
  /** Awaits a change to the store, and shows its effect or its failure. */
  act(action: Promise<void>): Promise<void>;
}

function LatestReport({ file }: Pick<Props, 'file'>): JSX.Element | null {
  const wording = useWording();
  const [report, setReport] = useState<ImportReport>();
  useEffect(() => void readReport(file.id).then(setReport), [file.id, file.keyGeneration]);
  if (!report) return null;
  const summary = summaryOf(report, wording).join(' ');
  return (
    <div class="file-panel">
      <p>{summary}</p>
      <Report report={report} summary={summary} />
    </div>
  );
}

function RemoveQuestion({ name, remove, keep }: { name: string; remove(): void; keep(): void }): JSX.Element {
  const { text } = useWording();
  const safe = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => safe.current?.focus(), []);
  return (
    <div class="file-panel notice warning">
      <p role="alert">{text('files.remove.question', { name })}</p>
      <div class="row">
        <button type="button" class="danger" onClick={remove}>
          {text('files.remove.confirm')}
        </button>
        <button type="button" ref={safe} onClick={keep}>
          {text('files.remove.keep')}
        </button>
      </div>
    </div>
  );
}

function Actions({ file, locked, applyChanges, act }: Props): JSX.Element {
  const { text } = useWording();
  const [panel, setPanel] = useState<'report' | 'remove'>();
  const [isExporting, setExporting] = useState(false);
  const changes = useRef<HTMLInputElement>(null);
  const removeButton = useRef<HTMLButtonElement>(null);
  const shared = { class: 'quiet', 'aria-describedby': `file-${file.id}` };
  const toggle = (name: typeof panel) => (): void => setPanel(panel === name ? undefined : name);
  const save = async (): Promise<void> => {
    setExporting(true);
    await act(
      saveStream(exportFile(file.id), `${withoutExtension(file.name)}.xml`, file.records > LARGE_EXPORT_RECORDS),
    );
    setExporting(false);
  };
  const keep = (): void => {
    setPanel(undefined);
    removeButton.current?.focus();
  };
  return (
    <>
      <div class="row file-actions">
        <button type="button" {...shared} aria-expanded={panel === 'report'} onClick={toggle('report')}>
          {text('files.report')}
        </button>
        {!locked && !file.missing && !file.subscription && (
          <>
            <button
              type="button"
              {...shared}
              title={text('files.applyChangesHint')}
              onClick={() => changes.current?.click()}
            >
              {text('files.applyChanges')}
            </button>
            <input
              ref={changes}
              type="file"
              multiple
              hidden
              onChange={(event) => applyChanges(takeFiles(event.currentTarget))}
            />
          </>
        )}
        {!locked && !file.missing && (
          <button type="button" {...shared} disabled={isExporting} onClick={save}>
            {text(isExporting ? 'files.exporting' : 'files.export')}
          </button>
        )}
        {!locked && (
          <button
            type="button"
            {...shared}
            class="quiet danger"
            ref={removeButton}
            aria-expanded={panel === 'remove'}
            onClick={toggle('remove')}
          >
            {text('files.remove')}
          </button>
        )}
      </div>
      {panel === 'report' && <LatestReport file={file} />}
      {panel === 'remove' && !locked && (
        <RemoveQuestion name={file.name} remove={() => act(removeFile(file.id))} keep={keep} />
      )}
    </>
  );
}

export function FileRow(props: Props): JSX.Element {
  const { file, locked, isFirst, isLast, act } = props;
  const { id, name, enabled, changedAt } = file;
  const { text, counted, size, date } = useWording();
  const facts = [
    counted('files.records', file.records + file.deleted),
    file.deleted > 0 && text('files.deleted', { count: file.deleted }),
    size(file.recordBytes + file.keyBytes),
    text('files.loadedAt', { date: date(file.loadedAt) }),
    changedAt && text('files.changedAt', { date: date(changedAt) }),
  ];
  // Not `disabled`, which would drop the keyboard's focus when the file reaches the end.
  const move = (direction: 'up' | 'down', isAtEnd: boolean): JSX.Element => (
    <button
      type="button"
      class="quiet"
      aria-label={text(`files.${direction}`, { name })}
      aria-disabled={isAtEnd}
      onClick={() => act(moveFile(id, direction))}
    >
      {direction === 'up' ? '↑' : '↓'}
    </button>
  );
  return (
    <li class="file-row" data-file={name}>
      <input
        type="checkbox"
        checked={enabled}
        disabled={locked}
        aria-label={text('files.use', { name })}
        onChange={(event) => act(switchFile(id, event.currentTarget.checked))}
      />
      <div>
        <p class="row">
          <bdi class="file-name" id={`file-${id}`}>
            {name}
          </bdi>
          {file.subscription && <span class="badge">{text('files.subscribed')}</span>}
          {!enabled && <span class="badge">{text('files.off')}</span>}
        </p>
        <p class="hint">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <div class="file-order">
        {!locked && !(isFirst && isLast) && (
          <>
            {move('up', isFirst)}
            {move('down', isLast)}
          </>
        )}
      </div>
      {file.missing && <p class="file-panel notice error">{text('files.missing')}</p>}
      <Actions {...props} />
    </li>
  );
}
