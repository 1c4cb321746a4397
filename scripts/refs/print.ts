import type { Entry } from '../../lib/references/entry.ts';
import { visibleEntries } from '../../lib/references/look-up.ts';
import { detailsOf } from '../../lib/wording/details.ts';
import type { Display } from '../../lib/wording/display.ts';
import { type Explanation, explain } from '../../lib/wording/explain.ts';
import { fill } from '../../lib/wording/fill.ts';
import { garrText, referenceEntry } from '../../lib/wording/garr.ts';
import { wordEntry } from '../../lib/wording/word-entry.ts';
import { phrasesFor, type Wording } from '../../lib/wording/wording.ts';
import type { Call } from './call.ts';

export interface Result {
  query: string;
  entries: Entry[];
  /** The server that did not answer, so that no entries does not mean no references. */
  unavailable?: string;
}

const texts = (items: { text: string }[]): string[] => items.map(({ text }) => text);

function fullRecords(entry: Entry, wording: Wording): string[] {
  return detailsOf(entry, wording).records.map(({ garr }) => garrText(garr));
}

export function asJson({ query, entries, unavailable }: Result, wording: Wording, call: Call): string {
  const plain = visibleEntries(entries, call.explain).map((entry) => {
    const display = wordEntry(entry, wording, { use: call.use });
    const { names, links } = entry.history;
    return {
      heading: display.heading.text,
      match: display.match,
      references: display.groups.flatMap(({ symbol, phrase, aside, isNote, targets }) =>
        targets.map(({ text, remark }) => ({
          symbol,
          phrase: phrase?.text ?? '',
          target: text,
          written: aside && !isNote ? { phrase: aside.text, lang: aside.lang } : undefined,
          remark,
        })),
      ),
      variants: texts(display.variants),
      parallels: texts(display.parallels),
      notes: texts(display.notes),
      history: links.map(({ earlier, later }) => [names[earlier]?.heading.text, names[later]?.heading.text]),
      undifferentiated: display.undifferentiated,
      truncated: display.truncated,
      sources: display.origins.map(({ name }) => name),
      explanations: call.explain ? explain(entry, wording) : undefined,
      records: call.record ? fullRecords(entry, wording) : undefined,
    };
  });
  return JSON.stringify({ query, entries: plain, unavailable: unavailable && [unavailable] });
}

function explanationLines({ symbol, target, reasons, fields }: Explanation): string[] {
  return [
    `  ${symbol} ${target}`,
    ...fields.flatMap(({ record, number, origin, line, reasons }) => [
      `      ${record} (${[origin, number].filter(Boolean).join(', ')}): ${line}`,
      ...reasons.map((reason) => `        ${reason}`),
    ]),
    ...reasons.map((reason) => `      ${reason}`),
  ];
}

function entryLines(query: string, display: Display, wording: Wording): string[] {
  const phrases = phrasesFor(wording);
  const say = (key: string, values = {}): string => fill(phrases[`popover.${key}`] ?? '', values, wording.language);
  const section = (key: string, lines: string[]): string[] =>
    lines.length > 0 ? [`  ${say(key)}`, ...lines.map((line) => `    ${line}`)] : [];
  const steps = display.timeline.flatMap((step, at) =>
    step.map(({ heading, dates, change, isPresent }) => {
      const remarks = [dates, change !== 'rename' && say(change), isPresent && say('here')].filter(Boolean);
      return `${at + 1}. ${heading.text}${remarks.length > 0 ? ` [${remarks.join(', ')}]` : ''}`;
    }),
  );
  const cautions = [
    display.match === 'partial' && 'partial',
    display.undifferentiated && 'undifferentiated',
    display.truncated && 'truncated',
  ];
  return [
    garrText(referenceEntry(display, wording)),
    ...cautions.flatMap((key) => (key ? [`  ${say(key, { heading: query })}`] : [])),
    ...section('history', steps),
    ...section(
      'parallels',
      texts(display.parallels).map((text) => `= ${text}`),
    ),
    ...section(
      'variants',
      texts(display.variants).map((text) => `< ${text}`),
    ),
    `  ${say('source', { name: display.origins.map(({ name }) => name).join(', ') })}`,
  ];
}

export function asText({ query, entries, unavailable }: Result, wording: Wording, call: Call): string {
  const blocks = visibleEntries(entries, call.explain).map((entry) => {
    const explanations = call.explain ? explain(entry, wording).flatMap(explanationLines) : [];
    return [
      ...entryLines(query, wordEntry(entry, wording, { use: call.use, staff: call.explain }), wording),
      ...(explanations.length > 0 ? ['', ...explanations] : []),
      ...(call.record ? fullRecords(entry, wording).flatMap((record) => ['', record]) : []),
    ].join('\n');
  });
  const key = unavailable ? 'popover.unavailable' : blocks.length === 0 && 'popover.nothing';
  const status = key ? `  ${fill(phrasesFor(wording)[key] ?? '', { name: unavailable ?? '' })}\n` : '';
  return `${blocks.join('\n\n') || query}\n${status}`;
}
