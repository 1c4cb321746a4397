import { asciiDigits } from './fold.ts';

/** Years as written. An end that is open or unknown is undefined. */
export interface Span {
  start?: number;
  end?: number;
}

// Lower case only: "Smith, John B., 1907-" keeps its initial.
const DIED = '(?:d\\.|died|gest\\.|m\\.|†)';
const LEAD = `(?:(?<![\\p{L}.])(?:${DIED}|[bfn]\\.|born|geb\\.|ca?\\.|circa|approximately|approx\\.|um|fl\\.|active)\\s*)`;
const ERA = '(?:\\s*(?:B\\.\\s?C\\.(?:E\\.)?|A\\.\\s?D\\.|av\\. J\\.-C\\.|v\\. Chr\\.))';
const DAY = '(?:\\s(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\\.?\\s\\d\\d?(?!\\d))';
const NUMBER = '(?:\\d\\d\\.\\.|\\d{3}\\.(?=\\.|\\s*[-?)])|\\d\\d[Xx]{2}|v?\\d{1,4})';
const YEAR = `${LEAD}*${NUMBER}(?![\\d\\p{sc=Latin}])\\??(?:\\s(?:or|ou)\\s\\d{1,4})?${ERA}?${DAY}?`;
const DASH = '(?<!-)[-‐–−](?!-)';
const DATES = new RegExp(
  `(?<![\\d\\p{sc=Latin}])(?:(${YEAR})(?:\\s?(${DASH})(?:\\s?(${YEAR}))?)?|(?<![\\p{L}\\p{M}])${DASH}(${YEAR}))`,
  'gu',
);
const DIGIT = /[\d\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/;
/** Most dates end a heading as ", 1835-1910" or ", 1947-". An import reads those without the cost of `DATES`. */
const PLAIN_LIFE = /(?<=, )(\d{4})-(\d{4})?$/y;
const DEATH = new RegExp(`^${DIED}`);
const CENTURY = /,\s*(?:active |fl\. )?\d\d?(?:st|nd|rd|th)(?:[-/]\d\d?(?:st|nd|rd|th))? cent(?:ury|\.)/g;

function yearIn(text: string | undefined): number | undefined {
  const digits = text && !/\d\d(?:\.\.|[Xx]{2})|(?<!\d)\d{3}\.$/.test(text) && /\d+/.exec(text);
  return digits ? Number(digits[0]) : undefined;
}

/** A short number is a year only where something marks it as one: "Boeing 747" and "no. 1-3" have no dates. */
function isDate(text: string): boolean {
  return /\d{4}|\d\d(?:\.\.|[Xx]{2})|\d{3}\??\s?[-‐–−]|[-‐–−]\s?\d{3}|[\p{L}†]/u.test(text);
}

/** Takes the dates out of a heading. */
export function takeDates(text: string): { rest: string; spans: Span[] } {
  const spans: Span[] = [];
  const digitAt = text.search(DIGIT);
  if (digitAt < 0) return { rest: text, spans };
  PLAIN_LIFE.lastIndex = digitAt;
  const life = PLAIN_LIFE.exec(text);
  if (life) {
    spans.push({ start: Number(life[1]), end: life[2] ? Number(life[2]) : undefined });
    return { rest: `${text.slice(0, digitAt)} `, spans };
  }
  const rest = asciiDigits(text)
    .replace(CENTURY, (century) => ` (${century.replace(/active|fl\.|cent.*/g, '')})`)
    .replace(DATES, (whole, first?: string, dash?: string, second?: string, only?: string) => {
      if (!isDate(whole)) return whole;
      const died = only ?? (first && !dash && DEATH.test(first) ? first : undefined);
      const span = died ? { end: yearIn(died) } : { start: yearIn(first), end: yearIn(second) };
      const last = spans.at(-1);
      // A page that drops punctuation prints "1835 1910".
      if (last?.start && last.end === undefined && !dash && text.includes(`${last.start} ${whole}`))
        last.end = span.start;
      else if (span.start !== undefined || span.end !== undefined) spans.push(span);
      return ' ';
    });
  return { rest, spans };
}
