import { describe, expect, test } from 'vitest';
import { readPage } from '../../../lib/catalogues/read-page.ts';
import { documentOf, fixturePages, knowledge, listed, searched } from './pages.ts';

const plain = (lines) => lines.map((line) => line.replace(/\.$/, '').replace(/\s/g, ' ')).sort();

/** Adds the white space that a template would, wherever it changes nothing on the screen. */
function indent(document) {
  const gap = `\n${' \t'.repeat(45)}`;
  for (const element of document.querySelectorAll('body, body :not(pre)')) {
    for (const node of element.childNodes) if (node.nodeType === 3) node.data = node.data.replace(/[ \n]+/g, gap);
    if (!knowledge.conventions.blocks.includes(element.localName)) continue;
    for (const side of ['before', 'prepend', 'append', 'after']) element[side](gap);
  }
}

const printed = (page) => page.headings.map(({ range }) => `${range}`.replace(/(?<=\S)\s+(?=\S)/g, ''));

describe.each(['skins', 'unknown', 'traps'])('%s', (file) => {
  test.each(fixturePages(`other/${file}`))('$kind $url', ({ kind, url, html }) => {
    const expected = /<!--\n(.*?)-->/s.exec(html)[1].split('\n').filter(Boolean);
    const document = documentOf(html, url);
    const check = () => {
      const page = readPage(document, knowledge);
      const found = listed(page);
      if (page.query) found.push(`query: ${page.query.text}`);
      if (html.includes('\nsearch: ')) found.push(`search: ${searched(page, 'Harte, Bret', 'name')}`);
      expect(plain(found)).toEqual(plain(expected));
      expect([page.query?.noResults ? 'zero' : page.kind, page.isCatalogue]).toEqual([kind, kind !== 'other']);
      return printed(page);
    };
    const ranges = check();
    indent(document);
    expect(check()).toEqual(ranges);
  });
});
