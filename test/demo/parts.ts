import { INDEXES, type Index, type NumberedBook, type Search } from './catalogue.ts';
import { type Html, html } from './html.ts';

export const SEARCH_PATH = '/cgi-bin/koha/opac-search.pl';
export const RECORD_PATH = '/cgi-bin/koha/opac-detail.pl';

const COVER_COLOURS = 8;

export const recordAddress = (biblionumber: number): string => `${RECORD_PATH}?biblionumber=${biblionumber}`;

export const searchAddress = (idx: Index, q: string): string => `${SEARCH_PATH}?${new URLSearchParams({ idx, q })}`;

/** The address that Koha gives a heading's link. */
export const headingAddress = (index: 'au' | 'su' | 'se,phr', heading: string): string =>
  `${SEARCH_PATH}?q=${index}:${encodeURIComponent(`"${heading}"`)}`;

/** A jacket drawn by the stylesheet, which takes its lettering from the attribute. */
export function cover({ biblionumber, title }: NumberedBook): Html {
  return html`<span class="cover colour-${biblionumber % COVER_COLOURS}" data-title="${title}" aria-hidden="true"></span>`;
}

interface Frame {
  /** Koha's id for the body of this kind of page. */
  id: string;
  title: string;
  search?: Search;
}

export function page({ id, title, search }: Frame, content: Html): Html {
  const options = Object.entries(INDEXES).map(
    ([code, name]) => html`<option value="${code}"${code === search?.index && html` selected`}>${name}</option>`,
  );
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="generator" content="Koha (imitated by the See Also demo)">
  <title>${title} › Demo Public Library catalogue</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/opac-tmpl/demo.css">
</head>
<body id="${id}">
  <header id="header-region">
    <p class="demo-notice"><strong>Demo catalogue</strong> for See Also. The library is invented, and its records are model-written.</p>
    <div class="masthead">
      <a id="logo" href="/">
        <svg viewBox="0 0 32 32" aria-hidden="true"><path d="M3 5h6v22H3zM11 9h6v18h-6zM18.5 8.5l5.7-1.7 5.5 18.5-5.7 1.7z"/></svg>
        Demo Public Library
      </a>
      <form id="searchform" role="search" action="${SEARCH_PATH}">
        <select id="masthead_search" name="idx" aria-label="Search by">${options}</select>
        <input id="translControl1" name="q" type="search" dir="auto" value="${search?.text}"
          aria-label="Search the catalogue" placeholder="Search the catalogue">
        <button id="searchsubmit">Search</button>
      </form>
    </div>
  </header>
  <main class="maincontent">${content}</main>
  <footer>This catalogue runs on your own computer. Its records and summaries are model-written.</footer>
</body>
</html>`;
}
