import type { Authority, Tracing } from '../authority/authority.ts';
import { noteOf } from '../authority/notes.ts';
import { type MarkedText, markProse } from '../headings/script.ts';
import type { Display } from './display.ts';
import { fill } from './fill.ts';
import { inReadersScript, mark } from './phrase-reference.ts';
import { phrasesFor, type Wording } from './wording.ts';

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
    const introduce = (text: string): string =>
      /[.:：]$/.test(text) ? text : fill(phrases['layout.instruction'] ?? '', { phrase: text });
    const lead = [
      phrase && !follows && { ...phrase, text: introduce(phrase.text) },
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

function tracingLine({ role, heading, code, suppression }: Tracing, suppressed: string | undefined): GarrLine {
  const codes = [code?.replace(/\s*:$/, ''), suppression && `${suppressed}: ${suppression.code}`].filter(Boolean);
  return {
    ...mark(heading),
    area: 'tracing',
    symbol: role === 'variant' ? '<' : '<<',
    after: codes.length > 0 ? `[${codes.join('; ')}]` : undefined,
  };
}

/** The authority record (0.3.1), or for an explanatory record the general explanatory entry (0.3.3): the same areas, fewer filled. */
export function authorityRecord(authority: Authority, wording: Wording): GarrLine[] {
  const { names, tracings, noteReferences, source, language } = authority;
  const prose = (area: GarrLine['area'], texts: (string | undefined)[]): GarrLine[] =>
    texts.flatMap((text) => (text ? [{ ...markProse(text, language), area }] : []));
  const parallels = inReadersScript(
    names.map(({ heading }) => heading).filter((heading) => heading !== authority.heading),
    wording.language,
  );
  const complex = new Set(noteReferences.filter(({ kind }) => kind === 'complex').map(({ field }) => field));
  const suppressed = phrasesFor(wording)['popover.suppressed'];
  const agencyAndRules = [source.agency, ...source.rules].filter(Boolean).join(' ; ');
  return [
    { ...mark(authority.heading), area: 'heading' },
    ...parallels.map((heading): GarrLine => ({ ...mark(heading), area: 'parallel', symbol: '=' })),
    ...prose('note', [
      ...[...complex].map((field) => noteOf(field).text),
      ...authority.publicNotes.map(({ text }) => text),
      ...authority.facts,
    ]),
    ...['variant', 'related'].flatMap((role) =>
      tracings.filter((tracing) => tracing.role === role).map((tracing) => tracingLine(tracing, suppressed)),
    ),
    ...prose(
      'cataloguersNote',
      authority.cataloguersNotes.map(({ text }) => text),
    ),
    ...prose('source', [[agencyAndRules, source.date].filter(Boolean).join(', ')]),
    ...prose('number', [source.number]),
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
