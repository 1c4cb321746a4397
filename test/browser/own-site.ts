import { afterAll, beforeAll } from 'vitest';
import { type PageServer, startPageServer } from '../support/page-server.ts';
import { type BrowserName, type Extension, launch } from './harness.ts';

interface OwnSite {
  server: PageServer;
  extension: Extension;
}

/** A server for a suite's own pages, and a browser with the extension on for it. Both are there once the suite begins. */
export function ownSite(browser: BrowserName): OwnSite {
  const site = {} as OwnSite;
  beforeAll(async () => {
    [site.server, site.extension] = await Promise.all([startPageServer(), launch({ browser })]);
    await site.extension.grant(site.server.origin);
  });
  afterAll(() => Promise.all([site.extension?.close(), site.server?.close()]));
  return site;
}
