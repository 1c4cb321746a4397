import { JSDOM } from 'jsdom';
import { afterAll, expect, it } from 'vitest';
import { startDemo } from '../../demo/server.ts';

const MARKUP = '<b id="injected">"Tom" & Huck</b>';
const demo = await startDemo({ extraBooks: [{ title: MARKUP, authors: [MARKUP], subjects: [MARKUP] }] });
afterAll(() => demo.close());

async function open(address) {
  const response = await fetch(new URL(address, demo.origin));
  return { status: response.status, document: new JSDOM(await response.text()).window.document };
}

async function titles(query) {
  const { document } = await open(`/cgi-bin/koha/opac-search.pl?${query}`);
  return [...document.querySelectorAll('a.title')].map((link) => link.textContent);
}

it.each([
  ['q=samuel+clemens', []],
  ['q=bronte+eyre', ['Jane Eyre']],
  ['idx=au&q=Orwell, George, 1903-1950', ['Nineteen eighty-four', 'Animal farm']],
  ['idx=su&q=Orwell', []],
  ['q=su:"Olive oil"', ['Extra virginity']],
  ['idx=se&q=Oxford', ['The adventures of Tom Sawyer', 'Middlemarch', 'The Federalist']],
  ['idx=au&q=Great Britain. Department of Health', ['The health of the nation', 'Inequalities in health']],
])('searches for %s', async (query, expected) => {
  expect(await titles(query)).toEqual(expected);
});

it('finds a record again from each of its heading links', async () => {
  const { document } = await open(demo.record('The Federalist'));
  const links = [...document.querySelectorAll('.record a')];
  expect(links).toHaveLength(5);
  for (const link of links) expect(await titles(link.href.split('?')[1])).toContain('The Federalist');
});

it('keeps markup in a record or a query as text', async () => {
  for (const address of [demo.record(MARKUP), `/cgi-bin/koha/opac-search.pl?q=${encodeURIComponent(MARKUP)}`]) {
    const { document } = await open(address);
    expect(document.querySelector('#injected')).toBeNull();
    expect(document.querySelector('a.contributors').textContent).toBe(MARKUP);
  }
});

it.each(['/cgi-bin/koha/opac-detail.pl?biblionumber=999', '/nowhere'])('has no page at %s', async (address) => {
  expect((await open(address)).status).toBe(404);
});
