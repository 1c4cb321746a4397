import type { Heading } from '../headings/heading.ts';
import { isScriptOf, languageTag, type MarkedText, markHeading, markProse, scriptOf } from '../headings/script.ts';
import type { Entry, Reference } from '../references/entry.ts';
import { CATALOGUES } from './catalogues.ts';
import { fill } from './fill.ts';
import { directionOf, type Language } from './languages.ts';
import { type GeneratedPhrase, generatedPhrase, phrasesFor, type Wording } from './wording.ts';

export interface Phrasing {
  phrase?: MarkedText;
  aside?: MarkedText;
  follows: boolean;
  /** Where the phrase came from. `foreign`: generated, because the written one is in another language. */
  winner: 'symbols' | 'note' | 'written' | 'foreign' | 'generated';
  generated?: GeneratedPhrase;
}

function isReadersLanguage(code: string | undefined, language: Language): boolean {
  const tag = languageTag(code);
  if (!tag) return true;
  // COMARC still codes Serbian as Serbo-Croatian.
  return tag === language.split('-')[0] || (code === 'scr' && language === 'sr');
}

/** A phrase with the mark that leads on to what follows it. */
export function asInstruction(phrase: string, wording: Wording): string {
  return /[.:：]$/.test(phrase) ? phrase : fill(phrasesFor(wording)['layout.instruction'] ?? '', { phrase });
}

/** A note that was written to follow "see" or "see also", after those words. */
function ledInto(note: MarkedText, symbol: Reference['symbol'], wording: Wording): MarkedText {
  return { ...note, text: `${asInstruction(generatedPhrase(wording, symbol, 'related').text, wording)} ${note.text}` };
}

export function wordNote({ text, language, continues }: Entry['notes'][number], wording: Wording): MarkedText {
  const note = markProse(text, language);
  return continues ? ledInto(note, continues, wording) : note;
}

/** Rules 4 and 5: which words introduce a reference. */
export function phraseReference(reference: Reference, wording: Wording, many = false): Phrasing {
  if (wording.set === 'symbols') return { follows: false, winner: 'symbols' };
  const { symbol, relation, target, written } = reference;
  const generated = generatedPhrase(wording, symbol, relation, { kind: target.kind, many });
  const language = generated.from === 'lc' || generated.from === 'fallback' ? 'en' : wording.language;
  const ours = { text: generated.text, lang: language, dir: directionOf(language) };
  const position =
    (language === wording.language && wording.own?.['layout.phrasePosition']) ||
    CATALOGUES[language]?.['layout.phrasePosition'];
  const follows = position === 'after';
  if (!written) return { phrase: ours, follows, winner: 'generated', generated };

  const theirs = markProse(written.text, written.language);
  const isReadable = isReadersLanguage(written.language, wording.language);
  if (written.isNote) {
    const phrase = written.continues && isReadable ? ledInto(theirs, symbol, wording) : theirs;
    return { phrase, aside: isReadable ? undefined : ours, follows: false, winner: 'note' };
  }
  if (isReadable) return { phrase: theirs, follows: false, winner: 'written' };
  return {
    phrase: ours,
    aside: { ...theirs, text: theirs.text.replace(/\s*:$/, '') },
    follows,
    winner: 'foreign',
    generated,
  };
}

/** Forms of one heading, with those in the reader's script first. */
export function inReadersScript(headings: Heading[], language: Language): Heading[] {
  if (headings.length < 2) return headings;
  const readers = headings.filter(({ text }) => isScriptOf(scriptOf(text), language));
  return readers.length === headings.length ? headings : [...new Set([...readers, ...headings])];
}

export function mark({ text, language }: Heading): MarkedText {
  return markHeading(text, language);
}

export function targetOf({ target, targetForms }: Reference, language: Language): Heading {
  return inReadersScript(targetForms, language)[0] ?? target;
}
