import type { JSX } from 'preact';
import type { EncodingCandidate } from '../../lib/marc/errors.ts';
import type { ImportOutcome } from '../../lib/store/outcome.ts';
import type { Import } from './import-queue.ts';
import { Report, skippedCount, summaryOf } from './report.tsx';
import { useWording, type Wording } from './wording.ts';

export function Running({ entry: { job, progress, cancel } }: { entry: Import }): JSX.Element {
  const { text, duration } = useWording();
  const { name } = job.file;
  const { phase, records = 0, recordsPerSecond, secondsLeft, fraction } = progress ?? {};
  const facts = [
    phase ? text(`files.phase.${phase}`, { records }) : text('files.starting'),
    phase === 'reading' && recordsPerSecond && text('files.rate', { rate: Number(recordsPerSecond.toPrecision(2)) }),
    secondsLeft && text('files.timeLeft', { time: duration(secondsLeft) }),
  ];
  return (
    <div class="import-running">
      <div>
        <bdi class="file-name">{name}</bdi>
        {/* A bar that has had a value does not go back to showing none. */}
        <progress key={fraction === undefined} value={fraction} aria-label={text('files.progress', { name })} />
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

function describe(name: string, outcome: ImportOutcome, wording: Wording): string {
  const { text } = wording;
  if (outcome.kind === 'loaded') return summaryOf(outcome.report, wording);
  if (outcome.kind === 'cancelled') return `${text('files.cancelled', { name })} ${text('files.unchanged')}`;
  const reason = 'message' in outcome ? outcome.message : text(`files.${outcome.kind}`);
  const last = outcome.kind === 'ambiguous' ? '' : text('files.unchanged');
  return `${text('files.notLoaded', { name })} ${reason} ${last}`;
}

function toneOf(outcome: ImportOutcome): string {
  if (outcome.kind === 'loaded') return skippedCount(outcome.report) > 0 ? 'warning' : '';
  return outcome.kind === 'cancelled' || outcome.kind === 'ambiguous' ? 'warning' : 'error';
}

type Retry = (encoding: string) => void;

function EncodingQuestion({ candidates, retry }: { candidates: EncodingCandidate[]; retry: Retry }): JSX.Element {
  const { text } = useWording();
  return (
    <fieldset class="encodings">
      <legend>{text('files.encoding.question')}</legend>
      {candidates.map(({ encoding, label, sample }) => (
        <div key={encoding}>
          <samp dir="auto">{sample}</samp>
          <button type="button" onClick={() => retry(encoding)}>
            {text('files.encoding.use', { label })}
          </button>
        </div>
      ))}
    </fieldset>
  );
}

export function Ended({ name, outcome, retry }: { name: string; outcome: ImportOutcome; retry: Retry }): JSX.Element {
  const wording = useWording();
  const summary = describe(name, outcome, wording);
  const report = 'report' in outcome && outcome.report;
  return (
    <div class={`notice import-ended ${toneOf(outcome)}`} data-import-outcome={outcome.kind}>
      <p>{summary}</p>
      {outcome.kind === 'ambiguous' && <EncodingQuestion candidates={outcome.candidates} retry={retry} />}
      {report && (
        <details>
          <summary>{wording.text('files.report')}</summary>
          <Report report={report} summary={summary} />
        </details>
      )}
    </div>
  );
}
