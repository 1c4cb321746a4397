import type { Finding } from '../references/audit/finding.ts';
import type { Table } from './export-table.ts';
import { describeFinding } from './findings.ts';

const COLUMNS = [
  'kind',
  'heading',
  'number',
  'file',
  'tag',
  'traced',
  'code',
  'otherHeading',
  'otherNumber',
  'otherFile',
  'message',
] as const;

export function findingsTable(findings: Finding[]): Table<(typeof COLUMNS)[number]> {
  return {
    name: 'findings',
    columns: COLUMNS,
    rows: findings.map((finding) => {
      const { kind, record, tag, traced, code = '', other } = finding;
      return {
        kind,
        heading: record.heading,
        number: record.number ?? '',
        file: record.file,
        tag,
        traced,
        code,
        otherHeading: other?.heading ?? '',
        otherNumber: other?.number ?? '',
        otherFile: other?.file ?? '',
        message: describeFinding(finding),
      };
    }),
    line: ({ kind, message }) => `${kind}: ${message}`,
  };
}
