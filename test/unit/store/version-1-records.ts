// What test/fixtures/store-v1.json was made from. Like the dump, this never changes.
import { dataField, person } from '../../support/authority-records.ts';

const filler = (i) => {
  const record = person(`f${i}`, `Filler, Number ${i}`, [`${'Long'.repeat(12)}, ${i} ${(i * 7919) ** 3}`]);
  return { ...record, fields: [...record.fields, dataField('670', ['a', 'A source. '.repeat(30)])] };
};
const irregular = { leader: '', fields: [{ tag: 'FMT', value: 'AU' }, dataField('100', ['a', 'Толстой, Лев'])] };
const unchanged = [irregular, ...Array.from({ length: 200 }, (_, i) => filler(i))];

export const names = [
  person('1', 'Twain, M.', ['Snodgrass, Quintus']),
  person('2', 'Orwell, George', ['Blair, Eric']),
  ...unchanged,
];
export const changes = [person('1', 'Twain, Mark', ['Clemens, Samuel'], 'c'), person('2', 'Orwell, George', [], 'd')];
export const namesAfterChanges = [...unchanged, ...changes];
export const switchedOff = [person('3', 'Eliot, George', ['Evans, Mary Ann'])];
