import { describe, expect, test } from 'vitest';
import { knowledgeWith } from '../../../lib/catalogues/knowledge.ts';
import { localProfile, parseProfileFile, writeProfileFile } from '../../../lib/catalogues/profile-file.ts';
import { fixturePages, listed, ORIGIN, read, searched } from './pages.ts';

const parts = {
  origin: `${ORIGIN}/any/page`,
  name: 'East',
  selectors: { name: '.who', series: ' ' },
  search: '/look/{heading}?all=1',
};
const profile = localProfile(parts);

describe('the file', () => {
  test('version 1 keeps opening', () => {
    const file = `\ufeff{"format": "see-also-catalogue-profile", "version": 1, "name": "East", "origin": "${ORIGIN}",
      "selectors": {"name": ".who"}, "search": "/look/{heading}?all=1"}`;
    expect(parseProfileFile(file)).toEqual(profile);
    expect(parseProfileFile(writeProfileFile(profile))).toEqual(profile);
  });

  test.each([
    ['<html>', 'not JSON'],
    ['null', 'not a catalogue profile'],
    [{ version: 2, more: true }, 'version 2, from a newer See Also'],
    [{ name: undefined }, '"name" is missing'],
    [{ origin: 'javascript:alert(1)' }, '"origin" must be an http or https address'],
    [{ selectors: { title: 'h1' } }, '"selectors.title" is not a known setting'],
    [{ search: '/look' }, '"search" must contain {heading}'],
    [{ search: 'javascript:{heading}' }, '"search" must start with /'],
    [{ search: '//elsewhere.example/{heading}' }, '"search" must be on the same site'],
    [{ selectors: {}, search: undefined }, 'needs a selector or a search address'],
  ])('%j is refused', (change, message) => {
    const file = typeof change === 'string' ? change : JSON.stringify({ ...profile, ...change });
    expect(() => parseProfileFile(file)).toThrow(message);
  });
});

describe('a local profile', () => {
  const html = '<i class="who">Harte, Bret</i>';

  test('finds headings and searches on its own origin alone', () => {
    const knowledge = knowledgeWith([{ junk: 1 }, null, profile]);
    const page = read(html, '/7', knowledge);
    expect([page.profile, page.isCatalogue, ...listed(page)]).toEqual(['East', true, 'name: Harte, Bret']);
    expect(searched(page, 'AC/DC', 'name')).toBe('/look/AC DC?all=1');
    expect(read(html, 'https://other.example/7', knowledge)).toMatchObject({ isCatalogue: false, headings: [] });
  });

  test('adds to the system that is recognised there, even with an invalid selector', () => {
    const [koha] = fixturePages('koha');
    const skin = localProfile({
      origin: ORIGIN,
      name: 'Skin',
      selectors: { name: '.who, .contributors', subject: '>>[' },
    });
    const page = read(koha.html + html, koha.url, knowledgeWith([skin]));
    expect(listed(page)).toEqual([...listed(read(koha.html, koha.url)), 'name: Harte, Bret']);
    expect(searched(page, 'Harte', 'name')).toContain('opac-search.pl?idx=au&q=Harte');
  });
});
