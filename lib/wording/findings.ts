import english from '../../assets/phrases/staff/audit.json' with { type: 'json' };
import type { Audit, CitedRecord, Finding } from '../references/audit/finding.ts';
import { fill, type Values } from './fill.ts';

export { english as AUDIT_PHRASES };

type SayAudit = (key: keyof typeof english, values?: Values) => string;

const inEnglish: SayAudit = (key, values) => fill(english[key], values);

export function describeFinding({ fault, record, other, ...found }: Finding, say: SayAudit = inEnglish): string {
  const cite = ({ heading, number }: CitedRecord): string =>
    number ? say('audit.cited', { heading, number }) : say('audit.citedWithoutNumber', { heading });
  const { tag, traced, code = '', otherCode = '', note = '' } = found;
  const field = `${tag} ${code}`.trim();
  const values = { record: cite(record), other: other ? cite(other) : '', tag, field, traced, code, otherCode, note };
  return say(`audit.fault.${fault}`, values);
}

export function summaryOf({ records, findings }: Audit, say: SayAudit = inEnglish): string {
  return say(findings.length > 0 ? 'audit.summary' : 'audit.clean', { records, findings: findings.length });
}

/** The findings for a person to read, grouped by kind. */
export function* reportLines(audit: Audit): Generator<string> {
  for (const [kind, findings] of Map.groupBy(audit.findings, ({ kind }) => kind)) {
    yield inEnglish('audit.group', { kind: inEnglish(`audit.kind.${kind}`), count: findings.length });
    yield inEnglish(`audit.advice.${kind}`);
    for (const each of findings) yield `  ${describeFinding(each)}`;
    yield '';
  }
  yield summaryOf(audit);
}
