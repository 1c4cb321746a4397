export interface BenchOptions {
  /** File sizes, in records. */
  records: number[];
  /** An empty folder that is deleted afterwards. */
  scratch: string;
}

export interface Target {
  atMost: number;
}

const format = (value: number): string =>
  value.toLocaleString('en', { maximumFractionDigits: value >= 100 ? 0 : value >= 10 ? 1 : 2 });

export function heading(text: string): void {
  console.log(`\n${text}`);
}

/** Prints a figure beside its target. A missed target makes the run exit with 1. */
export function figure(label: string, value: number, unit: string, target?: Target): void {
  const isMet = !target || value <= target.atMost;
  const verdict = target ? `target ${format(target.atMost)} or less: ${isMet ? 'met' : 'MISSED'}` : '';
  console.log(`  ${label.padEnd(52)}${format(value).padStart(10)} ${unit.padEnd(10)}${verdict}`.trimEnd());
  if (!isMet) process.exitCode = 1;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);
