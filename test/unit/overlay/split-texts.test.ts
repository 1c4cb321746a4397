// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { SplitTexts } from '../../../components/overlay/split-texts.ts';
import { OWN_TAG } from '../../../lib/catalogues/page.ts';

const NAMES = 'Orwell; Galbraith; King';

/** A list with a marker after each of its first two names. `own` is the node that the page's script holds. */
function marked() {
  document.body.innerHTML = `<p>${NAMES}<i></i></p>`;
  const row = document.body.firstChild;
  const own = row.firstChild;
  const texts = new SplitTexts();
  texts.split(own, 6);
  const second = own.nextSibling;
  texts.split(second, 11);
  for (const part of [own, second]) part.after(document.createElement(OWN_TAG));
  const observer = new MutationObserver(() => {});
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  return { row, own, texts, mend: () => texts.mend(observer.takeRecords()) };
}

test.each(['Dickens', 'Orwell', NAMES, ''])('a text rewritten as %j leaves nothing of the old one', (text) => {
  const { row, own, mend } = marked();
  own.data = text;
  mend();
  expect(row.textContent).toBe(text);
});

test('a text that is removed, or moved, goes whole', () => {
  const { row, own, mend } = marked();
  document.body.append(own);
  mend();
  expect([row.textContent, own.data]).toEqual(['', NAMES]);
});

test('a row that is put aside is whole when it comes back', () => {
  const { row, own, mend } = marked();
  row.remove();
  mend();
  expect([row.textContent, own.data]).toEqual([NAMES, NAMES]);
});

test('a change elsewhere leaves the parts as they are', () => {
  const { row, own, mend } = marked();
  row.append('.');
  mend();
  expect([row.textContent, own.data]).toEqual([`${NAMES}.`, 'Orwell']);
});

test('a highlighter loses no words', () => {
  const { row, own, mend } = marked();
  const hit = own.splitText(2);
  row.insertBefore(document.createElement('mark'), hit).append(hit);
  mend();
  expect(row.textContent).toBe(NAMES);
});

test('a highlight that is taken away at once loses no words', () => {
  const { row, own, mend } = marked();
  own.splitText(2);
  row.normalize();
  mend();
  expect(row.textContent).toBe(NAMES);
});

test('a script that tidies the text it finds loses no words', () => {
  const { row, own, mend } = marked();
  own.data = ` ${own.data.toUpperCase()}`;
  mend();
  expect(row.textContent).toBe(' ORWELL; Galbraith; King');
});

test('a translator loses no words', () => {
  const { row, mend } = marked();
  for (const node of row.childNodes) if (node.nodeType === 3) node.data = node.data.toUpperCase();
  mend();
  expect(row.textContent).toBe(NAMES.toUpperCase());
});

test('in the end the page has its own node back', () => {
  const { row, own, texts } = marked();
  texts.mend();
  expect([row.textContent, own.data]).toEqual([NAMES, NAMES]);
});
