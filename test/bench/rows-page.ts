// The plain way to import, for comparison: the same reader and keys, a row for each record and a multi-entry index.
import { openDB, unwrap } from 'idb';
import { indexKeys, isIndexedTag } from '../../lib/authority/keys.ts';
import { readRecords } from '../../lib/marc/read.ts';

const ROWS_PER_TRANSACTION = 1000;

async function importRows(file: File): Promise<number> {
  const database = await openDB('rows', 1, {
    upgrade: (created) =>
      void created.createObjectStore('rows', { autoIncrement: true }).createIndex('keys', 'keys', { multiEntry: true }),
  });
  const loadMarc8 = async () => (await fetch('/marc8.json')).json();
  for await (const batch of readRecords(file.stream(), { loadMarc8 })) {
    while (batch.length > 0) {
      const transaction = database.transaction('rows', 'readwrite', { durability: 'relaxed' });
      const store = unwrap(transaction.store);
      for (const item of batch.splice(0, ROWS_PER_TRANSACTION)) {
        if (item.kind === 'record') store.add({ iso: item.iso?.slice(), keys: indexKeys(item.parse(isIndexedTag)) });
      }
      await transaction.done;
    }
  }
  return database.count('rows');
}

Object.assign(globalThis, { importRows });
