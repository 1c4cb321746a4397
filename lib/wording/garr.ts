import designations from '../../assets/phrases/staff/relations.json' with { type: 'json' };
import type { Authority, NoteReference, Tracing } from '../authority/authority.ts';
import { particularsOf } from '../authority/interpret.ts';
import { isInstruction, needsLead, noteOf } from '../authority/notes.ts';
import type { Relation } from '../authority/relations.ts';
import { type MarkedText, markProse } from '../headings/script.ts';
import type { KnownRecord } from '../references/entry.ts';
import type { Display } from './display.ts';
import { asInstruction, inReadersScript, mark, wordNote } from './phrase-reference.ts';
import { generatedPhrase, phrasesFor, type Wording } from './wording.ts';

/** One line of a display in IFLA's Guidelines for Authority Records and References. */
export interface GarrLine extends MarkedText {
  area: 'heading' | 'parallel' | 'note' | 'phrase' | 'reference' | 'tracing' | 'cataloguersNote' | 'source' | 'number';
  symbol?: '=' | '<' | '<<' | '>' | '>>';
  /** What follows on the line: a phrase that stands after its heading, a remark, a tracing's codes. */
  after?: string;
}

/** The reference entry (0.3.2). With no references and a note, it is the general explanatory entry as a patron sees it. */
export function referenceEntry(display: Display, wording: Wording): GarrLine[] {
  const phrases = phrasesFor(wording);
  const references = display.groups.flatMap(({ symbol, phrase, aside, follows, suppressed, targets }): GarrLine[] => {
    const lead = [
      phrase && !follows && { ...phrase, text: asInstruction(phrase.text, wording) },
      aside && { ...aside, text: `[${aside.lang}] ${aside.text}` },
    ];
    return [
      ...lead.flatMap((line): GarrLine[] => (line ? [{ ...line, area: 'phrase' }] : [])),
      ...targets.map(({ text, lang, dir, remark }): GarrLine => {
        const after = [
          remark && `(${remark})`,
          follows && phrase?.text,
          suppressed && `[${phrases['popover.suppressed']}]`,
        ];
        return { area: 'reference', symbol, text, lang, dir, after: after.filter(Boolean).join(' ') || undefined };
      }),
    ];
  });
  return [
    { ...display.heading, area: 'heading' },
    ...display.notes.map((note): GarrLine => ({ ...note, area: 'note' })),
    ...references,
  ];
}

/** What a heading is to another, in a word or two. */
export function designationOf(relation: Relation, wording: Wording): string {
  return phrasesFor(wording)[`relation.${relation}`] ?? designations[`relation.${relation}`];
}

/** A tracing, followed by what it is to the heading (1.3.1.3), in the record's own words where it has some. */
function tracingLine(
  { role, heading, relation, phrase, remark, suppression, uses }: Tracing,
  wording: Wording,
): GarrLine {
  const written = phrase?.leadsTo === 'T' && !isInstruction(phrase.text) ? phrase.text.replace(/\s*:$/, '') : undefined;
  const remarks = [
    written ?? (relation !== 'related' && designationOf(relation, wording)),
    remark,
    uses && `$w/1: ${uses.join(', ')}`,
    suppression && `${phrasesFor(wording)['popover.suppressed']}: ${suppression.code}`,
  ].filter(Boolean);
  return {
    ...mark(heading),
    area: 'tracing',
    symbol: role === 'variant' ? '<' : '<<',
    after: remarks.length > 0 ? `[${remarks.join('; ')}]` : undefined,
  };
}

/** The authorised heading area of a reference record (0.3.2): each instruction phrase with its headings. */
function referenceLines(references: NoteReference[], { language }: Authority, wording: Wording): GarrLine[] {
  return [...Map.groupBy(references, ({ phrase }) => phrase).values()].flatMap((group) =>
    group.flatMap(({ phrase, continues, symbol, target }, at): GarrLine[] => {
      const lead = phrase
        ? wordNote({ text: phrase, language, continues: continues ? symbol : undefined }, wording)
        : markProse(generatedPhrase(wording, symbol, 'related').text);
      return [
        ...(at === 0 ? [{ ...lead, text: asInstruction(lead.text, wording), area: 'phrase' } as const] : []),
        ...(target ? [{ ...mark(target), area: 'reference', symbol } as const] : []),
      ];
    }),
  );
}

/**
 * A record in full: the authority record (0.3.1), the reference record (0.3.2) or the general explanatory
 * record (0.3.3). They have their areas in one order, and differ in which they fill.
 */
export function authorityRecord(
  { record, authority }: Pick<KnownRecord, 'record' | 'authority'>,
  wording: Wording,
): GarrLine[] {
  const { names, tracings, noteReferences, language, number } = authority;
  const { facts, cataloguersNotes, source } = particularsOf(record);
  const prose = (area: GarrLine['area'], texts: (string | undefined)[]): GarrLine[] =>
    texts.flatMap((text) => (text ? [{ ...markProse(text, language), area }] : []));
  const parallels = inReadersScript(
    names.map(({ heading }) => heading).filter((heading) => heading !== authority.heading),
    wording.language,
  );
  const complex = noteReferences.filter(({ kind }) => kind === 'complex');
  const [references, inNotes] = authority.status === 'reference' ? [complex, []] : [[], complex];
  const complexNotes = [...new Map(inNotes.map(({ field, symbol }) => [field, symbol]))].map(([field, symbol]) => {
    const note = noteOf(field);
    return { ...note, continues: needsLead(note.text) ? symbol : undefined };
  });
  const { compare } = new Intl.Collator(wording.language);
  const agencyAndRules = [source.agency, ...source.rules].filter(Boolean).join(' ; ');
  return [
    { ...mark(authority.heading), area: 'heading' },
    ...parallels.map((heading): GarrLine => ({ ...mark(heading), area: 'parallel', symbol: '=' })),
    ...[...complexNotes, ...authority.publicNotes].map(
      (note): GarrLine => ({ ...wordNote({ ...note, language: note.language ?? language }, wording), area: 'note' }),
    ),
    ...prose('note', facts),
    ...referenceLines(references, authority, wording),
    ...['variant', 'related'].flatMap((role) =>
      tracings
        .filter((tracing) => tracing.role === role)
        .sort((a, b) => compare(a.heading.text, b.heading.text))
        .map((tracing) => tracingLine(tracing, wording)),
    ),
    ...prose('cataloguersNote', cataloguersNotes),
    ...prose('source', [[agencyAndRules, source.date].filter(Boolean).join(', ')]),
    ...prose('number', [number]),
  ];
}

/** A display as plain text, with every area after the heading indented. */
export function garrText(lines: GarrLine[]): string {
  return lines
    .map(
      ({ area, symbol, text, after }) =>
        (area === 'heading' ? '' : '  ') + [symbol, text, after].filter(Boolean).join(' '),
    )
    .join('\n');
}
