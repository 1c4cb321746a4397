import type { Knowledge } from '../../lib/catalogues/profile.ts';
import { readPage } from '../../lib/catalogues/read-page.ts';
import type { PageCheck } from '../../lib/messages.ts';

/** What the finder makes of a page, as plain data for the workbench. */
export function checkOf(document: Document, knowledge: Knowledge): PageCheck {
  const page = readPage(document, knowledge);
  const { profile, isCatalogue, kind, headings, query } = page;
  const search = page.search(headings[0]?.text ?? query?.text ?? 'Twain, Mark', headings[0]?.use);
  return {
    url: document.URL,
    profile,
    isCatalogue,
    kind,
    query: query?.text,
    search: search.kind === 'link' ? search : { kind: search.kind },
    headings: headings.map(({ range: _, ...heading }) => heading),
  };
}
