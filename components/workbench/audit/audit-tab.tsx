import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Audit, Finding } from '../../../lib/references/audit/finding.ts';
import { combineIndexes } from '../../../lib/references/combine.ts';
import { fileIndex } from '../../../lib/store/file-index.ts';
import { listFiles, type StoredFile, watchFiles } from '../../../lib/store/files.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../../lib/wording/export-table.ts';
import { saveBlob, withoutExtension } from '../../files/save.ts';
import { useAction } from '../../sources/use-action.tsx';
import { Failure, Select } from '../controls.tsx';
import { recordsOf } from '../loaded-records.ts';
import { ReaderChoice, wordingOf } from '../reader.tsx';
import type { TabProps } from '../records/records-tab.tsx';
import { useWorkbenchText } from '../text.ts';
import { type Outcome, useAsync } from '../use-async.ts';
import { Findings } from './findings.tsx';
import { MAX_RECORDS, runJob, sizeOf } from './job.ts';
import type { Jobs, Subject } from './job-worker.ts';

interface Choice {
  id: string;
  name: string;
  subject: Subject;
}

interface Running {
  done: number;
  total: number;
  cancel: AbortController;
}

function useFiles(): Outcome<StoredFile[]> {
  const [changes, setChanges] = useState(0);
  useEffect(() => watchFiles(() => setChanges((count) => count + 1)), []);
  return useAsync(listFiles, [changes]);
}

function inForce(subject: Subject): number {
  return 'files' in subject ? subject.files.reduce((sum, { records }) => sum + records, 0) : subject.records.length;
}

function save(content: Blob, name: string, format: ExportFormat): void {
  const [type, extension] = format === 'csv' ? ['text/csv', 'csv'] : ['text/plain', 'txt'];
  saveBlob(content.slice(0, content.size, type), `${name}.${extension}`);
}

function Progress({ running: { done, total, cancel } }: { running: Running }): JSX.Element {
  const t = useWorkbenchText();
  return (
    <div class="card wb-progress">
      <div>
        <progress max={total} value={done} aria-labelledby="wb-progress" />
        <p id="wb-progress" class="hint">
          {done < total ? t('workbench.audit.progress', { done, total }) : t('workbench.audit.finishing')}
        </p>
      </div>
      <button type="button" onClick={() => cancel.abort()}>
        {t('workbench.cancel')}
      </button>
    </div>
  );
}

export function AuditTab({ settings, bench, reader, setReader }: TabProps): JSX.Element {
  const t = useWorkbenchText();
  const { value: files, error } = useFiles();
  const { follow, failure } = useAction();
  const [chosenId, choose] = useState<string>();
  const [running, setRunning] = useState<Running>();
  const [result, setResult] = useState<Choice & { audit: Audit }>();

  const enabled = files?.filter((file) => file.enabled) ?? [];
  const typed: Choice = {
    id: 'typed',
    name: t('workbench.audit.typed'),
    subject: { records: bench.read?.records ?? [] },
  };
  const choices: Choice[] = [
    ...(files ?? []).map((file) => ({ id: file.id, name: file.name, subject: { files: [file] } })),
    ...(enabled.length > 1 ? [{ id: 'all', name: t('workbench.audit.all'), subject: { files: enabled } }] : []),
    typed,
  ];
  const chosen = choices.find(({ id }) => id === chosenId) ?? choices[0] ?? typed;
  const total = sizeOf(chosen.subject);
  const isBarred = running !== undefined || total === 0 || total > MAX_RECORDS;

  async function run<Kind extends keyof Jobs>(job: { kind: Kind } & Jobs[Kind][0]): Promise<Jobs[Kind][1] | undefined> {
    const cancel = new AbortController();
    setRunning({ done: 0, total, cancel });
    try {
      return await runJob(job, chosen.subject, cancel.signal, (done) => setRunning({ done, total, cancel }));
    } catch (cause) {
      throw new Error(t('workbench.audit.failed', { cause: (cause as Error).message }));
    } finally {
      cancel.abort();
      setRunning(undefined);
    }
  }
  const startAudit = async (): Promise<void> => {
    setResult(undefined);
    const audit = await run({ kind: 'audit' });
    setResult(audit && { ...chosen, audit });
  };
  const exportReferences = async (format: ExportFormat): Promise<void> => {
    const content = await run({ kind: 'references', format, wording: wordingOf(reader, settings.phrases) });
    if (content) save(content, `${withoutExtension(chosen.name)}-references-${reader.language}-${reader.set}`, format);
  };
  const open = async (audited: StoredFile[], { record, other }: Finding): Promise<void> => {
    const headings = [record, other].flatMap((cited) => cited?.heading ?? []);
    bench.load(await recordsOf(combineIndexes(audited.map(fileIndex)), headings));
    location.hash = 'records';
  };
  const audited = result && 'files' in result.subject ? result.subject.files : undefined;

  return (
    <div class="stack" data-audit-state={running ? 'running' : result ? 'done' : 'idle'}>
      <div class="wb-controls">
        <Select
          name="subject"
          label={t('workbench.audit.subject')}
          value={chosen.id}
          options={choices.map(({ id, name, subject }) => ({
            value: id,
            label: t('workbench.audit.choice', { name, count: inForce(subject) }),
          }))}
          onChange={choose}
        />
        {files?.length === 0 && (
          <p class="hint">
            {t('workbench.audit.noFiles')} <a href="/options.html#files">{t('workbench.loadFile')}</a>
          </p>
        )}
      </div>
      {error && <Failure>{error.message}</Failure>}
      {total === 0 && bench.read && <p class="notice warning">{t('workbench.audit.empty')}</p>}
      {total > MAX_RECORDS && <p class="notice warning">{t('workbench.audit.tooLarge', { most: MAX_RECORDS })}</p>}
      <div class="wb-halves">
        <section class="card">
          <h2>{t('workbench.audit.title')}</h2>
          <p class="hint">{t('workbench.audit.hint')}</p>
          <div class="wb-controls">
            <button type="button" class="primary" disabled={isBarred} onClick={() => follow(startAudit())}>
              {t('workbench.audit.start')}
            </button>
          </div>
        </section>
        <section class="card">
          <h2>{t('workbench.audit.references')}</h2>
          <p class="hint">{t('workbench.audit.referencesHint')}</p>
          <div class="wb-controls">
            <ReaderChoice reader={reader} setReader={setReader} />
            {EXPORT_FORMATS.map((format) => (
              <button key={format} type="button" disabled={isBarred} onClick={() => follow(exportReferences(format))}>
                {t(`workbench.audit.referencesAs.${format}`)}
              </button>
            ))}
          </div>
        </section>
      </div>
      {running && <Progress running={running} />}
      {failure}
      {result && (
        <Findings
          audit={result.audit}
          name={result.name}
          save={(content, format) => save(content, `${withoutExtension(result.name)}-findings`, format)}
          open={audited && ((finding) => follow(open(audited, finding)))}
        />
      )}
    </div>
  );
}
