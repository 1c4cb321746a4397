import { describe, expect, test } from 'vitest';
import { fixturePages, listed, read, searched } from './pages.ts';

const plain = (lines) => lines.map((line) => line.replace(/\.$/, '').replace(/\s/g, ' ')).sort();

describe.each(['skins', 'unknown', 'traps'])('%s', (file) => {
  test.each(fixturePages(`other/${file}`))('$kind $url', ({ kind, url, html }) => {
    const page = read(html, url);
    const expected = /<!--\n(.*?)-->/s.exec(html)[1].split('\n').filter(Boolean);
    const found = listed(page);
    if (page.query) found.push(`query: ${page.query.text}`);
    if (html.includes('\nsearch: ')) found.push(`search: ${searched(page, 'Harte, Bret', 'name')}`);
    expect(plain(found)).toEqual(plain(expected));
    expect([page.query?.noResults ? 'zero' : page.kind, page.isCatalogue]).toEqual([kind, kind !== 'other']);
  });
});
