import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import words from '../../../assets/catalogues/words.json' with { type: 'json' };
import { LANGUAGES } from '../../../lib/wording/languages.ts';
import { listed, read } from './pages.ts';

const found = (html) => listed(read(html));
const row = (label, value) => `<table><tr><th>${label}</th><td>${value}</td></tr></table>`;
const TWAIN = ['name: Twain, Mark'];

describe('labels', () => {
  const LABELS = {
    en: ['Other Author(s)', 'Subject - Personal name', 'Series title'],
    fr: ['Auteur principal', 'Sujet(s)', 'Titre de série'],
    de: ['1. Verfasser/in', 'Schlagwortkette', 'Schriftenreihe'],
    es: ['Otros autores', 'Materias', 'Colección'],
    it: ['Autore principale', 'Soggetti', 'Collana'],
    pt: ['Autoria', 'Assuntos', 'Coleção'],
    ru: ['Другие авторы', 'Предметные рубрики', 'Серия'],
    sl: ['Avtor', 'Predmetne oznake', 'Zbirka'],
    sr: ['Аутор', 'Предметне одреднице', 'Збирка'],
    bg: ['Автори', 'Предметни рубрики', 'Поредица'],
    sv: ['Författare', 'Ämnesord', 'Serie'],
    'zh-Hans': ['个人责任者', '学科主题', '丛编项'],
    'zh-Hant': ['其他作者', '標題詞', '叢書名'],
    ja: ['著者標目', '件名', 'シリーズ名'],
    ko: ['개인저자', '일반주제명', '총서사항'],
    ar: ['المؤلف الرئيسي', 'الموضوعات', 'السلسلة'],
    he: ['מחברים נוספים', 'נושאים', 'סדרה'],
  };
  test.each(LANGUAGES)('in %s', (language) => {
    expect(words).toHaveProperty([language]);
    expect(found(LABELS[language].map((label) => row(label, 'Abc')).join(''))).toEqual([
      'name: Abc',
      'subject: Abc',
      'series: Abc',
    ]);
  });

  test.each([
    'About the author',
    'Author notes',
    'Authority',
    'Verfasserangabe',
    'Title / Author',
    'Material',
    'Konum',
    'Serial',
    'Publisher',
  ])('"%s" labels no heading', (label) => expect(found(row(label, 'Mark Twain'))).toEqual([]));

  test('a false friend counts only in its own language', () => {
    expect(found(row('Collection', 'Adult fiction'))).toEqual([]);
    expect(found(row('Titre', 'Camus') + row('Collection', 'Balises'))).toEqual(['series: Balises']);
    expect(found(row('Editora', 'Rocco'))).toEqual([]);
  });
});

describe('layouts', () => {
  test.each([
    '<dl><dt>Author</dt><dd>Twain, Mark</dd><dt>Note</dt><dd>Signed</dd></dl>',
    '<p><b>Author:</b> Twain, Mark<br>New York, Harper</p>',
    '<p><b>Author</b>: Twain, Mark <b>Year:</b> 1883</p>',
    '<p>Title: Sketches<br>Author: Twain, Mark<br>Year: 1875</p>',
    '<div><div class="field-label">Author</div><div>Twain, Mark</div><div>1883</div></div>',
    '<div><h4>Author</h4><p>Twain, Mark</p><h4>ISBN</h4><p>0140390502</p></div>',
    '<table><tr><td>Author</td><td>:</td><td>Twain, Mark</td></tr></table>',
    '<table><tr><th>Title</th><th><a href="?sort=au">Author</a></th></tr><tr><td>Sketches</td><td>Twain, Mark</td></tr></table>',
    '<ul><li><a href="/7">Sketches</a><br>Twain, Mark<br>1875</li></ul>',
    '<ul><li><a href="/7">Twain, Mark:<br>Sketches / Mark Twain</a></li></ul>',
    '<div class="author">By Twain, Mark</div>',
    '<ul><li><strong>Author</strong> Twain, Mark</li><li><strong>Year</strong> 1883</li></ul>',
    '<div><span class="k">Avtor</span><span class="v">Twain, Mark</span></div>',
    '<p><label for="a">Author</label> <span id="a">Twain, Mark</span></p>',
    '<p>Author: Twain, Mark. Publisher: Harper. Year: 1883</p>',
    '<p><span class="sr-only">Author: </span><span>Twain, Mark</span></p>',
    '<dl><dt class="visually-hidden">Author</dt><dd>Twain, Mark</dd></dl>',
    '<table><tr><td>Author</td><td></td><td>Twain, Mark</td></tr></table>',
    '<table><tr><th>Author</th><td><input type="checkbox"> Twain, Mark</td></tr></table>',
    '<table><tr><th>Author</th></tr><tr><td>Twain, Mark</td></tr><tr><th>Title</th></tr><tr><td>Sketches</td></tr></table>',
    '<table><tr><td>Title</td><td>Author</td><td>Year</td></tr><tr><td>Sketches</td><td>Twain, Mark</td><td>1875</td></tr></table>',
    '<table><tr><td>Author</td><td>Twain, Mark</td><td>Title</td><td>Sketches</td></tr></table>',
    '<div class="with-filters"><h2>Sketches</h2><p>by Twain, Mark</p></div>',
    `<div id="tab-nav"><p>Author: Twain, Mark</p><p>${'Notes on the text. '.repeat(9)}</p></div>`,
    '<p><a href="/person/1">Twain, Mark</a> (Author)</p>',
    '<p><a href="/find?field=author&amp;q=Twain,+Mark">Twain, Mark</a></p>',
    '<div itemscope><span itemprop="author" itemscope><span itemprop="name">Twain, Mark</span>, American</span></div>',
    '<div vocab="http://schema.org/"><span property="dc:creator">Twain, Mark</span></div>',
    '<script type="application/ld+json">{"@type":"Book","author":{"name":"Mark Twain"}}</script><p>Twain, Mark</p>',
  ])('%s', (html) => expect(found(html)).toEqual(TWAIN));

  test('a value may hold several headings, on several rows', () => {
    const html = `<table><tr><td>Subjects</td><td>Rivers; Pilots <br><a href="/s/1">Boats</a>, <a href="/s/2">Mer</a></td></tr>
      <tr><td></td><td>Autor</td></tr><tr><td>Notes</td><td>Signed</td></tr></table>`;
    expect(found(html)).toEqual(['Rivers', 'Pilots', 'Boats', 'Mer', 'Autor'].map((text) => `subject: ${text}`));
  });

  test('a label may span rows', () => {
    const html =
      '<table><tr><td rowspan="2">Subjects</td><td>Rivers</td></tr><tr><td>Boats</td></tr><tr><td>x</td><td>Signed</td></tr></table>';
    expect(found(html)).toEqual(['subject: Rivers', 'subject: Boats']);
  });

  test('a keyword link is a subject only when it has subdivisions', () => {
    const html = '<p><a href="/s?q=Rivers--Maps">Rivers -- Maps</a></p><p><a href="/s?q=Music">Music</a></p>';
    expect(found(html)).toEqual(['subject: Rivers -- Maps']);
  });

  test('a heading that several methods find is listed once', () => {
    expect(
      found(row('Author', '<a class="author" itemprop="author" href="/s?author=Twain,+Mark">Twain, Mark</a>')),
    ).toEqual(TWAIN);
  });
});

describe('headings as printed', () => {
  test.each([
    ['Author', 'Twain, Mark, 1835-1910, author, illustrator.', 'Twain, Mark, 1835-1910'],
    ['Author', 'Twain, Mark (Author)', 'Twain, Mark'],
    ['Author', 'Harris, Ed, actor', 'Harris, Ed'],
    ['Author', 'von Neumann, John', 'von Neumann, John'],
    ['Author', 'Duran Duran', 'Duran Duran'],
    ['Author', 'Adams, Will Henry', 'Adams, Will Henry'],
    ['Author', '<a href="/s?author=Smith,+John+(Composer)">Smith, John (Composer)</a>', 'Smith, John (Composer)'],
    ['Author', '<a href="/s?author=Smith,+John">Smith, John (Composer)</a>', 'Smith, John'],
    ['Author', '<a href="/a/1"><span class="hidden">Search for </span>Ali<i aria-hidden="true">search</i></a>', 'Ali'],
    ['Person', 'Twain, Mark [Verfasser] <a href="https://d-nb.info/gnd/118624822">GND-Eintrag</a>', 'Twain, Mark'],
    ['Subject', 'Free will and determinism', 'Free will and determinism'],
    ['Subject', 'Cooking, American', 'Cooking, American'],
    ['Subject', 'Gates, Henry Louis, Jr.', 'Gates, Henry Louis, Jr.'],
    ['Author', 'Eliot, T. S. (Thomas Stearns)', 'Eliot, T. S. (Thomas Stearns)'],
    ['Author', 'Congress (3rd : 1999 : Paris; Lyon)', 'Congress (3rd : 1999 : Paris; Lyon)'],
    ['Author', '<a href="/a/1">Twain, Mark</a>, 1835-1910 (Author)', 'Twain, Mark, 1835-1910'],
    ['Author', '<a href="/a/1"><span aria-hidden="true">Ali</span><span class="x">Ali</span></a>', 'Ali'],
    ['Person', 'Sinno, Neige *1977-* [VerfasserIn]', 'Sinno, Neige *1977-*'],
    ['Körperschaft', 'Scooter &lt;Musikgruppe&gt; ¬[Interpret]', 'Scooter <Musikgruppe>'],
    ['Subject', '<mark>Riv</mark>ers--Maps', 'Rivers -- Maps'],
    ['Subject', '<a href="/s/1">Rivers</a> -- Maps', 'Rivers -- Maps'],
    [
      'Subject',
      '<a href="?q=Lee+Ann">Lee, Ann,</a> <a href="?q=Lee+Ann+1736-1784">1736-1784</a>',
      'Lee, Ann, 1736-1784',
    ],
    ['Subject', '<a href="/s/1">Rivers</a> <a href="/a/1"><img></a> -- <a href="/s/2">Maps</a>', 'Rivers -- Maps'],
    ['Author', 'Sargent, John Singer', 'Sargent, John Singer'],
    ['Series', 'Papers, 1914-1918', 'Papers, 1914-1918'],
    ['Subject', 'Apollo 11', 'Apollo 11'],
    ['Series', 'Penguin classics ; no. 12', 'Penguin classics'],
    ['Series', 'Discworld (Book 3)', 'Discworld'],
    ['Series', '(Reclams Universal-Bibliothek)', 'Reclams Universal-Bibliothek'],
  ])('%s: %s', (label, value, text) => {
    expect(read(row(label, value)).headings.map((heading) => heading.text)).toEqual([text]);
  });

  test('the range ends before the role', () => {
    expect(`${read('<p>Author: by <b>Twain</b>,  Mark [editor]</p>').headings[0].range}`).toBe('Twain,  Mark');
  });
});

test.each([
  '<nav><h3>Subjects:</h3><a href="/s?subject=History">History</a></nav>',
  '<div class="facets"><a href="/s?author=Twain">Twain</a></div>',
  '<ul><li><a href="/s?author=Twain">Twain</a> (12)</li></ul>',
  '<dl><dt>Author</dt><dd><a href="/s?f=1">Twain</a> <span>12</span></dd><dd><a href="/s?f=2">Harte</a> <span>3</span></dd></dl>',
  '<div><h3>Subjects</h3><ul><li><a href="/guides/history">History</a></li></ul></div>',
  '<p>This is a book about <a href="/s?subject=Rivers">Rivers</a> and their pilots.</p>',
  '<p>Readers of <a href="/s?author=Twain"> Twain </a> will like it.</p>',
  '<div><p class="label">Contributors</p><dl><dt>Donor</dt><dd>Friends</dd></dl></div>',
  '<p>It was said of <i>that</i> author: nobody wrote better.</p>',
  '<a href="/s?type=author&amp;q=twain&amp;page=2">Next</a> <a href="/s?type=author&amp;q=twain&amp;format=Book">Book</a>',
  '<h1><a href="/s?subject=History">History</a></h1><button>Author: Twain</button>',
  '<table><tr><td>Author</td><td><input name="au"> Surname first</td></tr></table>',
  '<table><tr><td>Author</td><td>Title</td></tr></table>',
  '<p itemprop="publisher"><a itemprop="name" href="/s?publisher=Harper">Harper</a></p>',
  '<p>This sentence mentions <span itemprop="about">Rivers</span> in passing.</p>',
  '<div id="sidebar"><h3>Browse</h3><a href="/s?subject=History">History</a></div>',
  '<a href="/s?subject=History">History</a><main>Welcome</main>',
  '<h3><a href="/1">Paris, Texas</a></h3><h3><a href="/2">Goodbye, Columbus</a></h3><h2>Twain, Mark, 1835-1910</h2>',
  '<p><input type="radio"><label>Subject</label> <input type="radio"><label>Everything</label></p>',
  '<p>Enter a <b>title</b>, <b>subject</b> or <b>author</b>: any will do</p>',
  '<div itemprop="review"><span itemprop="author">A reader</span></div>',
  '<script type="application/ld+json">{broken</script><p>Twain, Mark</p>',
  row('Subject', 'word '.repeat(30)),
])('nothing is found in %s', (html) => expect(found(html)).toEqual([]));

describe('identifiers', () => {
  const LC = 'http://id.loc.gov/authorities/names/n79021164';
  const identifiers = (html) => read(html).headings.map((heading) => [heading.text, ...heading.identifiers]);

  test.each([
    LC,
    'https://d-nb.info/gnd/118624822',
    'https://www.idref.fr/02717087X',
    'https://catalogue.bnf.fr/ark:/12148/cb11927291n',
    'https://viaf.org/viaf/50566653',
    'https://isni.org/isni/0000000121324854',
  ])('a link to %s is a heading', (uri) => {
    expect(identifiers(`<p><a href="${uri}">Twain</a></p>`)).toEqual([['Twain', uri]]);
  });

  test.each([
    row('Authors', `Twain <a href="${LC}.html"><img alt="LC"></a>; Harte`),
    row('Authors', `<a href="/a/1">Twain</a> <a href="${LC}">LCNAF</a><br><a href="/a/2">Harte</a>`),
    row('Authors', `<span resource="${LC}">Twain</span>; Harte`),
    row('Authors', `<span><link itemprop="sameAs" href="${LC}">Twain</span>; Harte`),
    `${row('Authors', 'Twain; Harte')}<script type="application/ld+json">{"author":[{"name":"Twain","sameAs":["${LC}"]}]}</script>`,
  ])('each goes to its own heading: %s', (html) => {
    expect(identifiers(html)).toEqual([['Twain', LC], ['Harte']]);
  });

  test('relators, bibliographic records and a URI in another row identify nobody', () => {
    const html = `${row('Author', 'Twain <a href="http://id.loc.gov/vocabulary/relators/aut"></a>')}
      <p><a href="https://catalogue.bnf.fr/ark:/12148/cb31503829z">Sketches</a></p><p><a href="${LC}">${LC}</a></p>`;
    expect(identifiers(html)).toEqual([['Twain']]);
  });
});

describe('an unknown site', () => {
  const book = row('Author', '<a href="/s?author=Mark+Twain">Mark Twain</a>') + row('ISBN', '0140390502');

  test.each([
    ['/item/7', `<title>Sketches</title>${book}${row('Call number', 'PS1319')}`],
    ['/item/7', `<title>Town Library</title>${book}`],
    ['/item/7', row('Verfasser', 'Twain, Mark') + row('Signatur', 'Z 12')],
    ['/opac/find?q=clemens', '<p>Keine Treffer</p>'],
  ])('%s is a catalogue: %s', (path, html) => expect(read(html, path).isCatalogue).toBe(true));

  test.each([
    [
      'a blog',
      '/2024/rivers',
      '<title>Rivers</title><p class="author">By <a href="/?author=Jo+Lee">Jo Lee</a></p><p>Topics: Books</p>',
    ],
    ["a library's blog", '/news/1', '<title>Town Library news</title><p>Author: Jo Lee</p><p>The library is shut.</p>'],
    [
      'a shop',
      '/catalog/7',
      `<title>Book catalog</title>${book}${row('Subjects', 'Rivers')}<p>$9.99</p><button>Add to cart</button>`,
    ],
    ["a shop's search", '/search?q=twain', '<title>Catalog search</title><p>No results found</p>'],
    [
      'news',
      '/story/1',
      '<meta property="og:type" content="article"><title>Library catalog goes online</title><p class="author">Jo Lee</p><p>The library said so.</p>',
    ],
    [
      'Wikipedia',
      '/wiki/Library_catalog',
      `<meta name="generator" content="MediaWiki 1.45"><title>Library catalog</title>${book}<span class="Z3988"></span>`,
    ],
    ['a music site', '/Record/7', '<title>Kind of Blue</title><p>Artist: Miles Davis</p>'],
    ['an empty page', '/', ''],
  ])('%s is left alone', (_, path, html) => {
    const page = read(html, new URL(path, 'https://site.example').href);
    expect([page.isCatalogue, page.profile]).toEqual([false, undefined]);
  });

  test('a record that keeps the query in its box is a record, and a list is results', () => {
    const form = '<form method="post"><input name="q" value="clemens"></form>';
    expect(read(form + book).kind).toBe('record');
    expect(read(form + book + book).query.text).toBe('clemens');
  });

  test.each([
    '<p>Your search for <b>clemens</b> returned 0 results.</p><h3>New books</h3><p>Author: Lee, Jo</p>',
    '<p>Sorry, no books were found.</p>',
    '<p>0 Ergebnisse</p>',
    '<p>No <b>books</b> directly matched your search.</p>',
  ])('the search failed on %s', (html) => expect(read(html, '/s?q=clemens').query.noResults).toBe(true));

  test.each([
    '<p>Your search for clemens returned no results.</p>',
    '<h2>Keine Treffer für „clemens“</h2>',
    '<form method="post">Votre recherche : <input name="q" value="clemens"></form><p>Aucun résultat</p>',
  ])('the query of a posted search is read from %s', (html) => expect(read(html, '/s').query.text).toBe('clemens'));

  test('a count that ends in 0 does not say that the search failed', () => {
    expect(read('<p>10 results in 1,000 records</p>', '/s?q=clemens').query.noResults).toBe(false);
  });

  test('a hidden message does not say that the search failed', () => {
    expect(read('<p hidden>No results found</p><p>Loading</p>', '/s?q=clemens').query.noResults).toBe(false);
  });
});

test('any markup gives ordered headings that do not overlap and that the page prints', async () => {
  const piece = fc.constantFrom(
    ...'<p> </p> <br> <b> </b> <table><tr><td> <td> </table> <dl><dt> <dd> <pre> </a> Author: Subject Series: ; -- ( ) [ Twain, 12'.split(
      ' ',
    ),
    ' ',
    '\n',
    '<a href="?author=Twain%">',
    '<span class="author">',
  );
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
      const { headings } = read(pieces.join(''));
      headings.forEach(({ text, range }, position) => {
        expect(`${range}`.replace(/\W/g, '')).toBe(text.replace(/\W/g, ''));
        const before = headings[position - 1]?.range;
        if (before) expect(before.compareBoundaryPoints(range.START_TO_END, range)).toBeLessThanOrEqual(0);
      });
    }),
    { seed: 4, numRuns: 80 },
  );
});

test('a numbered list with an initial I. is not read as the tracings of a card', () => {
  expect(listed(read('<p>1. Kuprin, A. I. Poedinok. 2. Herzen, A. I. Kto vinovat?</p>'))).toEqual([]);
});
