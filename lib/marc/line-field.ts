import { indicator } from './iso2709.ts';
import { fullLeader } from './items.ts';
import type { Field, Subfield } from './record.ts';

const BLANK_SIGNS = /[#_\\^□\u00a0]/g;
const INDICATOR = '[0-9a-z#_\\\\^□|]';
// The IFLA pages escape the dollar sign; OCLC writes ǂ, and Aleph two dollars.
const DELIMITER = `\\\\\\$(?=.*\\\\\\$)|(?<=^... ${INDICATOR}{2})\\\\\\$|\\$\\$|[$‡ǂ|\\x1f]`;
const DATA_FIELD = new RegExp(
  `^(\\d{3}|[A-Z][A-Z\\d]{2})(\\s*(?:${INDICATOR}\\s*){0,2}?)(${DELIMITER})(?= ?[a-zA-Z\\d])`,
);
// Connexion and Sierra leave out the first $a.
const IMPLIED_A = /^(\d{3})([ \t][\d#_\\^□ ]{2})[ \t]+(?=\S)/;
// COMARC's manuals print codes in bold with no delimiter, which pastes as "200 □1 7ba aFromm bErich f1900-1980".
const BARE_CODE = /^(?:[35-9][a-z\d]+ )*[a-z]\p{Lu}\p{Ll}/u;
const NEXT_BARE_CODE = / (?=[a-z][\p{Lu}\d]|[5789][a-z]{1,3}\d? )/gu;
const CONTROL_FIELD = /^(00\d|FMT|SYS)(?:[ \t](.*))?$/s;
const LABELLED_LEADER = /^(?:LDR|LEADER|LABEL|LAB|000)(?::|\b)(?![\s#_\\^□]*[$‡ǂ])[ \t]?(.*)$/i;
const BARE_LEADER = /^[\d #^]{5}[a-z][a-z\d][\w #^|\\]{3}[2 ]{2}[\d #^]{5}[\w #^|\\]{3}(?:45|$)[\w #^\\]{0,2}\s*$/;

function withBlanks(text: string): string {
  return text.replace(BLANK_SIGNS, ' ');
}

/** The fields in which a position has a meaning, so that blanks are written as signs. */
export function isFixedField(tag: string): boolean {
  return tag === '006' || tag === '007' || tag === '008';
}

export function leaderFrom(text: string): string {
  // Blanks may stand for the record length. Any others before the leader are stray.
  const trimmed = text.trimStart();
  return fullLeader(withBlanks(/^[a-z]/.test(trimmed) ? `     ${trimmed}` : trimmed));
}

export function readLeader(line: string): string | undefined {
  const labelled = LABELLED_LEADER.exec(line.trimStart());
  if (labelled) return leaderFrom(labelled[1] ?? '');
  return BARE_LEADER.test(line) || BARE_LEADER.test(line.trim()) ? leaderFrom(line) : undefined;
}

/** Perl's MARC::Record, and so Koha, prints each subfield on a line of its own, after an underscore in one column. */
export function withDelimiter(line: string): string {
  return line.charAt(7) === '_' ? line.replace(/^(\d{3} [\da-z #|]{2} | {7})_(?=[a-z\d][^$‡ǂ])/, '$1\x1f') : line;
}

export function startsField(line: string): boolean {
  return DATA_FIELD.test(line) || CONTROL_FIELD.test(line) || IMPLIED_A.test(line);
}

function unescaped(text: string): string {
  if (!text.includes('{')) return text;
  return text.replace(/\{(?:dollar|U\+([\dA-F]{4}))\}/g, (_, hex?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '$',
  );
}

/** `gap` is all between the tag and the first subfield. A lone indicator is the second only in that column. */
function indicators(gap: string): { ind1: string; ind2: string } {
  const written = gap.replace(/\s/g, '');
  const [first, second] = written.length === 1 && /^\s\s\S\s?$/.test(gap) ? [' ', written] : written;
  return { ind1: indicator(first), ind2: indicator(second) };
}

const PRICE = /^\d+(?:,\d{3})*\.\d\d(?![\d\\/.]\d|\w)|^\d{1,3}(?:,\d{3})+\b/;
const AMOUNT_IN_WORDS = /^[\d.]+[ -](?:[mb]illion|each|apiece)\b/;
const AMOUNT_IN_SENTENCE = /^\d+[.,;:)]+(?:\s|$)|^\d\d+\s+\S/;

/** `after` begins with a digit, which may as well be a subfield's code: "$5 a", "$9123", "$3028024567". */
function isPrice(before: string, after: string, isSpaced: boolean): boolean {
  if (PRICE.test(after) || AMOUNT_IN_WORDS.test(after)) return true;
  if (isSpaced && /^[1-8]\d\d?\b/.test(after)) return true;
  return /[\s(]$/.test(before) && AMOUNT_IN_SENTENCE.test(after);
}

/** Whether the sign between `before` and `after` opens a subfield, and is not a price, "Ke$ha" or a fill character. */
function opensSubfield(before: string, after: string, isSpaced: boolean): boolean {
  if (/^\d/.test(after)) return !isPrice(before, after, isSpaced);
  if (/^[a-z]/.test(after)) return !(isSpaced && /\p{L}$/u.test(before) && /^[a-z]{2}/.test(after));
  return /^[A-Z](?:\s|$)/.test(after) && /\s$/.test(before);
}

/** `text` begins with the first subfield's code. Only the sign that opened it is a delimiter in this field. */
function splitSubfields(text: string, delimiter: string): Subfield[] {
  const isSpaced = /^.\s/.test(text);
  const isCertain = delimiter !== '$' && delimiter !== '|';
  const parts: string[] = [];
  let before = '';
  for (const part of text.split(delimiter)) {
    // "$ a Text", with a stray space before the code
    const tidied = /^ [a-z\d] \S/.test(part) && (isCertain || /^ [a-z]/.test(part)) ? part.slice(1) : part;
    const opens = isCertain ? /^\S/.test(tidied) : opensSubfield(before.slice(-2), tidied, isSpaced);
    if (opens || !parts.length) parts.push(tidied.trimStart());
    else parts[parts.length - 1] += delimiter + part;
    before = part;
  }
  return parts.map((part) => ({ code: part.charAt(0), value: unescaped(part.slice(1).trim()) }));
}

/** Reads one field of the line format, its wrapped lines already joined. */
export function readField(line: string): Field | undefined {
  const data = DATA_FIELD.exec(line);
  const control = CONTROL_FIELD.exec(line);
  if (data && !(control && data[3] === '|' && data[1] !== '001')) {
    const [opening, tag = '', gap = '', delimiter = '$'] = data;
    return { tag, ...indicators(gap), subfields: splitSubfields(line.slice(opening.length).trimStart(), delimiter) };
  }
  if (control) {
    const [, tag = '', text = ''] = control;
    return { tag, value: unescaped(isFixedField(tag) ? withBlanks(text.trimStart()) : text.trim()) };
  }
  const implied = IMPLIED_A.exec(line);
  if (!implied) return undefined;
  const [opening, tag = '', gap = ''] = implied;
  const text = line.slice(opening.length);
  if ((gap.includes('□') || tag.startsWith('2')) && BARE_CODE.test(text) && !/[$‡ǂ]/.test(text)) {
    return { tag, ...indicators(gap), subfields: splitSubfields(text.replace(NEXT_BARE_CODE, '\x1f'), '\x1f') };
  }
  const delimiter = /[‡ǂ]|[$|](?=[a-z])/.exec(text)?.[0] ?? '$';
  return { tag, ...indicators(gap), subfields: splitSubfields(`a${text}`, delimiter) };
}

/** Whether a line could hardly be anything but a field. */
export function isEvidentField(line: string): boolean {
  return (
    /^\d/.test(line) &&
    (DATA_FIELD.test(line) || /^00[1358] \S+$|^008 \d{6}|^\d{3} (?:[\d#_\\□][#_\\□]|[#□]\d) /.test(line))
  );
}
