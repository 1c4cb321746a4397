import { useEffect, useState } from 'preact/hooks';
import type { HeadingUse } from '../../../lib/headings/use.ts';
import type { Origin, StoredRecord } from '../../../lib/references/authority-index.ts';
import { loadMarc8 } from '../../../lib/store/marc8-tables.ts';
import { useWorkbenchText } from '../text.ts';
import { useAsync } from '../use-async.ts';
import { type Example, GALLERY } from './gallery.ts';
import { type Involved, involvedIn } from './involved.ts';
import { MAX_TEXT_LENGTH, type Problem, readText } from './read-text.ts';

/** The records in the editor, which every tab works on. */
export interface Bench {
  text: string;
  /** Where the text is one of the gallery's, unchanged. */
  example?: Example;
  type(text: string): void;
  /** Puts other records in the editor, and sets aside what was typed there. */
  load(text: string): void;
  /** Brings back what `load` set aside. */
  restore?(): void;
  use?: HeadingUse;
  setUse(use: HeadingUse | undefined): void;
  /** Undefined until the text is first read. */
  read?: { records: StoredRecord[]; problems: Problem[]; involved: Involved[] };
}

/** The text outlives a reload of the tab, and nothing else. */
const DRAFT_KEY = 'workbench-records-1';

export function useBench(): Bench {
  const t = useWorkbenchText();
  const [{ text, typed }, setState] = useState<{ text: string; typed?: string }>(() => {
    const draft = sessionStorage.getItem(DRAFT_KEY) ?? undefined;
    const isOwn = !GALLERY.some(({ records }) => records === draft);
    return { text: draft ?? GALLERY[0]?.records ?? '', typed: isOwn ? draft : undefined };
  });
  const [use, setUse] = useState<HeadingUse>();
  const example = GALLERY.find(({ records }) => records === text);
  useEffect(() => {
    if (text.length <= MAX_TEXT_LENGTH) sessionStorage.setItem(DRAFT_KEY, text);
  }, [text]);

  const { value, error } = useAsync(async () => {
    const origin: Origin = { id: 'workbench', kind: example ? 'sample' : 'file', name: t('workbench.title') };
    const { records: read, problems } = await readText(text, loadMarc8);
    const records = read.map((record) => ({ record, origin }));
    return { records, problems, involved: await involvedIn(records, use) };
  }, [text, use]);

  return {
    text,
    example,
    type: (next) => setState({ text: next, typed: next }),
    load: (next) => setState((state) => ({ ...state, text: next })),
    restore: typed?.trim() && typed !== text ? () => setState({ text: typed, typed }) : undefined,
    use,
    setUse,
    read: error ? { records: [], problems: [{ message: error.message }], involved: [] } : value,
  };
}
