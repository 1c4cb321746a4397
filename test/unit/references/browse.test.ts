import { expect, test } from 'vitest';
import { browse } from '../../../lib/references/browse.ts';
import { combineIndexes } from '../../../lib/references/combine.ts';
import { inventedWord } from '../../support/authority-records.ts';
import { file, leader, texts } from './support.ts';

const listed = ({ lines }) => lines.map(({ heading, see }) => [heading.text, ...texts(see)].join(' > '));

test('headings file word by word from what was typed, with see references in place', async () => {
  const { index } = file(`151 ## $a Newark

    151 ## $a New York (State)
    451 ## $a New Netherland
    451 ## $w nnna $a New Hidden

    ${leader('d')}
    151 ## $a New Deleted

    151 ## $a Albany`);
  const page = await browse(index, 'new');
  expect(listed(page)).toEqual(['New Netherland > New York (State)', 'New York (State)', 'Newark']);
  expect(listed(await browse(index, '', page.previous))).toEqual(['Albany']);
});

test('paging through two files gives each heading once, in both directions', async () => {
  const names = Array.from({ length: 90 }, (_, at) => inventedWord(at));
  const halves = [0, 1].map((half) => names.filter((_, at) => at % 2 === half).map((name) => `150 ## $a ${name}`));
  const index = combineIndexes(halves.map((records) => file(records.join('\n\n')).index));
  const pages = [await browse(index, '')];
  while (pages.at(-1).next) pages.push(await browse(index, '', pages.at(-1).next));
  expect(pages.flatMap(listed).toSorted()).toEqual(names.toSorted());

  const back = [pages.at(-1)];
  while (back[0].previous) back.unshift(await browse(index, '', back[0].previous));
  expect(back.flatMap(listed)).toEqual(pages.flatMap(listed));
});
