import english from '../../assets/phrases/staff/files.json' with { type: 'json' };
import type { Values } from '../../lib/wording/fill.ts';
import { type Formats, formatsIn } from '../formats.ts';
import { type Text, useStaffMarks, useText } from '../text.ts';

export interface Wording extends Formats {
  /** For the element around the phrases. */
  marks: { lang: string; dir: 'ltr' | 'rtl' };
  text: Text<keyof typeof english>;
  counted(
    key: 'files.loaded' | 'files.notices' | 'files.repeated' | 'files.skipped' | 'files.records',
    count: number,
    values?: Values,
  ): string;
}

export function useWording(): Wording {
  const text = useText(english);
  const marks = useStaffMarks('files.title');
  return {
    ...formatsIn(marks.lang),
    marks,
    text,
    counted: (key, count, values) => text(count === 1 ? `${key}.one` : `${key}.other`, { ...values, count }),
  };
}
