import text from '../../../assets/gallery.txt?raw';
import { parseLines } from '../../../lib/marc/lines.ts';
import type { Origin, StoredRecord } from '../../../lib/references/authority-index.ts';
import type { WorkbenchKey } from '../text.ts';

export interface Example {
  id: string;
  title: WorkbenchKey;
  group: WorkbenchKey;
  records: string;
}

export const GALLERY: Example[] = [...text.matchAll(/^# \[(\w+)\/(\w+)\]\r?\n((?:(?!# \[).*\r?\n)+)/gm)].map(
  ([, group, id = '', records = '']) => ({
    id,
    title: `workbench.gallery.${id}` as WorkbenchKey,
    group: `workbench.galleryGroup.${group}` as WorkbenchKey,
    records: `${records.replaceAll('\r', '').trim()}\n`,
  }),
);

/** All the examples as one file. */
export function galleryRecords(): StoredRecord[] {
  const origin: Origin = { id: 'gallery', kind: 'sample', name: 'Gallery' };
  return GALLERY.flatMap(({ records }) => parseLines(records)).map((record) => ({ record, origin }));
}
