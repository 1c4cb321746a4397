import type { RecordClass } from '../authority/classify.ts';
import type { Where } from '../marc/read.ts';

export const REPORT_VERSION = 1;
/** Of each kind. A file with a million bibliographic records needs their count, not their list. */
export const MAX_REMARKS = 200;

export type RemarkKind = Exclude<RecordClass, 'authority' | 'deleted'> | 'damaged' | 'notice';

/** A record that was skipped, or something that the reader put right. */
export interface Remark {
  kind: RemarkKind;
  where: Where;
  message?: string;
}

export interface ImportReport {
  version: number;
  name: string;
  /** Of the stored file; absent from the report of a refused one. */
  fileId?: string;
  finishedAt: number;
  seconds: number;
  /** Everything met in the file, by kind. `authority` and `deleted` are stored, `notice` is not a record. */
  counts: Record<RecordClass | RemarkKind, number>;
  /** Records of this file that a later one in it replaced. */
  repeated: number;
  /** An earlier file of the same name or address was replaced. */
  replacedFile: boolean;
  /** What a file of changes did to the file that it was applied to. */
  changes?: { to: string; added: number; replaced: number; deleted: number };
  remarks: Remark[];
}

export function emptyReport(name: string): ImportReport {
  return {
    version: REPORT_VERSION,
    name,
    finishedAt: Date.now(),
    seconds: 0,
    counts: {
      authority: 0,
      deleted: 0,
      bibliographic: 0,
      classification: 0,
      holdings: 0,
      intermarc: 0,
      'no-heading': 0,
      damaged: 0,
      notice: 0,
    },
    repeated: 0,
    replacedFile: false,
    remarks: [],
  };
}

export function remark(report: ImportReport, kind: RemarkKind, where: Where, message?: string): void {
  const { counts, remarks } = report;
  if (++counts[kind] <= MAX_REMARKS) remarks.push({ kind, where, message });
  // The last notice is the one that says that a file is cut off, so it always has a place.
  else if (kind === 'notice') remarks[remarks.findLastIndex((other) => other.kind === kind)] = { kind, where, message };
}

/** The file was read, and holds nothing to store. */
export class RefusedError extends Error {
  override name = 'RefusedError';
  report: ImportReport;

  constructor(message: string, report: ImportReport) {
    super(message);
    this.report = report;
  }
}
