import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { build, type Rolldown } from 'vite';
import type { Extension } from './harness.ts';

/** A module and all that it imports, as one script for `page.evaluate`. */
export async function bundle(entry: string): Promise<string> {
  const built = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { write: false, minify: false, lib: { entry, formats: ['iife'], name: 'bundled' } },
  });
  return (built as Rolldown.RolldownOutput[])[0].output[0].code;
}

let script: Promise<string> | undefined;

/** A page of the extension with nothing in it but `seeAlso`, and nothing cached. */
export async function openProbe(extension: Extension): Promise<Page> {
  script ??= bundle(join(import.meta.dirname, 'import-probe-page.ts'));
  const page = await extension.open('manifest.json');
  await page.evaluate(await script);
  return page;
}

/** The entries for a heading as JSON, or the code of the store's error. */
export async function answerTo(extension: Extension, heading: string): Promise<string> {
  const page = await openProbe(extension);
  const answer = await page.evaluate(
    (text) =>
      seeAlso.lookUp([text]).then(
        ([entries]) => JSON.stringify(entries),
        (error) => error.code ?? String(error),
      ),
    heading,
  );
  await page.close();
  return answer;
}
