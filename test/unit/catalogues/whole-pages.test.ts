import { describe, expect, test } from 'vitest';
import { fixturePages, listed, read } from './pages.ts';

const plain = (lines) => lines.map((line) => line.replace(/\.$/, '').replace(/\s/g, ' ')).sort();

describe.each(['skins', 'unknown', 'traps'])('%s', (file) => {
  test.each(fixturePages(`other/${file}`))('$kind $url', ({ kind, url, html }) => {
    const page = read(html, url);
    const expected = /<!--\n(.*?)-->/s.exec(html)[1].split('\n').filter(Boolean);
    expect(plain([...listed(page), ...(page.query ? [`query: ${page.query.text}`] : [])])).toEqual(plain(expected));
    expect([page.query?.noResults ? 'zero' : page.kind, page.isCatalogue]).toEqual([kind, kind !== 'other']);
  });
});
