import { memoryIndex } from '../../lib/references/memory-index.ts';
import { referencesTable } from '../../lib/wording/export-references.ts';
import { type ExportFormat, writeTable } from '../../lib/wording/export-table.ts';
import type { Wording } from '../../lib/wording/wording.ts';
import type { Call } from './call.ts';
import { recordsOf } from './files.ts';
import { print } from './streams.ts';

export async function exportReferences(call: Call, format: ExportFormat, wording: Wording): Promise<void> {
  const records = await Array.fromAsync(recordsOf(call));
  await print(writeTable(await referencesTable(records, memoryIndex(records.toReversed()), wording), format));
}
