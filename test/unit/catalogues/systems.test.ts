import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { OWN_TAG } from '../../../lib/catalogues/page.ts';
import { readPage } from '../../../lib/catalogues/read-page.ts';
import { SYSTEMS } from '../../../lib/catalogues/systems.ts';
import { documentOf, fixturePages, knowledge, listed, read, searched } from './pages.ts';

const NAME = 'name: Twain, Mark, 1835-1910';

/** Each system's searches for the name "Harte, Bret" and the subject "Rivers -- Maps", from its record pages. */
const SEARCHES = {
  koha: [
    '/cgi-bin/koha/opac-search.pl?idx=au&q=Harte, Bret&branch_group_limit=branch:EAST',
    '/cgi-bin/koha/opac-search.pl?idx=su&q=Rivers Maps&branch_group_limit=branch:EAST',
  ],
  aspen: [
    '/Search/Results?lookfor=Harte, Bret&searchIndex=Author&searchSource=local',
    '/Search/Results?lookfor=Rivers Maps&searchIndex=Subject&searchSource=local',
  ],
  vufind: [
    '/find/Search/Results?lookfor=Harte, Bret&type=Author&lng=fi',
    '/find/Search/Results?lookfor=Rivers Maps&type=Subject&lng=fi',
  ],
  blacklight: [
    '/books/catalog?search_field=creator&q=Harte, Bret&locale=de',
    '/books/catalog?search_field=subject&q=Rivers Maps&locale=de',
  ],
  evergreen: [
    '/eg/opac/results?query=Harte, Bret&qtype=author&locg=4',
    '/eg/opac/results?query=Rivers Maps&qtype=subject&locg=4',
  ],
  primo: [
    '/discovery/search?query=creator,contains,Harte Bret&vid=01X:MAIN&lang=fr',
    '/discovery/search?query=sub,contains,Rivers Maps&vid=01X:MAIN&lang=fr',
  ],
  'primo-nde': [
    '/nde/search?query=creator,contains,Harte Bret&mode=advanced&vid=01X:NDE',
    '/nde/search?query=sub,contains,Rivers Maps&mode=advanced&vid=01X:NDE',
  ],
  encore: [
    '/iii/encore/search/C__SHarte, Bret__Orightresult__U?lang=eng&suite=def',
    '/iii/encore/search/C__SRivers Maps__Orightresult__U?lang=eng&suite=def',
  ],
  bibliocommons: ['/v2/search?query=Harte, Bret&searchType=author', '/v2/search?query=Rivers Maps&searchType=subject'],
  webpac: ['/search~S2/?searchtype=a&searcharg=Harte, Bret', '/search~S2/?searchtype=d&searcharg=Rivers Maps'],
  polaris: [
    '/polaris/search/searchresults.aspx?type=Keyword&term=Harte, Bret&by=AU&ctx=3.1033.0.0.6',
    '/polaris/search/searchresults.aspx?type=Keyword&term=Rivers Maps&by=SU&ctx=3.1033.0.0.6',
  ],
  enterprise: [
    '/client/en_GB/east/search/results?qu=Harte, Bret&rt=false|||AUTHOR|||Author&te=ILS',
    '/client/en_GB/east/search/results?qu=Rivers Maps&rt=false|||SUBJECT|||Subject&te=ILS',
  ],
  worldcat: ['/fr/search?q=au:Harte, Bret', '/fr/search?q=su:Rivers Maps'],
  pica: ['/DB=2/LNG=DU/CMD?ACT=SRCHA&IKT=1004&TRM=Harte, Bret', '/DB=2/LNG=DU/CMD?ACT=SRCHA&IKT=8310&TRM=Rivers Maps'],
  dnb: ['/EN/list.html?t=Harte, Bret&key=all&v=plist', '/EN/list.html?t=Rivers Maps&key=all&v=plist'],
  'dnb-portal': ['/opac.htm?method=simpleSearch&query=Harte, Bret', '/opac.htm?method=simpleSearch&query=Rivers Maps'],
  sisis: [
    '/webOPACClient.east/search.do?methodToCall=quickSearch&Kateg=100&Content=Harte, Bret',
    '/webOPACClient.east/search.do?methodToCall=quickSearch&Kateg=902&Content=Rivers Maps',
  ],
  adis: ['form', 'form'],
  pmb: [
    '/opac_css/index.php?lvl=more_results&autolevel1=1&user_query=Harte, Bret&opac_view=2',
    '/opac_css/index.php?lvl=more_results&autolevel1=1&user_query=Rivers Maps&opac_view=2',
  ],
  bnf: ['/rechercher.do?motRecherche=Harte, Bret', '/rechercher.do?motRecherche=Rivers Maps'],
  cobiss: [
    '/cobiss/si/sl/bib/search?c=au=Harte, Bret*&db=cobib',
    '/cobiss/si/sl/bib/search?c=su=Rivers Maps*&db=cobib',
  ],
};

test('every profile file is in use', () => {
  const files = readdirSync(new URL('../../../assets/catalogues/systems', import.meta.url));
  expect(SYSTEMS.map(({ id }) => `${id}.json`).sort()).toEqual(files.sort());
});

/** Puts in markers and the query line as the content script does. */
function mark(document, page) {
  for (const { range } of page.headings.toReversed()) {
    const marker = document.createElement(OWN_TAG);
    marker.textContent = 'See also';
    const link = range.endContainer.parentElement.closest('a');
    if (link) link.after(marker);
    else range.endContainer.splitText(range.endOffset).before(marker);
  }
  page.query?.before.before(document.createElement(OWN_TAG));
}

describe.each(SYSTEMS)('$name', ({ id, name }) => {
  const pages = fixturePages(id);
  const pagesOf = (kind) => {
    const found = pages.filter((page) => page.kind === kind).map(({ html, url }) => read(html, url));
    expect(found).not.toEqual([]);
    return found;
  };

  test('a record gives its headings and the searches', () => {
    for (const page of pagesOf('record')) {
      expect(page).toMatchObject({ profile: name, isCatalogue: true, kind: 'record', query: undefined });
      expect(listed(page)).toEqual([NAME, 'series: Penguin classics', 'subject: Mississippi River -- Fiction']);
      expect([searched(page, 'Harte, Bret', 'name'), searched(page, 'Rivers -- Maps', 'subject')]).toEqual(
        SEARCHES[id],
      );
    }
  });

  test('results give their names and the query', () => {
    for (const page of pagesOf('results')) {
      expect(page).toMatchObject({ profile: name, kind: 'results' });
      expect([page.query.text, page.query.noResults]).toEqual(['samuel clemens', false]);
      expect(listed(page)).toEqual([NAME]);
      const isAbove = page.query.before.compareDocumentPosition(page.headings[0].range.startContainer) & 4;
      expect(isAbove).toBeTruthy();
    }
  });

  test('a failed search is seen to have failed', () => {
    for (const page of pagesOf('zero')) {
      expect(page).toMatchObject({ profile: name, kind: 'results', headings: [] });
      expect([page.query.text, page.query.noResults]).toEqual(['samuel clemens', true]);
    }
  });

  test('reading changes nothing, and our own elements change no reading', () => {
    for (const { html, url } of pages) {
      const document = documentOf(html, url);
      const summary = (page) => ({
        ...page,
        headings: page.headings.map((heading) => ({ ...heading, range: heading.range.toString() })),
        query: page.query && { ...page.query, before: elements.indexOf(page.query.before) },
        search: searched(page, 'Harte, Bret', 'name'),
      });
      const [markup, elements] = [document.body.outerHTML, [...document.querySelectorAll('*')]];
      const page = readPage(document, knowledge);
      const unmarked = summary(page);
      expect(document.body.outerHTML).toBe(markup);
      mark(document, page);
      expect(summary(readPage(document, knowledge))).toEqual(unmarked);
    }
  });
});
