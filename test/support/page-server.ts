import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface PageServer {
  origin: string;
  /** The path and query of every request so far. */
  requests: string[];
  /** Serves a document and returns its address. */
  serve(html: string, options?: { path?: string; headers?: Record<string, string>; delayMs?: number }): string;
  close(): Promise<void>;
}

/** A web server on loopback for a test's own pages. */
export async function startPageServer(): Promise<PageServer> {
  const pages = new Map<string, { html: string; headers: Record<string, string>; delayMs: number }>();
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    const page = pages.get(url);
    response.writeHead(page ? 200 : 404, { 'content-type': 'text/html; charset=utf-8', ...page?.headers });
    setTimeout(() => response.end(page?.html ?? 'Not found'), page?.delayMs);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    requests,
    serve(html, { path = `/cgi-bin/koha/opac-detail.pl?biblionumber=${pages.size}`, headers = {}, delayMs = 0 } = {}) {
      pages.set(path, { html, headers, delayMs });
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

const asText = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const kohaAuthor = (name: string) =>
  `<span class="results_summary author">By: <a class="contributors" href="/cgi-bin/koha/opac-search.pl?q=au:${encodeURIComponent(`"${name}"`)}"><span property="name">${asText(name)}</span></a></span>`;

/** A record page with Koha's markup around `body`. */
export const kohaPage = (body: string, head = '') =>
  `<!doctype html><html lang="en"><head><title>A record</title><meta name="generator" content="Koha 24.1100000">${head}</head>
  <body id="opac-detail"><main><h1>A record</h1><div id="catalogue_detail_biblio"><div class="record">${body}</div></div></main></body></html>`;
