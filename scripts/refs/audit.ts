import { audit } from '../../lib/references/audit/audit.ts';
import type { Audit } from '../../lib/references/audit/finding.ts';
import { findingsTable } from '../../lib/wording/export-findings.ts';
import { EXPORT_VERSION, writeTable } from '../../lib/wording/export-table.ts';
import { describeFinding, reportLines } from '../../lib/wording/findings.ts';
import type { Call } from './call.ts';
import { recordsOf } from './files.ts';
import { print } from './streams.ts';

function asJson({ records, findings }: Audit): string {
  const described = findings.map((finding) => ({ ...finding, message: describeFinding(finding) }));
  return JSON.stringify({ format: 'see-also-audit', version: EXPORT_VERSION, records, findings: described });
}

export async function auditFiles(call: Call): Promise<void> {
  const result = await audit(recordsOf(call));
  if (result.findings.length > 0) process.exitCode = 1;
  if (call.export) await print(writeTable(findingsTable(result.findings), call.export));
  else await print([`${call.json ? asJson(result) : [...reportLines(result)].join('\n')}\n`]);
}
