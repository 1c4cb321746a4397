import type { JSX } from 'preact';
import type { ImportOutcome } from '../../lib/store/outcome.ts';
import { EncodingQuestion, type Retry } from './encoding-question.tsx';
import type { Import } from './import-queue.ts';
import { Report, skippedCount, summaryOf } from './report.tsx';
import { useWording, type Wording } from './wording.ts';

export function Running({ entry: { job, progress, cancel } }: { entry: Import }): JSX.Element {
  const { text, duration } = useWording();
  const { name } = job.file;
  const { phase, records = 0, recordsPerSecond, secondsLeft, fraction = 0 } = progress ?? {};
  const facts = [
    phase ? text(`files.phase.${phase}`, { records }) : text('files.starting'),
    phase === 'reading' && recordsPerSecond && text('files.rate', { rate: Number(recordsPerSecond.toPrecision(2)) }),
    secondsLeft && text('files.timeLeft', { time: duration(secondsLeft) }),
  ];
  return (
    <div class="import-running">
      <div>
        <bdi class="file-name">{name}</bdi>
        <progress value={fraction} aria-label={text('files.progress', { name })} />
        <p class="hint">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <button
        type="button"
        aria-label={text('files.cancelOf', { name })}
        disabled={phase === 'finishing'}
        onClick={() => cancel.abort()}
      >
        {text('files.cancel')}
      </button>
    </div>
  );
}

/** Sentences, of which the first says whether the file was loaded. */
function describe(name: string, outcome: ImportOutcome, wording: Wording): string[] {
  const { text } = wording;
  if (outcome.kind === 'loaded') return summaryOf(outcome.report, wording);
  if (outcome.kind === 'cancelled') return [text('files.cancelled', { name }), text('files.unchanged')];
  if (outcome.kind === 'ambiguous') return [text('files.notLoadedYet', { name }), text('files.encoding.unknown')];
  const reason = 'message' in outcome ? outcome.message : text(`files.${outcome.kind}`);
  return [text('files.notLoaded', { name }), reason, text('files.unchanged')];
}

function toneOf(outcome: ImportOutcome): string {
  if (outcome.kind === 'loaded')
    return skippedCount(outcome.report) + outcome.report.counts.notice > 0 ? 'warning' : '';
  return outcome.kind === 'cancelled' || outcome.kind === 'ambiguous' ? 'warning' : 'error';
}

export function Ended({ name, outcome, retry }: { name: string; outcome: ImportOutcome; retry: Retry }): JSX.Element {
  const wording = useWording();
  const summary = describe(name, outcome, wording);
  const report = 'report' in outcome && outcome.report;
  return (
    <div class={`notice import-ended ${toneOf(outcome)}`} data-import-outcome={outcome.kind}>
      <p>
        <b>{summary[0]}</b> {summary.slice(1).join(' ')}
      </p>
      {outcome.kind === 'ambiguous' && <EncodingQuestion candidates={outcome.candidates} retry={retry} />}
      {report && (
        <details>
          <summary>{wording.text('files.report')}</summary>
          <Report report={report} summary={summary.join(' ')} />
        </details>
      )}
    </div>
  );
}
