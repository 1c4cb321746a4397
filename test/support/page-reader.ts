import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { build } from 'vite';
import { chromiumProgram } from '../../scripts/browser/chromium.ts';

/** `readPage` by itself, minified, as a script that defines `reader`. */
export async function bundleReader() {
  const entry = join(import.meta.dirname, '../../lib/catalogues/read-page.ts');
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: { write: false, lib: { entry, formats: ['iife'], name: 'reader' } },
  });
  return output[0].code;
}

/** A tab that shows given bytes under any address. Every request is answered or refused here, so none leaves. */
export async function offlineTab(script) {
  const browser = await puppeteer.launch({ ...chromiumProgram(), pipe: true });
  const tab = await browser.newPage();
  await tab.setRequestInterception(true);
  let response = {};
  tab.on('request', (request) =>
    request.isNavigationRequest() && request.frame() === tab.mainFrame() ? request.respond(response) : request.abort(),
  );
  return {
    async show(url, body, charset = 'utf-8') {
      response = { body, contentType: `text/html; charset=${charset}` };
      await tab.goto(url, { waitUntil: 'domcontentloaded' });
      await tab.evaluate(script);
      return tab;
    },
    close: () => browser.close(),
  };
}
