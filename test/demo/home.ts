import type { NumberedBook } from './catalogue.ts';
import { type Html, html } from './html.ts';
import { authorItem } from './pages.ts';
import { cover, page, recordAddress, searchAddress } from './parts.ts';

const THINGS_TO_TRY = [
  {
    title: 'A search that fails',
    text: 'Nothing is catalogued under the name he was born with.',
    link: 'Search for “samuel clemens”',
    address: searchAddress('kw', 'samuel clemens'),
  },
  {
    title: 'A ministry with three names',
    text: 'One handbook, issued for decades by a body that kept being renamed.',
    link: 'Open the 1990 edition',
    address: recordAddress(3),
  },
  {
    title: 'Who wrote these, really?',
    text: 'Crime writers are fond of pen names, and two cousins even shared one.',
    link: 'Browse the detective stories',
    address: searchAddress('su', 'Detective and mystery fiction'),
  },
  {
    title: 'A merger, then a split',
    text: 'Follow a government department through a century of changes.',
    link: 'Open the Black report',
    address: recordAddress(47),
  },
  {
    title: 'A name in another script',
    text: 'The catalogue has only the romanised form of this author.',
    link: 'Search for “鲁迅”',
    address: searchAddress('kw', '鲁迅'),
  },
  {
    title: 'Broader and narrower subjects',
    text: 'Step from one subject to the next, without knowing the terms.',
    link: 'Open a book on olive oil',
    address: recordAddress(41),
  },
  {
    title: 'One signature, three authors',
    text: 'Where a simple reference will not do, the cataloguer writes a note.',
    link: 'Search for “Publius”',
    address: searchAddress('kw', 'Publius'),
  },
  {
    title: 'A name that came back',
    text: 'A city was renamed, and thirty-seven years later renamed again.',
    link: 'Open a street map of 1975',
    address: recordAddress(55),
  },
  {
    title: 'A reference in French',
    text: 'Read the record’s own words beside a phrase in your language.',
    link: 'Open a constitution of 1990',
    address: recordAddress(58),
  },
];

const AUTHORS = ['Twain, Mark, 1835-1910', 'Carroll, Lewis, 1832-1898', 'Eliot, George, 1819-1880'];

const ON_DISPLAY = [1, 2, 11, 14, 21, 33, 36, 40];

export function homePage(books: NumberedBook[]): Html {
  const cards = THINGS_TO_TRY.map(
    ({ title, text, link, address }) => html`<li><h3>${title}</h3><p>${text}</p><a href="${address}">${link}</a></li>`,
  );
  const shelf = books
    .filter(({ biblionumber }) => ON_DISPLAY.includes(biblionumber))
    .map(
      (book) =>
        html`<li><a href="${recordAddress(book.biblionumber)}" aria-label="${book.title}">${cover(book)}</a></li>`,
    );
  return page(
    { id: 'opac-main', title: 'Home' },
    html`
    <div class="welcome">
      <div>
        <h1>One author, many names</h1>
        <p class="lead">This catalogue knows one form of each name. With See Also turned on, a small marker follows
          every heading that has others. Rest the pointer on it, or click it.</p>
      </div>
      <div class="panel results_summary author">
        <h2>Authors of the month</h2>
        <ul class="resource_list">${AUTHORS.map(authorItem)}</ul>
      </div>
    </div>
    <h2>Things to try</h2>
    <ul class="cards">${cards}</ul>
    <div class="section-head">
      <h2>On display</h2>
      <a href="${searchAddress('kw', '')}">All ${books.length} books</a>
    </div>
    <ul class="shelf">${shelf}</ul>`,
  );
}
