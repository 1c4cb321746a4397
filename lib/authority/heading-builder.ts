import { type Heading, type HeadingKind, SUBDIVISION_MARK } from '../headings/heading.ts';

const NEEDS_CLEANING = /[^ -~]|<<| {2}/;
/** Most text beyond ASCII has none of these, and needs only composing. */
const HAS_MARKUP = /[^ -~\u00a1-\u167f\u1681-\u1fff\u3001-\ufe1f]|<<| {2}/;
const HAS_NON_SORTING = /[\u0098\u0088]|<</;
const NON_SORTING = /[\u0098\u0088][^\u009c\u0089]*[\u009c\u0089]|<<.*?>>/g;
/** Right-to-left data may have its closing comma first. The stop of a German ordinal stays: "Timotheusbrief, 1." */
const STRAY_MARKS = /^[,،]|[,;:،]$|(?<=[\d)])(?<!, \d\d?)\.$/g;
const IS_PLAIN = /^(?!,)[!-;=-~]+(?: [!-;=-~]+)*(?<![,;:.])$/;
const ABBREVIATED = /(?:^|[\s.,-])(?:\p{L}\p{M}*|etc|inc|ltd|co|corp|bros|dept|[js]r|st|cent|jh)\.$|\.\.$/iu;

/** Record text for display. Few fonts join the two ligature halves, so they become the one-piece tie. */
export function displayText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text.trim();
  if (!HAS_MARKUP.test(text)) return text.trim().normalize('NFC');
  return text
    .replace(/<<(.*?)>>/g, '$1')
    .replace(/[\u0080-\u009f\u200e\u200f\u202a-\u202e\u2066-\u2069]|\ufe21/g, '')
    .replaceAll('\ufe20', '\u0361')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** Joins two parts of a heading, supplying the punctuation only where the data has none. */
export function punctuate(before: string, mark: string, after: string): string {
  if (!before || !after) return before || after;
  if (mark === SUBDIVISION_MARK) return before + mark + after;
  const last = before.charAt(before.length - 1);
  const punctuated = ',،:;'.includes(last) || after.startsWith('(') || (mark === '. ' && '.-?!'.includes(last));
  return before + (punctuated ? ' ' : mark) + after;
}

/** Adds qualifiers in one pair of parentheses, unless the data brings its own. */
export function qualify(before: string, qualifiers: string[], separator: string): string {
  if (qualifiers.length === 0) return before;
  if (qualifiers.some((part) => part.startsWith('(') && !part.endsWith(')')) || qualifiers[0]?.startsWith('(')) {
    return `${before} ${qualifiers.join(' ')}`.trim();
  }
  const inside = qualifiers.map((part) => part.replace(/^\((.*)\)$|[\s,;:]+$/g, '$1')).join(separator);
  return `${before.replace(/,$/, '')} (${inside})`.trim();
}

/** Each form as it stands and, where it has non-sorting words, without them. */
function matchedForms(forms: string[]): string[] {
  if (!forms.some((form) => HAS_NON_SORTING.test(form))) return forms;
  const filed = forms.map((form) => form.replace(NON_SORTING, '')).filter((form, at) => form !== forms[at]);
  return [...forms, ...filed].map((form) => (form.includes('<<') ? displayText(form) : form));
}

/** `marked` is the punctuated heading with its non-sorting marks; `forms` are what it is matched by, if not that. */
export function buildHeading(kind: HeadingKind, marked: string, forms = [marked], language?: string): Heading {
  const text = IS_PLAIN.test(marked) ? marked : displayText(marked).replace(STRAY_MARKS, '');
  return { text, kind, forms: matchedForms(forms), language };
}

export type HeadingBuilder = typeof buildHeading;

/** A heading whose text is not fit to show. An import builds millions, and needs only their forms. */
export const headingToFile: HeadingBuilder = (kind, text, forms = [text], language) => ({
  text,
  kind,
  forms: matchedForms(forms),
  language,
});

/** A heading quoted in a sentence, without the sentence's punctuation. The stop of an abbreviation stays. */
export function quotedHeading(text: string): string {
  const heading = displayText(text)
    .replace(/\s*[,;:]$/, '')
    .replace(/\s*--(?!-)\s*/g, SUBDIVISION_MARK);
  return heading.endsWith('.') && !ABBREVIATED.test(heading) ? heading.slice(0, -1) : heading;
}
