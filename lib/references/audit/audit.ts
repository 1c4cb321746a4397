import { fold } from '../../headings/fold.ts';
import type { StoredRecord } from '../authority-index.ts';
import { compareKeys } from '../key-order.ts';
import { conflictsIn } from './conflicts.ts';
import { type Audit, FINDING_KINDS, type Finding } from './finding.ts';
import { Links } from './links.ts';
import { Register } from './register.ts';
import { finding, summariesOf } from './summary.ts';

function inOrder(findings: Finding[]): Finding[] {
  const keyed = findings.map((each) => {
    const { kind, record, traced, tag, code } = each;
    const key = [fold(record.heading), record.heading, traced, tag, code, record.number].join('\0');
    return { each, rank: FINDING_KINDS.indexOf(kind), key };
  });
  return keyed.sort((a, b) => a.rank - b.rank || compareKeys(a.key, b.key)).map(({ each }) => each);
}

/** Finds the faults in some files' records, given oldest first. Each record is read once and kept as a summary. */
export async function audit(records: AsyncIterable<StoredRecord> | Iterable<StoredRecord>): Promise<Audit> {
  const summaries = await summariesOf(records);
  const register = new Register(summaries);
  const links = new Links(summaries, register);
  const findings = summaries.flatMap((record) => [
    ...conflictsIn(record, register),
    ...links.faultsOf(record),
    ...record.unknownCodes.map((tracing) => finding('unknownCode', record, tracing, undefined, { code: tracing.code })),
  ]);
  return { records: summaries.length, findings: inOrder(findings.filter((each) => each !== undefined)) };
}
