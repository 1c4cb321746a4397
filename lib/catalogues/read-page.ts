import { pattern } from './addresses.ts';
import { type Collector, collectorFor } from './collector.ts';
import { findByRules, findSearchLinks } from './finders.ts';
import { findLabelled } from './labelled-rows.ts';
import { labelReader } from './labels.ts';
import { attachIdentifiers, findAuthorityLinks, findHinted } from './linked-data.ts';
import type { CataloguePage } from './page.ts';
import { readText, select } from './page-text.ts';
import type { Knowledge, Sign } from './profile.ts';
import { queryLinePlace, readQuery } from './query.ts';
import { searchFor } from './search.ts';
import { findSearchForm } from './search-form.ts';

/** Shops, blogs and encyclopedias name authors too, so an unknown system must show two signs of a library. */
function showsLibrarySigns({ page, knowledge, headings }: Collector): boolean {
  const { words, conventions } = knowledge;
  const { document } = page;
  const identity = `${document.title} ${document.URL.split('?')[0]}`;
  const holdings = new Set(page.text.match(pattern(words.holdings, 'gimu'))?.map((word) => word.trim()));
  const signs = [
    pattern(words.library).test(identity),
    pattern(words.catalogue).test(identity),
    /opac(?![ei])/i.test(identity),
    holdings.size > 0,
    holdings.size > 1,
    holdings.size > 0 && headings.some(({ link }) => link),
  ];
  return signs.filter(Boolean).length > 1 && !select(document, conventions.notCatalogue).length;
}

/** Reads a page's headings and query. It changes nothing and causes no layout. */
export function readPage(document: Document, knowledge: Knowledge): CataloguePage {
  const { conventions, words, profiles } = knowledge;
  const url = new URL(document.URL);
  const shows = (signs: Sign[] = []): boolean =>
    signs.some(
      ({ markup, path = '' }) =>
        pattern(path).test(url.pathname + url.search) && (!markup || select(document, markup).length > 0),
    );
  const locals = profiles.filter(({ origin }) => origin === url.origin);
  const system = profiles.find(({ origin, recognise }) => !origin && shows(recognise));
  const applying = system ? [...locals, system] : locals;

  const page = readText(document, conventions.unread);
  const readLabel = labelReader(words, page.text);
  const collector = collectorFor(page, knowledge, system?.ignore);
  for (const { headings, id } of applying) findByRules(collector, headings, id, true);
  findLabelled(collector, readLabel);
  findSearchLinks(collector);
  findByRules(collector, conventions.headings, 'markup', false);
  findAuthorityLinks(collector);
  findHinted(collector);
  const headings = collector.headings.sort((a, b) => a.start - b.start);
  attachIdentifiers(collector);

  const form = findSearchForm(document, conventions, readLabel);
  const asked = readQuery(page, conventions, system, form);
  const apology = headings.length ? undefined : pattern(words.noResults).exec(page.text)?.index;
  const noResults = shows(system?.noResults) || apology !== undefined;
  // A record page often keeps the query that led to it, but only a record has one title's worth of fields.
  const isRecord = shows(system?.record) || (!shows(system?.results) && headings.length > 0 && !asked);
  const kind = isRecord ? 'record' : asked || shows(system?.results) ? 'results' : 'other';
  const before = kind === 'results' && queryLinePlace(page, conventions, system, apology ?? headings[0]?.start);
  const rule = applying.find(({ search }) => search)?.search;
  return {
    profile: applying[0]?.name,
    isCatalogue: applying.length > 0 || (kind !== 'other' && showsLibrarySigns(collector)),
    kind,
    headings: headings.map((heading) => ({
      text: heading.text,
      use: heading.use,
      range: page.rangeOf(heading),
      identifiers: [...new Set(heading.identifiers)],
      foundBy: heading.foundBy,
    })),
    query: asked && before ? { ...asked, noResults, before } : undefined,
    search: (heading, use) => searchFor({ document, conventions, headings, rule, form }, heading, use),
  };
}
