import { addressOf, pattern } from './addresses.ts';
import { type Collector, collectorFor } from './collector.ts';
import { findByRules, findLinks } from './finders.ts';
import { findLabelled } from './labelled-rows.ts';
import { labelReader } from './labels.ts';
import { attachIdentifiers, findHinted } from './linked-data.ts';
import type { CataloguePage, FoundHeading } from './page.ts';
import { elementAt, placesOf, readText, type Span, select } from './page-text.ts';
import type { Knowledge, Sign } from './profile.ts';
import { queryLinePlace, readQuery } from './query.ts';
import { searchFor } from './search.ts';
import { findSearchForm } from './search-form.ts';

/** A failed search may go on to suggest other books, but not with more headings than this. */
const SUGGESTIONS = 50;

const inPageOrder = (a: Span, b: Span): number => a.start - b.start;

/** Shops, blogs and encyclopedias name authors too, so an unknown system needs several signs of a library. */
function looksLikeCatalogue({ page, knowledge, headings }: Collector): boolean {
  const { document, text } = page;
  const places = {
    text,
    title: document.title + document.URL.replace(/\?.*/, ''),
    headings: headings
      .map((heading) => `${heading.use}, by ${heading.foundBy}: ${heading.text}\t${addressOf(heading.link)}\n`)
      .join(''),
  };
  let score = 0;
  for (const { within, sign, weight } of knowledge.conventions.librarySigns) {
    if (within === 'markup' ? select(document, sign).length : pattern(sign).test(places[within])) score += weight;
  }
  return score >= 1;
}

/** Reads a page's headings and query. It changes nothing and causes no layout. */
export function readPage(document: Document, knowledge: Knowledge): CataloguePage {
  const steps = readInSteps(document, knowledge);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** The same in steps, between which the page can have its turn. One of them gives the headings that profiles find. */
export function* readInSteps(
  document: Document,
  knowledge: Knowledge,
): Generator<Pick<FoundHeading, 'text' | 'use'>[] | undefined, CataloguePage> {
  const { conventions, profiles } = knowledge;
  const url = new URL(document.URL);
  const shows = (signs: Sign[] = []): boolean =>
    signs.some(
      ({ markup, path = '' }) =>
        pattern(path).test(url.pathname + url.search) && (!markup || select(document, markup).length > 0),
    );
  const locals = profiles.filter(({ origin }) => origin === url.origin);
  const system = profiles.find(({ origin, recognise }) => !origin && shows(recognise));
  const applying = system ? [...locals, system] : locals;

  const page = readText(document, conventions);
  yield;
  const collector = collectorFor(page, knowledge, system?.ignore);
  for (const { headings, id } of applying) findByRules(collector, headings, id, true);
  yield collector.headings.toSorted(inPageOrder);
  const readLabel = labelReader(knowledge, page.text);
  const nameLabels = findLabelled(collector, readLabel);
  yield;
  findLinks(collector, readLabel);
  yield;
  findByRules(collector, conventions.headings, 'markup', false);
  findHinted(collector);
  placesOf(page, conventions.title).forEach(collector.passOver);
  findByRules(collector, conventions.layouts, 'layout', false);
  const headings = collector.headings.sort(inPageOrder);
  yield;
  attachIdentifiers(collector);

  const form = findSearchForm(document, conventions, readLabel);
  const isRecord = shows(system?.record);
  const stated = isRecord ? undefined : readQuery(page, conventions, system, form);
  // A page that searches by script may leave the query nowhere but in the box. Only a failure shows that it was sent.
  const typed = !isRecord && form?.input.value.trim();
  const [first] = headings;
  const apology =
    (stated || typed) && !headings[SUGGESTIONS]
      ? [...page.text.slice(0, first?.start).toLowerCase().matchAll(pattern(conventions.noResults, 'g'))].find(
          ({ index }) => !elementAt(page, index)?.closest(conventions.notMessage),
        )
      : undefined;
  const noResults = shows(system?.noResults) || !!apology;
  const asked = stated ?? (noResults && typed ? { text: typed, inAddress: false } : undefined);
  // A record page may keep the query that led to it in its search box. A list repeats its labels, and a record does not.
  const labelCount = new Set(nameLabels).size;
  const repeats = labelCount * 2 <= nameLabels.length && labelCount > 0;
  const isResults = shows(system?.results) || asked?.inAddress || repeats || (asked && !labelCount);
  const kind = isRecord ? 'record' : isResults ? 'results' : first ? 'record' : 'other';
  const start = apology?.index ?? first?.start;
  const results = start === undefined ? start : { start, end: headings.at(-1)?.end ?? start };
  const before = kind === 'results' && queryLinePlace(page, conventions, system, results);
  const rule = applying.find(({ search }) => search)?.search;
  return {
    profile: applying[0]?.name,
    get isCatalogue() {
      return applying.length > 0 || (kind !== 'other' && looksLikeCatalogue(collector));
    },
    kind,
    headings: headings.map((heading) => ({
      text: heading.text,
      use: heading.use,
      range: page.rangeOf(heading),
      identifiers: [...new Set(heading.identifiers)],
      foundBy: heading.foundBy,
    })),
    query:
      asked && before && /\p{L}/u.test(asked.text)
        ? { text: asked.text, use: asked.use, noResults, before }
        : undefined,
    search: (heading, use) =>
      searchFor(
        { document, conventions, headings, rule, form, isResults: noResults || repeats || !first },
        heading,
        use,
      ),
  };
}
