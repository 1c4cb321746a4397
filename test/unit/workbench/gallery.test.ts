import { describe, expect, test } from 'vitest';
import english from '../../../assets/phrases/staff/workbench.json' with { type: 'json' };
import { indexSource } from '../../../components/popover/index-source.ts';
import { cellOf } from '../../../components/workbench/phrases/matrix.ts';
import { PSEUDO_PHRASES } from '../../../components/workbench/pseudo.ts';
import { GALLERY, galleryRecords } from '../../../components/workbench/records/gallery.ts';
import { involvedIn } from '../../../components/workbench/records/involved.ts';
import { readText } from '../../../components/workbench/records/read-text.ts';
import { CARD_STATES, QUERY_STATES } from '../../../components/workbench/states/states.ts';
import { TRACED_RELATIONS } from '../../../lib/authority/relations.ts';
import { memoryIndex } from '../../../lib/references/memory-index.ts';
import { ENGLISH } from '../../../lib/wording/catalogues.ts';
import { phraseReference } from '../../../lib/wording/phrase-reference.ts';
import { phraseFault } from '../../../lib/wording/wording-file.ts';
import { loadMarc8 } from '../marc/support.ts';
import { stored } from './support.ts';

const READER = { language: 'en', set: 'default' } as const;
const sorted = (values: unknown[]) => [...new Set(values)].filter(Boolean).sort();

describe('the gallery', () => {
  test.each(GALLERY)('$id has a title and reads without a fault', async ({ title, group, records }) => {
    expect(Object.keys(english)).toEqual(expect.arrayContaining([title, group]));
    const read = await readText(records, loadMarc8);
    expect([read.problems, read.records.length]).toEqual([[], records.split('\n\n').length]);
  });

  test('covers every relation, source of a reference, suppression, phrasing and dialect', async () => {
    const uses = [undefined, 'subject'] as const;
    const involved = await Promise.all(
      GALLERY.flatMap(({ records }) => uses.map((use) => involvedIn(stored(records), use))),
    );
    const references = involved.flat().flatMap(({ entries }) => entries.flatMap((entry) => entry.references));
    const evidence = references.flatMap((reference) => reference.evidence);
    expect(sorted(references.map(({ relation, suppression }) => !suppression && relation))).toEqual(
      sorted([...TRACED_RELATIONS, 'replacement', 'subjectHeading']),
    );
    expect(sorted(evidence.map(({ kind }) => kind))).toEqual([
      'complex',
      'replacement',
      'subjectUsage',
      'traced',
      'tracing',
    ]);
    expect(sorted(references.map(({ suppression }) => suppression?.reason))).toEqual(['code', 'target', 'use']);
    expect(sorted(references.map((each) => phraseReference(each, READER).winner))).toEqual([
      'foreign',
      'generated',
      'note',
      'written',
    ]);
    expect(sorted(evidence.map(({ from }) => from.authority.dialect))).toEqual([
      'COMARC',
      'GND',
      'MARC 21',
      'RUSMARC',
      'UNIMARC',
    ]);
  });
});

test.each([
  ['see', CARD_STATES.see, [{ groups: [{ symbol: '>' }] }]],
  ['history', CARD_STATES.history, [{ timeline: [[{}], [{ isPresent: true }], [{}]] }]],
  ['note', CARD_STATES.note, [{ groups: [{ isNote: true }] }]],
  ['written', CARD_STATES.written, [{ groups: [{ aside: { lang: 'fr' } }] }]],
  ['partial', CARD_STATES.partial, [{ match: 'partial' }]],
  ['candidates', CARD_STATES.candidates, [{}, {}]],
  ['undifferentiated', CARD_STATES.undifferentiated, [{ undifferentiated: true }]],
  ['staff', CARD_STATES.staff, [{ groups: [{ suppressed: true }] }]],
  ['nothing', CARD_STATES.nothing, []],
  ['query', QUERY_STATES.query, [{ groups: [{ symbol: '>' }] }]],
])('the state %s shows what its caption says', async (_, state, displays) => {
  const source = indexSource(memoryIndex(galleryRecords()), READER, 'staff' in state);
  expect(await source.lookUp(state.ask, false)).toMatchObject({ displays });
});

test('the pseudo-language brackets and lengthens every phrase, and keeps its placeholders', () => {
  expect(PSEUDO_PHRASES['popover.source']).toBe('[Šööûûŕçéé: {name}]');
  for (const key of Object.keys(ENGLISH)) expect(phraseFault(key, PSEUDO_PHRASES[key])).toBeUndefined();
});

test.each([
  [undefined, 'later', { language: 'fr', set: 'default' }, 'seeAlso', 'many'],
  ['plain', 'employer', { language: 'fr', set: 'default' }, 'see', 'one'],
  ['general', 'employer', { language: 'fr', set: 'default' }, 'seeAlso', 'many'],
  ['english', 'later', { language: 'fr', set: 'lc' }, 'seeAlso', 'one'],
  ['own', 'later', { language: 'fr', set: 'default', own: { 'seeAlso.later': 'Puis' } }, 'seeAlso', 'one'],
] as const)('the matrix marks a cell as %s', (mark, relation, wording, kind, form) => {
  expect(cellOf(relation, wording, { kind, form }).mark).toBe(mark);
});
