import { asciiDigits } from './fold.ts';

/** Years as written. An end that is open or unknown is undefined. */
export interface Span {
  start?: number;
  end?: number;
  /** The month and day of the start, which tell apart namesakes born in one year. */
  day?: string;
  /** Years of activity, not of life. */
  active?: boolean;
}

export interface Dates {
  spans: Span[];
  /** The first and last year in which someone dated only "18.." or "active 12th century" can have been born. */
  born?: [number, number];
}

/** A pattern that ignores case, within one that must not. */
function anyCase(pattern: string): string {
  return `(?:${pattern.replace(/(?<!\\)[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)})`;
}

// What could be a forename counts in lower case only: "Smith, John B., 1907-" keeps its initial.
const DIED = '(?:d\\.|died|gest\\.|m\\.|†)';
const ACTIVE = `(?:fl\\.|${anyCase('active')})`;
const ABOUT = anyCase('ca\\.|circa|approximately|approx\\.');
const LEAD = `(?:(?<![\\p{L}.])(?:${DIED}|${ACTIVE}|${ABOUT}|[bcfn]\\.|born|geb\\.|um)\\s*)`;
const BC = anyCase('b\\.\\s?c\\.?(?:e\\.)?|av\\. j\\.-c\\.?|v\\.\\s?chr\\.?');
const ERA = `(?:\\s*(?:${BC}|${anyCase('a\\.\\s?d\\.?|n\\.\\s?chr\\.?')}))`;
const MONTH = anyCase(
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?',
);
const DAY = `(?:\\s${MONTH}\\.?(?:\\s\\d\\d?(?!\\d)|(?=-|$)))`;
const ORDINAL = anyCase('st|nd|rd|th|\\.');
const NUMBER = '(?:\\d\\d\\.\\.|\\d{3}\\.(?=\\.|\\s*[-?)])|\\d\\d[Xx]{2}|v?\\d{1,4})';
const YEAR = `${LEAD}{0,3}${NUMBER}(?![\\d\\p{sc=Latin}])\\??${ERA}?(?:\\s${anyCase('or|ou')}\\s\\d{1,4}${ERA}?)?${DAY}?`;
const DASH = '(?<!-)[-‐–−](?!-)';
const DATES = new RegExp(
  `(?<![\\d\\p{sc=Latin}])(?:(${YEAR})(?:\\s?(${DASH})(?:\\s?(${YEAR}))?)?|(?<![\\p{L}\\p{M}])${DASH}(${YEAR}))`,
  'gu',
);
const CENTURY = new RegExp(
  `(?:, ?|(?<![A-Za-z])(?:${ACTIVE}|${ABOUT}) ){1,2}((\\d\\d?)${ORDINAL}(?:[-/](\\d\\d?)${ORDINAL})?) (?:century|cent\\b\\.?|jh\\b\\.?)(\\s*${BC})?`,
  'gi',
);
const [IS_DEATH, IS_ACTIVE, IS_BC] = [new RegExp(`^${DIED}`), new RegExp(`^${ACTIVE}`), new RegExp(`${BC}|v\\d`)];
const DAY_IN = new RegExp(`\\d\\S*\\s(${MONTH})\\.?\\s?(\\d*)`);
const VAGUE = /(\d\d)(?:\.\.|[Xx]{2})|(?<!\d)(\d{3})\.$/;
const DIGIT = /[\d\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/;
/** Most dates end a name as ", 1835-1910" or ", 1947-". An import reads those without the cost of `DATES`. */
const PLAIN_LIFE = /^(1\d{3})-([12]\d{3})?(\. .*|(?<=-) .*)?$/;

function yearIn(text: string | undefined): number | undefined {
  const digits = text && !VAGUE.test(text) && /\d+/.exec(text);
  return digits ? Number(digits[0]) : undefined;
}

/** A short number is a year only where something marks it as one: "Boeing 747" and "no. 1-3" have no dates. */
function isDate(text: string): boolean {
  return /\d{4}|\d\d(?:\.\.|[Xx]{2})|\d{3}\.?\??\s?[-‐–−]|[-‐–−]\s?\d{3}|[\p{L}†]/u.test(text);
}

/** Right-to-left headings often store their years in the order in which they are seen. */
function forward(span: Span): Span {
  const { start, end } = span;
  return start && end && end > 1000 && start > end ? { start: end, end: start } : span;
}

function spanOf(first: string | undefined, second: string | undefined): Span {
  const span = forward({ start: yearIn(first), end: yearIn(second) });
  const day = first && DAY_IN.exec(first);
  if (day) span.day = `${day[1]?.slice(0, 3).toLowerCase()}${day[2]}`;
  if (first && IS_ACTIVE.test(first)) span.active = true;
  return span;
}

/** Takes the dates out of a heading. A century stays, as a qualifier. */
export function takeDates(text: string): Dates & { rest: string } {
  const at = text.search(DIGIT);
  if (at < 0) return { rest: text, spans: [] };
  const life = at > 2 && text.startsWith(', ', at - 2) && PLAIN_LIFE.exec(text.slice(at));
  if (life && !DIGIT.test(life[3] ?? '')) {
    const span = { start: Number(life[1]), end: life[2] ? Number(life[2]) : undefined };
    return { rest: `${text.slice(0, at)} ${life[3] ?? ''}`, spans: [forward(span)] };
  }
  const spans: Span[] = [];
  let born: Dates['born'];
  const rest = asciiDigits(text)
    .replace(CENTURY, (whole, centuries: string, from: string, to?: string, bc?: string) => {
      if (!bc) born = [(Number(from) - 2) * 100, Number(to ?? from) * 100];
      return ` (${centuries} ${/jh/i.test(whole) ? 'Jh' : 'century'}${bc ?? ''})`;
    })
    .replace(DATES, (whole, first?: string, dash?: string, second?: string, only?: string) => {
      if (!isDate(whole)) return whole;
      const died = only ?? (first && !dash && IS_DEATH.test(first) ? first : undefined);
      const span = died ? { end: yearIn(died) } : spanOf(first, second);
      const vague = !died && !IS_BC.test(whole) && VAGUE.exec(first ?? '');
      if (vague) {
        const digits = vague[1] ?? vague[2] ?? '';
        born ??= [Number(digits.padEnd(4, '0')), Number(digits.padEnd(4, '9'))];
      }
      const last = spans.at(-1);
      // A page that drops punctuation prints "1835 1910".
      if (last?.start && last.end === undefined && !dash && text.includes(`${last.start} ${whole}`))
        last.end = span.start;
      else if (span.start !== undefined || span.end !== undefined) spans.push(span);
      return ' ';
    });
  return { rest, spans, born };
}
