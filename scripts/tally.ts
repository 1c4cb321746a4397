export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** The part of Vitest's JSON report that is counted. */
export interface Report {
  testResults: { status: string; assertionResults: { status: string }[] }[];
}

/** Counts a run's tests. A file that fails outside any test, in an import or a hook, is one failure; so is such a run. */
export function tally({ testResults }: Report, succeeded: boolean): Tally {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const file of testResults) {
    const statuses = file.assertionResults.map(({ status }) => status);
    if (file.status === 'failed' && !statuses.includes('failed')) counts.failed++;
    for (const status of statuses) counts[status === 'passed' || status === 'failed' ? status : 'skipped']++;
  }
  if (!succeeded) counts.failed ||= 1;
  return counts;
}
