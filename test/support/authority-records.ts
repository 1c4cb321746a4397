import type { MarcRecord } from '../../lib/marc/record.ts';
import { isDataField } from '../../lib/marc/record.ts';

export const dataField = (tag: string, ...subfields: [string, string][]) => ({
  tag,
  ind1: /^[1457]00$/.test(tag) ? '1' : ' ',
  ind2: ' ',
  subfields: subfields.map(([code, value]) => ({ code, value })),
});

/** A MARC 21 record for a person. */
export function person(number: string, name: string, variants: string[] = [], status = 'n'): MarcRecord {
  return {
    leader: `00000${status}z  a2200000n  4500`,
    fields: [
      { tag: '001', value: number },
      { tag: '003', value: 'XX-Test' },
      { tag: '008', value: '260101n| azannaabn          |a aaa      ' },
      dataField('100', ['a', name]),
      ...variants.map((variant) => dataField('400', ['a', variant])),
    ],
  };
}

export function toIso({ leader, fields }: MarcRecord): Buffer {
  const pad = (number: number, width: number) => String(number).padStart(width, '0');
  let directory = '';
  let body = '';
  let length = 0;
  for (const field of fields) {
    const content = isDataField(field)
      ? field.ind1 + field.ind2 + field.subfields.map(({ code, value }) => `\x1f${code}${value}`).join('')
      : field.value;
    const size = Buffer.byteLength(content) + 1;
    directory += field.tag + pad(size, 4) + pad(length, 5);
    body += `${content}\x1e`;
    length += size;
  }
  const base = 25 + directory.length;
  return Buffer.from(
    `${pad(base + length + 1, 5)}${leader.slice(5, 12)}${pad(base, 5)}${leader.slice(17)}${directory}\x1e${body}\x1d`,
  );
}

const SYLLABLES = 'ba ke li mo nu ra se ti vo zé an el ir on ul dar gen hol čić wes'.split(' ');

/** A word of its own for each number; neighbours in number are far apart in the alphabet. */
export function inventedWord(number: number): string {
  const syllables = [...(number + 400).toString(20)].reverse().map((digit) => SYLLABLES[Number.parseInt(digit, 20)]);
  return syllables.join('').replace(/^./, (first) => first.toUpperCase());
}

export const inventedName = (number: number) => `${inventedWord(number)}, ${inventedWord(number % 977)}`;
export const inventedVariant = (number: number) => `${inventedWord(number % 1009)}-${inventedWord(number)}, J.`;

/** About as long as a record of LC's name file, with a variant and, for one in ten, a related name. */
export function inventedPerson(number: number): MarcRecord {
  const record = person(`x${number}`, inventedName(number), [inventedVariant(number)]);
  const words = (seed: number, count: number) =>
    Array.from({ length: count }, (_, i) => inventedWord((seed * 7919 + i * i * 613) % 4999)).join(' ');
  record.fields.splice(3, 0, dataField('040', ['a', 'XX-Test'], ['b', 'eng'], ['e', 'rda']));
  if (number % 10 === 1) record.fields.push(dataField('500', ['a', inventedName(number - 1)]));
  for (let i = 0; i < 3; i++) {
    const cited = `title page (${inventedName(number)}; ${words(number + i, 9)})`;
    record.fields.push(dataField('670', ['a', `${words(number * 3 + i, 4)}, ${1900 + (number % 120)}:`], ['b', cited]));
  }
  return record;
}

export function inventedFile(count: number, first = 0): Buffer {
  return Buffer.concat(Array.from({ length: count }, (_, i) => toIso(inventedPerson(first + i))));
}
