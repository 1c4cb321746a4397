import type { JSX } from 'preact';
import { describeWhere } from '../../lib/marc/items.ts';
import { type ImportReport, MAX_REMARKS, REPORT_VERSION, type RemarkKind } from '../../lib/store/report.ts';
import { saveBlob, withoutExtension } from './save.ts';
import { useWording, type Wording } from './wording.ts';

const SKIPPED: RemarkKind[] = ['damaged', 'no-heading', 'bibliographic', 'classification', 'holdings', 'intermarc'];

export const skippedCount = (report: ImportReport): number =>
  SKIPPED.reduce((sum, kind) => sum + report.counts[kind], 0);

/** One line of the report, with the places that it stands for. */
interface Line {
  label: string;
  count: string;
  places: string[];
}

function linesOf(report: ImportReport, { text, number }: Wording): Line[] {
  const counts = { ...report.counts, repeated: report.repeated };
  // A refused file loaded nothing, whatever it held.
  const stored = report.fileId ? (['authority', 'deleted', 'repeated'] as const) : [];
  return [...stored, ...SKIPPED, 'notice' as const]
    .filter((kind) => counts[kind] > 0)
    .map((kind) => {
      const places = report.remarks
        .filter((remark) => remark.kind === kind)
        .map(({ where, message }) => (message ? `${describeWhere(where)}: ${message}` : describeWhere(where)));
      if (places.length > 0 && counts[kind] > MAX_REMARKS) {
        places.push(text('files.report.more', { count: counts[kind] - places.length }));
      }
      return { label: text(`files.report.${kind}`), count: number(counts[kind]), places };
    });
}

/** What an import did, sentence by sentence. */
export function summaryOf(report: ImportReport, { text, counted }: Wording): string[] {
  const { name, counts, changes, replacedFile } = report;
  const skipped = skippedCount(report);
  const loaded = counts.authority + counts.deleted;
  // What concerns the whole file, such as a cut-off end, is noticed last.
  const notice = report.remarks.findLast(({ kind }) => kind === 'notice');
  return [
    changes ? text('files.changed', { name, ...changes }) : counted('files.loaded', loaded, { name }),
    replacedFile && text('files.replacedFile'),
    report.repeated > 0 && counted('files.repeated', report.repeated),
    skipped > 0 && counted('files.skipped', skipped),
    notice &&
      counted('files.notices', counts.notice, { where: describeWhere(notice.where), message: notice.message ?? '' }),
  ].filter((sentence) => typeof sentence === 'string');
}

export function Report({ report, summary }: { report: ImportReport; summary: string }): JSX.Element {
  const wording = useWording();
  const { text, date } = wording;
  const lines = linesOf(report, wording);
  const save = (): void => {
    const content = [
      text('files.report.title', { name: report.name }),
      `See Also import report, version ${REPORT_VERSION}`,
      date(report.finishedAt),
      summary,
      '',
      ...lines.flatMap(({ label, count, places }) => [`${label}: ${count}`, ...places.map((place) => `  ${place}`)]),
      '',
    ];
    saveBlob(new Blob([content.join('\n')], { type: 'text/plain' }), `${withoutExtension(report.name)}-report.txt`);
  };
  return (
    <div class="import-report">
      <ul>
        {lines.map(({ label, count, places }) => (
          <li key={label}>
            {places.length === 0 ? (
              <p>
                <span>{label}</span> <b>{count}</b>
              </p>
            ) : (
              <details>
                <summary>
                  <span>{label}</span> <b>{count}</b>
                </summary>
                {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
                <ul class="hint" tabIndex={0} aria-label={label}>
                  {places.map((place, i) => (
                    <li key={i}>{place}</li>
                  ))}
                </ul>
              </details>
            )}
          </li>
        ))}
      </ul>
      <button type="button" onClick={save}>
        {text('files.report.save')}
      </button>
    </div>
  );
}
