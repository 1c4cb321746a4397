import type { JSX } from 'preact';
import type { Audit, Finding, FindingKind } from '../../../lib/references/audit/finding.ts';
import { findingsTable } from '../../../lib/wording/export-findings.ts';
import { EXPORT_FORMATS, type ExportFormat, writeTable } from '../../../lib/wording/export-table.ts';
import { AUDIT_PHRASES, describeFinding, summaryOf } from '../../../lib/wording/findings.ts';
import { isolated } from '../../popover/parts.tsx';
import { useText } from '../../text.ts';
import { Paged } from '../controls.tsx';
import { useWorkbenchText } from '../text.ts';

const FINDINGS_SHOWN = 50;
/** A longer group starts closed, so that the kinds below it stay in view. */
const OPEN_UP_TO = 10;
/** What a sound extract from a larger file has too. */
const EXPECTED: FindingKind[] = ['oneWay', 'missingTarget'];

/** Keeps a right-to-left heading from drawing the number and tag beside it into its direction. */
function withIsolatedHeadings(finding: Finding): Finding {
  const { record, other, traced } = finding;
  return {
    ...finding,
    record: { ...record, heading: isolated(record.heading) },
    other: other && { ...other, heading: isolated(other.heading) },
    traced: isolated(traced),
  };
}

interface FindingsProps {
  audit: Audit;
  name: string;
  save(content: Blob, format: ExportFormat): void;
  /** Shows the records of a finding. */
  open?(finding: Finding): void;
}

export function Findings({ audit, name, save, open }: FindingsProps): JSX.Element {
  const t = useWorkbenchText();
  const say = useText(AUDIT_PHRASES);
  const { findings } = audit;
  return (
    <section class="card" id="findings">
      <div class="row">
        <div class="wb-grow">
          <h2>
            <bdi>{name}</bdi>
          </h2>
          <p role="status">{summaryOf(audit, say)}</p>
        </div>
        {findings.length > 0 &&
          EXPORT_FORMATS.map((format) => (
            <button
              key={format}
              type="button"
              onClick={() => save(new Blob([...writeTable(findingsTable(findings), format)]), format)}
            >
              {t(`workbench.audit.findingsAs.${format}`)}
            </button>
          ))}
      </div>
      {[...Map.groupBy(findings, ({ kind }) => kind)].map(([kind, group]) => (
        <details key={kind} class="wb-findings" data-kind={kind} open={group.length <= OPEN_UP_TO}>
          <summary>
            <b>{say(`audit.kind.${kind}`)}</b>{' '}
            <span class={EXPECTED.includes(kind) ? 'badge' : 'badge wb-flag'}>
              {t('workbench.number', { number: group.length })}
            </span>
          </summary>
          <p class="hint">{say(`audit.advice.${kind}`)}</p>
          <Paged items={group} step={FINDINGS_SHOWN}>
            {(shown) => (
              <ul>
                {shown.map((finding, at) => (
                  <li key={at}>
                    <span id={`${kind}-${at}`}>{describeFinding(withIsolatedHeadings(finding), say)}</span>
                    {open && (
                      <button
                        type="button"
                        class="wb-link"
                        aria-describedby={`${kind}-${at}`}
                        onClick={() => open(finding)}
                      >
                        {t('workbench.audit.open')}
                      </button>
                    )}
                  </li>
                ))}
              </ul>
            )}
          </Paged>
        </details>
      ))}
    </section>
  );
}
