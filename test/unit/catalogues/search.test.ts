import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readPage } from '../../../lib/catalogues/read-page.ts';
import { documentOf, fixturePages, knowledge, ORIGIN, read, searched } from './pages.ts';

const author = (href, text = 'Twain, Mark') => `<p>Author: <a href='${href}'>${text}</a></p>`;
const menu =
  '<select name="in"><option value="1">Everything<option value="2" selected>Title<option value="3">Author</select>';

describe('on an unknown system', () => {
  test("the page's own link is the model, without its paging", () => {
    const page = read(author('/east/find?lang=cy&q=au:"Twain, Mark"&page=3'));
    expect(searched(page, 'Harte, Bret', 'name')).toBe('/east/find?lang=cy&q=au:"Harte, Bret"');
  });

  test("the search form's address is next, with its hidden fields and the right index", () => {
    const page = read(
      `<form action="/find"><input type="hidden" name="branch" value="E">${menu}<input name="q"></form>`,
    );
    expect(searched(page, 'Harte, Bret', 'name')).toBe('/find?branch=E&in=3&q=Harte, Bret');
    expect(searched(page, 'Rivers', 'subject')).toBe('/find?branch=E&in=1&q=Rivers');
  });

  test('an address in the fragment is changed there', () => {
    const page = read(author('#/search?author=Twain, Mark&lang=de'), '/app#/record/7');
    expect(searched(page, 'Harte, Bret', 'name')).toBe('/app#/search?author=Harte, Bret&lang=de');
  });

  test('a failed search with no form is repeated with the heading', () => {
    const page = read('<p>No results</p>', '/east/s?lang=de&q=eric+blair&page=2');
    expect(searched(page, 'Orwell, George', 'name')).toBe('/east/s?lang=de&q=Orwell, George');
    expect(searched(read(author('/person/12'), '/item?id=7&q=twain'), 'Harte, Bret', 'name')).toBe('copy');
  });

  /** What the form posts when a name is searched for. */
  function posted(controls) {
    const document = documentOf(`<form method="post">${controls}</form>`);
    const { Event, FormData } = document.defaultView;
    vi.stubGlobal('Event', Event);
    onTestFinished(vi.unstubAllGlobals);
    let sent = [];
    document.addEventListener('submit', (event) => {
      event.preventDefault();
      sent = [...new FormData(event.target, event.submitter)].map((field) => field.join('='));
    });
    readPage(document, knowledge).search('Harte, Bret', 'name').submit();
    return sent.join('&');
  }

  const BOX = '<input name="q">';
  const button = (value, type = 'submit') => `<input type="${type}" name="do" value="${value}">`;
  const radio = (value, caption, checked = '') =>
    `<label><input type="radio" name="in" value="${value}" ${checked}> ${caption}</label>`;

  test.each([
    [`<button name="logout"></button>${menu}${BOX}<button name="go"></button>`, 'in=3&q=Harte, Bret&go='],
    [BOX + button('Clear') + button('New search') + button('Search'), 'q=Harte, Bret&do=Search'],
    [button('Suchen') + BOX + button('Vormerken'), 'do=Suchen&q=Harte, Bret'],
    [`${BOX}<input type="submit" name="SearchResults$Add" value="Add">${button('Go')}`, 'q=Harte, Bret&do=Go'],
    [BOX + button('Chwilio'), 'q=Harte, Bret&do=Chwilio'],
    [BOX + radio(1, 'Title', 'checked') + radio(2, 'Author'), 'q=Harte, Bret&in=2'],
    [`${BOX}<input name="title" value="Cuckoo"><input name="size" value="20">`, 'q=Harte, Bret&title=&size=20'],
  ])('a form that posts is sent for the heading alone, by its search button: %s', (controls, fields) =>
    expect(posted(controls)).toBe(fields),
  );

  test('no other button is pressed', () => {
    expect(posted(BOX + button('Search', 'button') + button('Place hold'))).toBe('');
    const unknown = read(`<form method="post">${BOX}${button('Chwilio')}${button('Place hold')}</form>`);
    expect(searched(unknown, 'Harte, Bret', 'name')).toBe('copy');
  });

  test("an address from a form has none of the last search's other terms", () => {
    const form = `<form action="/find">${BOX}<input name="title" value="Cuckoo">${radio(1, 'Title', 'checked')}${radio(2, 'Author')}</form>`;
    expect(searched(read(form), 'Harte, Bret', 'name')).toBe('/find?q=Harte, Bret&title=&in=2');
  });

  test.each([
    author('/person/12'),
    author('/person?id=12&name=Twain, Mark'),
    author('https://elsewhere.example/?author=Twain, Mark'),
    author('javascript:find("?author=Twain, Mark")'),
    `<base href="https://elsewhere.example/">${author('find?author=Twain, Mark')}`,
    '<form action="https://elsewhere.example/search"><input name="q"></form>',
    '<form action="/newsletter"><input name="email"></form>',
  ])('%s leaves only copying', (html) => expect(searched(read(html), 'Harte, Bret', 'name')).toBe('copy'));
});

test("a known system is searched on the page's own site, wherever its base points", () => {
  const [{ html, url }] = fixturePages('pica');
  const page = read(`<base href="https://elsewhere.example/DB=2/">${html}`, url);
  expect(searched(page, 'Harte, Bret', 'name')).toBe('/DB=2/LNG=DU/CMD?ACT=SRCHA&IKT=1016&TRM=Harte, Bret');
});

test.each([
  ['au:"Smith, John (Poet)"', 'au:"Harte, Bret"'],
  ['author:("Smith, John")', 'author:("Harte, Bret")'],
  ['(au:{Smith, John})', '(au:{Harte, Bret})'],
  ['au:Smith, John (Poet)', 'au:Harte, Bret'],
])('a link that searches for %s keeps its own quotes and brackets', (term, sought) => {
  const page = read(author(`/find?q=${encodeURIComponent(term)}`, 'Smith, John'));
  expect(searched(page, 'Harte, Bret', 'name')).toBe(`/find?q=${sought}`);
});

test('the query may be in the path', () => {
  expect(read('<p>Results</p>', '/search/eric%20blair').query.text).toBe('eric blair');
  expect(read('<p>Results</p>', '/search/advanced').query).toBeUndefined();
});

describe('search terms', () => {
  const page = read('<form action="/find"><input name="q"></form>');

  test.each([
    ['Harte, Bret, 1836-1902', 'name', 'Harte, Bret'],
    ['Hugo, Victor (1802-1885)', undefined, 'Hugo, Victor'],
    ['Sinno, Neige, 1977-', 'name', 'Sinno, Neige'],
    ['World War, 1939-1945 -- Maps', 'subject', 'World War, 1939-1945 Maps'],
    ['Food AND Drug Office (U.S.)', 'name', 'Food and Drug Office U.S.'],
    ['Fight or flight', 'subject', 'Fight flight'],
    ['ti:"x" -y* {z} $& #1', undefined, 'ti x y z 1'],
    ["O'Brien-Moore, Zoe\u0308", 'name', "O'Brien-Moore, Zoë"],
    ['夏目, 漱石, 1867-1916', 'name', '夏目, 漱石'],
  ])('%s', (heading, use, terms) => expect(searched(page, heading, use)).toBe(`/find?q=${terms}`));

  test('dates stay where the index is seen to have them', () => {
    const dated = read(author('/find?author=Twain, Mark, 1835-1910', 'Twain, Mark, 1835-1910'));
    expect(searched(dated, 'Harte, Bret, 1836-1902', 'name')).toBe('/find?author=Harte, Bret, 1836-1902');
  });

  test('a corporate body is not sought in an index of persons', () => {
    const [{ html, url }] = fixturePages('pica');
    expect(searched(read(html, url), 'Deutscher Bundestag', 'name')).toContain('IKT=1016&');
  });

  test('any text stays inside its parameter, on the same site', async () => {
    const [{ html, url }] = fixturePages('koha');
    const koha = read(html, url);
    await fc.assert(
      fc.property(
        fc.string({ unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'&#=?/%"a ')) }),
        (text) => {
          const address = new URL(koha.search(`x ${text}`, 'subject').href);
          expect([address.origin, address.hash, ...address.searchParams.keys()]).toEqual([
            ORIGIN,
            '',
            'idx',
            'q',
            'branch_group_limit',
          ]);
          expect(address.searchParams.get('q')).not.toMatch(/[":=()*]/);
        },
      ),
      { seed: 2, numRuns: 200 },
    );
  });
});

test.each([
  ['q=%22Samuel+Clemens%22', 'Samuel Clemens', undefined],
  ['q=au,wrdl:+clemens', 'clemens', 'name'],
  ['q=su:{Ceylon}', 'Ceylon', 'subject'],
  ['q=(au:%22Clemens,+S.%22)', 'Clemens, S.', 'name'],
  ['q=Ceylon+(Island)&type=Subject', 'Ceylon (Island)', 'subject'],
  ['q=Ceylon:+a+history', 'Ceylon: a history', undefined],
  ['lookfor=old&author=Clemens', 'Clemens', 'name'],
  ['q=100%+cotton', '100% cotton', undefined],
  ['subject=Ceylon', 'Ceylon', 'subject'],
  ['sub=main', undefined, undefined],
  ['q=an:12', undefined, undefined],
])('the query in ?%s', (parameters, text, use) => {
  const { query } = read('<p>Results</p>', `/find?${parameters}`);
  expect([query?.text, query?.use]).toEqual([text, use]);
});
