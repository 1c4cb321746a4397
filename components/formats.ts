export interface Formats {
  number(value: number): string;
  size(bytes: number): string;
  duration(seconds: number): string;
  date(time: number): string;
}

const SIZES = ['kilobyte', 'megabyte', 'gigabyte'];

/** A staff view gives the language of its phrases, which is not the reader's where those fall back on English. */
export function formatsIn(language: string): Formats {
  const inUnits = (value: number, unit: string | undefined, options: Intl.NumberFormatOptions): string =>
    value.toLocaleString(language, { style: 'unit', unit, ...options });
  return {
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
