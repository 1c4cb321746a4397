import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import BOOKS from './books.json' with { type: 'json' };
import { type Book, findBooks, type NumberedBook, readSearch } from './catalogue.ts';
import { homePage } from './home.ts';
import type { Html } from './html.ts';
import { notFoundPage, recordPage, resultsPage } from './pages.ts';
import { RECORD_PATH, recordAddress, SEARCH_PATH } from './parts.ts';

export type { Book };

export interface Demo {
  origin: string;
  /** The address of the record page of the book with this title. */
  record(title: string): string;
  close(): Promise<void>;
}

export interface DemoOptions {
  /** Books to add to the catalogue, numbered from 1001. */
  extraBooks?: Book[];
  /** A free port by default. */
  port?: number;
}

function route({ pathname, searchParams }: URL, books: NumberedBook[]): Html | undefined {
  if (pathname === '/' || pathname === '/cgi-bin/koha/opac-main.pl') return homePage(books);
  if (pathname === SEARCH_PATH) {
    const search = readSearch(searchParams);
    return resultsPage(search, findBooks(books, search));
  }
  const book = books.find(({ biblionumber }) => String(biblionumber) === searchParams.get('biblionumber'));
  return pathname === RECORD_PATH && book ? recordPage(book) : undefined;
}

/** Serves the demo catalogue, which has Koha's paths and markup, on loopback. */
export async function startDemo({ extraBooks = [], port = 0 }: DemoOptions = {}): Promise<Demo> {
  const numbered = (list: Book[], first: number): NumberedBook[] =>
    list.map((book, at) => ({ ...book, biblionumber: first + at }));
  const books = [...numbered(BOOKS, 1), ...numbered(extraBooks, 1001)];
  const stylesheet = readFileSync(join(import.meta.dirname, 'demo.css'));

  const server = createServer((request, response) => {
    const url = URL.parse(`http://127.0.0.1${request.url}`);
    if (url?.pathname === '/opac-tmpl/demo.css') {
      response.writeHead(200, { 'content-type': 'text/css; charset=utf-8' }).end(stylesheet);
      return;
    }
    const found = url && route(url, books);
    response.writeHead(found ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' });
    response.end((found ?? notFoundPage()).markup);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    origin,
    record(title) {
      const book = books.findLast((book) => book.title === title);
      if (!book) throw new Error(`The demo has no book called "${title}".`);
      return origin + recordAddress(book.biblionumber);
    },
    close() {
      const closed = new Promise<void>((resolve) => server.close(() => resolve()));
      server.closeAllConnections();
      return closed;
    },
  };
}
