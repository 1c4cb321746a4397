/**
 * The faults of each kind. Kinds are in the order of a report: what misleads a reader first, and last
 * what any partial file has by the hundred.
 */
export const FAULTS = {
  contradiction: ['contradiction'],
  duplicate: ['duplicate'],
  variantIsOtherHeading: ['variantIsOtherHeading'],
  variantIsOwnHeading: ['variantIsOwnHeading'],
  missingNote: ['noNote', 'noteOmitsHeading', 'noRecordForNote'],
  unknownCode: ['unknownCode'],
  wrongTarget: ['targetIsOwnHeading', 'targetIsVariant', 'targetNotEstablished'],
  missingReciprocal: ['missingReciprocal'],
  oneWay: ['oneWay'],
  missingTarget: ['missingTarget'],
} as const;

export type FindingKind = keyof typeof FAULTS;
export type Fault = (typeof FAULTS)[FindingKind][number];

export const FINDING_KINDS = Object.keys(FAULTS) as FindingKind[];

export interface CitedRecord {
  heading: string;
  number?: string;
  file: string;
}

export interface Finding {
  kind: FindingKind;
  fault: Fault;
  /** The record in which the fault shows. */
  record: CitedRecord;
  /** The field at fault, and the heading in it. */
  tag: string;
  traced: string;
  code?: string;
  /** The tag of the note that the code promises. */
  note?: string;
  /** The second record involved, and its code for the first. */
  other?: CitedRecord;
  otherCode?: string;
}

export interface Audit {
  /** Those in force: neither deleted nor superseded. */
  records: number;
  /** By kind, then by heading. */
  findings: Finding[];
}
