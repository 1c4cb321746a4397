import { useContext } from 'preact/hooks';
import english from '../../assets/phrases/staff/files.json' with { type: 'json' };
import type { Values } from '../../lib/wording/fill.ts';
import { LocaleContext, type Text, useText } from '../text.ts';

export interface Wording {
  /** For the element around the phrases. */
  marks: { lang: string; dir: 'ltr' | 'rtl' };
  text: Text<keyof typeof english>;
  counted(
    key: 'files.loaded' | 'files.notices' | 'files.repeated' | 'files.skipped' | 'files.records',
    count: number,
    values?: Values,
  ): string;
  number(value: number): string;
  size(bytes: number): string;
  duration(seconds: number): string;
  date(time: number): string;
}

const SIZES = ['kilobyte', 'megabyte', 'gigabyte'];

export function useWording(): Wording {
  const text = useText(english);
  const locale = useContext(LocaleContext);
  // Numbers, dates and direction follow the phrases when those fall back on English.
  const { language, dir } = locale.phrases['files.title'] ? locale : ({ language: 'en', dir: 'ltr' } as const);
  const inUnits = (value: number, unit: string | undefined, options: Intl.NumberFormatOptions): string =>
    value.toLocaleString(language, { style: 'unit', unit, ...options });
  return {
    marks: { lang: language, dir },
    text,
    counted: (key, count, values) => text(count === 1 ? `${key}.one` : `${key}.other`, { ...values, count }),
    number: (value) => value.toLocaleString(language),
    size(bytes) {
      const step = bytes < 1e6 ? 0 : bytes < 1e9 ? 1 : 2;
      return inUnits(Math.max(1, bytes / 1000 ** (step + 1)), SIZES[step], { maximumFractionDigits: step });
    },
    duration: (seconds) =>
      seconds < 90
        ? inUnits(Math.max(1, Math.ceil(seconds)), 'second', { unitDisplay: 'long' })
        : inUnits(Math.round(seconds / 60), 'minute', { unitDisplay: 'long' }),
    date: (time) => new Date(time).toLocaleString(language, { dateStyle: 'medium', timeStyle: 'short' }),
  };
}
