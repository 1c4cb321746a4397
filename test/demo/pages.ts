import { INDEXES, type NumberedBook, type Search } from './catalogue.ts';
import { type Html, html } from './html.ts';
import { cover, headingAddress, page, recordAddress, searchAddress } from './parts.ts';

const BRANCHES = ['Central library', 'Riverside branch', 'Hill Street branch'];

const branchesOf = ({ biblionumber }: NumberedBook): string[] => BRANCHES.slice(0, 1 + ((biblionumber + 1) % 3));

export const authorItem = (name: string): Html =>
  html`<li><a class="contributors" dir="auto" href="${headingAddress('au', name)}"><span property="name">${name}</span></a></li>`;

const subjectItem = (subject: string): Html =>
  html`<li><span property="keywords"><a class="subject" dir="auto" href="${headingAddress('su', subject)}">${subject.replaceAll('--', ' -- ')}</a></span></li>`;

const seriesItem = (series: string): Html =>
  html`<li><a dir="auto" href="${headingAddress('se,phr', series)}">${series}</a></li>`;

function row(kind: string, label: string, items: Html[] = []): Html | false {
  return (
    items.length > 0 &&
    html`<div class="results_summary ${kind}"><span class="label">${label}:</span> <ul class="resource_list">${items}</ul></div>`
  );
}

function result(book: NumberedBook): Html {
  const copies = branchesOf(book).length;
  return html`
    <tr>
      <td class="covercol">${cover(book)}</td>
      <td class="bibliocol">
        <div class="title_summary">
          <a class="title" dir="auto" href="${recordAddress(book.biblionumber)}">${book.title}</a>
          ${book.authors && html`<div class="byline"><span class="byAuthor">by</span> <ul class="author resource_list">${book.authors.map(authorItem)}</ul></div>`}
          ${row('series', 'Series', book.series?.map(seriesItem))}
          <p class="summary">${book.summary}</p>
          <p class="facts">Book${book.year && ` · ${book.year}`} · <span class="available">${copies} ${copies === 1 ? 'copy' : 'copies'} available</span></p>
        </div>
      </td>
    </tr>`;
}

export function resultsPage(search: Search, found: NumberedBook[]): Html {
  const asked = search.text ? html`${INDEXES[search.index]} search for “<bdi>${search.text}</bdi>”` : 'Every book';
  const frame = { id: 'results', title: search.text ? `Results for “${search.text}”` : 'Every book', search };
  if (found.length === 0) {
    return page(
      frame,
      html`
      <p class="crumb">${asked}</p>
      <h1 id="numresults">No results found</h1>
      <div class="panel">
        <p>Nothing in this catalogue has all of those words.</p>
        <p>Check the spelling, try fewer words, or <a href="${searchAddress('kw', '')}">look through every book</a>.</p>
      </div>`,
    );
  }
  return page(
    frame,
    html`
    <p class="crumb">${asked}</p>
    <h1 id="numresults">Your search returned ${found.length} ${found.length === 1 ? 'result' : 'results'}</h1>
    <div class="searchresults panel"><table role="presentation"><tbody>${found.map(result)}</tbody></table></div>`,
  );
}

export function recordPage(book: NumberedBook): Html {
  const holdings = branchesOf(book).map(
    (branch) => html`<tr><td>${branch}</td><td>Open shelves</td><td class="available">Available</td></tr>`,
  );
  return page(
    { id: 'opac-detail', title: book.title },
    html`
    <nav class="crumb" aria-label="Breadcrumb"><a href="/">Home</a> › Book details</nav>
    <div id="catalogue_detail_biblio" class="panel">
      ${cover(book)}
      <div class="record">
        <h1 class="title"><bdi>${book.title}</bdi></h1>
        ${book.summary && html`<p class="summary">${book.summary}</p>`}
        ${row('author', 'By', book.authors?.map(authorItem))}
        ${row('publisher', 'First published', book.year ? [html`<li>${book.year}</li>`] : [])}
        ${row('series', 'Series', book.series?.map(seriesItem))}
        ${row('subjects', 'Subjects', book.subjects?.map(subjectItem))}
      </div>
    </div>
    <h2>Where to find it</h2>
    <div class="panel">
      <table id="holdingst">
        <thead><tr><th>Library</th><th>Location</th><th>Status</th></tr></thead>
        <tbody>${holdings}</tbody>
      </table>
    </div>`,
  );
}

export function notFoundPage(): Html {
  return page(
    { id: 'opac-error', title: 'Page not found' },
    html`<h1>Page not found</h1><p class="lead">Search above, or go back to the <a href="/">home page</a>.</p>`,
  );
}
