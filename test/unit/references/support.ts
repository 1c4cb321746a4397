import { interpret } from '../../../lib/authority/interpret.ts';
import { parseLines } from '../../../lib/marc/lines.ts';
import { lookUp } from '../../../lib/references/look-up.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { wordEntries } from '../../../lib/wording/word-entry.ts';

// The records in these tests are model-written, in the line format.

export const stored = (records, id = 'file') =>
  records.map((record) => ({ record, origin: { id, kind: 'file', name: id } }));

const unindented = (text) => text.replace(/^[ \t]+/gm, '');
export const recordsIn = (text) => parseLines(unindented(text));
export const authorityIn = (text) => interpret(recordsIn(text)[0]);

export const texts = (items) => items.map(({ text }) => text);

/** Each reference of a popover as one line: phrase, the record's own words if they follow, symbol, target. */
export const linesOf = ({ groups }) =>
  groups.flatMap(({ phrase, aside, symbol, suppressed, targets }) =>
    targets.map(({ text, remark }) =>
      [
        phrase?.text,
        aside && `[${aside.lang}: ${aside.text}]`,
        symbol,
        text,
        remark && `{${remark}}`,
        suppressed && '(suppressed)',
      ]
        .filter(Boolean)
        .join(' '),
    ),
  );

export function lookingIn(index) {
  const entries = async (text, ask = {}) => (await lookUp(index, [{ ...ask, text }]))[0];
  const displays = async (text, { language = 'en', set = 'default', own, staff, ...ask } = {}) =>
    wordEntries(await entries(text, ask), { language, set, own }, { use: ask.use, staff });
  return {
    index,
    entries,
    displays,
    display: async (text, options) => (await displays(text, options))[0],
    references: async (text, options) => (await displays(text, options)).flatMap(linesOf),
    matches: async (text, options) =>
      (await displays(text, options)).map(({ match, heading }) => `${match}: ${heading.text}`),
  };
}

/** Look-ups in some files, of which the first ranks highest. */
export const file = (...contents) =>
  lookingIn(memoryIndex(contents.flatMap((text, at) => stored(recordsIn(text), `file ${at + 1}`))));

export const leader = (status = 'n', type = 'z') => `LDR 00000${status}${type}##a2200000n##4500`;
/** MARC 21's 008, with the kind of record at 09 and the kind of name at 32. */
export const fixed = (kind = 'a', name = 'a') => `008 260101nn#${kind}znnnaabn###########a#a${name}a#####d`;
export const unimarc = (language) => `100 ##$a20260101a${language}y50######ba0`;
export const IDREF = `${unimarc('fre')}\n801 #3$aFR$bAbes`;
