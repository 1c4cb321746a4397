import { audit } from '../../../lib/references/audit/audit.ts';
import type { Audit } from '../../../lib/references/audit/finding.ts';
import type { StoredRecord } from '../../../lib/references/authority-index.ts';
import { combineIndexes } from '../../../lib/references/combine.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import type { StoredFile } from '../../../lib/store/database.ts';
import { fileIndex } from '../../../lib/store/file-index.ts';
import { referencesTable } from '../../../lib/wording/export-references.ts';
import { type ExportFormat, writeTable } from '../../../lib/wording/export-table.ts';
import type { Wording } from '../../../lib/wording/wording.ts';

/** Loaded files, the highest in rank first, or else the records in the editor. */
export type Subject = { files: StoredFile[] } | { records: StoredRecord[] };

export interface Jobs {
  audit: [object, Audit];
  references: [{ wording: Wording; format: ExportFormat }, Blob];
}

export type Job<Kind extends keyof Jobs = keyof Jobs> = { [K in Kind]: { kind: K } & Jobs[K][0] }[Kind];

export interface Order {
  job: Job;
  subject: Subject;
  /** Oldest first. */
  batches: ReadableStream<StoredRecord[]>;
}

async function* recordsIn(batches: Order['batches']): AsyncGenerator<StoredRecord> {
  const reader = batches.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield* next.value;
}

async function carryOut({ job, subject, batches }: Order): Promise<Audit | Blob> {
  if (job.kind === 'audit') return audit(recordsIn(batches));
  const index =
    'files' in subject ? combineIndexes(subject.files.map(fileIndex)) : memoryIndex(subject.records.toReversed());
  return new Blob([...writeTable(await referencesTable(recordsIn(batches), index, job.wording), job.format)]);
}

self.onmessage = ({ data }: MessageEvent<Order>): void => {
  carryOut(data).then(
    (value) => self.postMessage({ value }),
    ({ message }: Error) => self.postMessage({ error: message }),
  );
};
