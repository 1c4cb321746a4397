import { MarcFileError } from '../marc/errors.ts';
import { readRecords } from '../marc/read.ts';
import type { MarcRecord } from '../marc/record.ts';
import { SourceUnavailable } from './unavailable.ts';

const NOT_MARC = 'The records in the reply are not MARC in XML.';

/** The records in a reply that should hold at least one. */
export async function readMarc(body: Uint8Array<ArrayBuffer>): Promise<MarcRecord[]> {
  const records: MarcRecord[] = [];
  const loadMarc8 = (): Promise<never> => Promise.reject(new SourceUnavailable(NOT_MARC));
  try {
    for await (const items of readRecords(new Blob([body]).stream(), { loadMarc8 })) {
      for (const item of items) if (item.kind === 'record') records.push(item.parse());
    }
  } catch (error) {
    if (!(error instanceof MarcFileError)) throw error;
  }
  if (records.length === 0) throw new SourceUnavailable(NOT_MARC);
  return records;
}
