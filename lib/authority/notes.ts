import { plainHeading } from '../headings/heading.ts';
import type { DataField } from '../marc/record.ts';
import type { Note, NoteReference } from './authority.ts';
import { displayText, punctuate, quotedHeading } from './heading-builder.ts';

/** The text of a note: its lettered subfields in order, with a mark between those that bring none. */
export function noteOf(field: DataField, separator = ' ', beforeA = separator): Note {
  let text = '';
  for (const { code, value } of field.subfields) {
    const part = (code === 'd' && isoDate(value.trim())) || displayText(value);
    if (code < 'a' || code === 'w' || !part) continue;
    text += (/[.,;:]$/.test(text) ? ' ' : text && (code === 'a' ? beforeA : separator)) + part;
  }
  return { tag: field.tag, text };
}

/** Whether some words tell the reader where to look. */
export function isInstruction(text: string): boolean {
  return /(?<!\p{L})(?:see|search|voir|siehe|véase|vedi|ver|zie|se|katso)(?!\p{L})/iu.test(text);
}

/** LC stores "subdivision Taxation under ..." and leaves "search also under" to the display. */
export function needsLead(text: string): boolean {
  return /^\p{Ll}/u.test(text) && !isInstruction(text.split(' ', 1)[0] ?? '');
}

/** "and", "et", "or under": words that join two headings and say nothing of their own. */
function isConnective(text: string): boolean {
  return text.split(' ').length <= 2 && text.length <= 10 && !/^\p{Lu}/u.test(text);
}

/**
 * The references of a complex note, in which text and headings alternate. Each heading takes the text
 * before it as its phrase. Where a sentence runs on past a heading, the whole note is the phrase.
 */
export function complexReferences(
  field: DataField,
  symbol: NoteReference['symbol'],
  codes: { text: string; heading: string },
): NoteReference[] {
  const found: { phrase: string; heading: string }[] = [];
  let phrase = '';
  let pending = '';
  let runsOn = false;
  for (const { code, value } of field.subfields) {
    const text = displayText(value);
    const last = found.at(-1);
    if (code === codes.text) pending = `${pending} ${text}`.trim();
    else if (code === 't' && last) last.heading = punctuate(last.heading, '. ', text);
    else if (code === codes.heading && text) {
      if (!last || !isConnective(pending)) {
        runsOn ||= last !== undefined && /^\p{Ll}/u.test(pending);
        phrase = pending;
      }
      pending = '';
      found.push({ phrase, heading: text });
    }
  }
  const whole = runsOn || !isConnective(pending) ? noteOf(field).text : undefined;
  return found.flatMap(({ phrase, heading }) =>
    // LC puts several examples in one subfield. A semicolon inside a qualifier is not between headings.
    heading.split(/(?<=\S); (?:and |or )?(?![^(]*\))/).map((text) => ({
      kind: 'complex',
      symbol,
      phrase: whole ?? (phrase || undefined),
      continues: needsLead(whole ?? phrase),
      target: plainHeading(quotedHeading(text)),
      field,
    })),
  );
}

/** "19831219..." as 1983-12-19. */
export function isoDate(text: string | undefined): string | undefined {
  const date = /^(\d{4})(\d\d)(\d\d)/.exec(text ?? '');
  return date && date[1] !== '0000' ? date.slice(1).join('-') : undefined;
}

/** The years of a period, from dates in any coded form. */
export function period(from: string | undefined, to: string | undefined): string | undefined {
  const [start, end] = [from, to].map((date) => /\d{4}/.exec(date ?? '')?.[0] ?? '');
  return start || end ? `${start}–${end}` : undefined;
}
