import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseIso2709 } from '../../../lib/marc/iso2709.ts';
import { ByteWriter, toBytes, toText } from '../../../lib/store/bytes.ts';
import { KeyCursor, KeyPacker } from '../../../lib/store/key-blocks.ts';
import { KeyBuffer } from '../../../lib/store/key-buffer.ts';
import { Lz4 } from '../../../lib/store/lz4.ts';
import { readRecord, writeIsoRecord, writeRecord } from '../../../lib/store/record-form.ts';
import { dataField, inventedFile, inventedPerson, person, toIso } from '../../support/authority-records.ts';

const seeded = { seed: 7, numRuns: 300 };

describe('packing', () => {
  const runs = fc.array(fc.tuple(fc.uint8Array({ maxLength: 20, max: 3 }), fc.nat(60)), { maxLength: 12 });
  const repetitive = runs.map((parts) =>
    Uint8Array.from(
      parts.flatMap(([run, n]) =>
        Array(n)
          .fill([...run])
          .flat(),
      ),
    ),
  );
  const bytes = fc.oneof(repetitive, fc.uint8Array({ maxLength: 700, size: 'max' }));

  test('any bytes, and any first part of them, come back with any dictionary', async () => {
    const comesBack = (dictionary, blocks, cut) => {
      const packer = new Lz4(dictionary);
      const unpacker = new Lz4(dictionary);
      for (const plain of blocks) {
        const writer = new ByteWriter(1);
        packer.pack(plain, writer);
        for (const length of [cut % (plain.length + 1), plain.length]) {
          expect(Buffer.compare(unpacker.unpack(writer.view(), length), plain.subarray(0, length))).toBe(0);
        }
      }
    };
    await fc.assert(fc.property(bytes, fc.array(bytes, { maxLength: 3 }), fc.nat(), comesBack), seeded);
  });

  test('records longer than the reach of a match come back, and shrink', () => {
    const plain = inventedFile(400);
    const writer = new ByteWriter();
    new Lz4().pack(plain, writer);
    expect(writer.length).toBeLessThan(plain.length * 0.6);
    expect(Buffer.compare(new Lz4().unpack(writer.view(), plain.length), plain)).toBe(0);
    expect(() => new Lz4().unpack(writer.view().subarray(0, 500), plain.length)).toThrow('ends too early');
  });
});

describe('the stored form of a record', () => {
  const stored = (record) => {
    const writer = new ByteWriter(1);
    writeRecord(record, writer);
    return readRecord(writer.view());
  };

  test('is exact, whatever the record holds', async () => {
    const unit = fc.constantFrom(...'aaaaaaa0011  #é漢𠀀\ufeff\x1d\x1e\x1f', '\ud800');
    const text = fc.string({ unit, maxLength: 4 });
    const one = fc.oneof({ arbitrary: unit, weight: 9 }, { arbitrary: text, weight: 1 });
    const tag = fc.oneof(fc.constantFrom('001', '100', 'FMT'), text);
    const plain = { noNullPrototype: true };
    const subfields = fc.array(fc.record({ code: one, value: text }, plain), { maxLength: 2 });
    const field = fc.oneof(
      fc.record({ tag, value: text }, plain),
      fc.record({ tag, ind1: one, ind2: one, subfields }, plain),
    );
    const records = fc.record({ leader: text, fields: fc.array(field, { maxLength: 2 }) }, plain);
    await fc.assert(
      fc.property(records, (record) => void expect(stored(record)).toEqual(record)),
      { ...seeded, numRuns: 3000 },
    );
  });

  test('taken straight from ISO 2709 reads as the reader reads the original', () => {
    const odd = person('1', 'Odd, Ann');
    odd.fields.push(
      { ...dataField('400', ['a', 'Ødd'], ['', '']), ind1: '#' },
      { tag: '500', value: '1 ' },
      dataField('001', ['a', 'n']),
    );
    for (const iso of [toIso(odd), toIso(inventedPerson(1))]) {
      const writer = new ByteWriter(1);
      expect(writeIsoRecord(iso, writer)).toBe(true);
      expect(readRecord(writer.view())).toEqual(parseIso2709(iso));
    }
  });

  test('is left to the reader where a field has a stray terminator or is out of order', () => {
    const swapped = toIso(person('1', 'Odd, Ann'));
    Buffer.concat([swapped.subarray(36, 48), swapped.subarray(24, 36)]).copy(swapped, 24);
    for (const iso of [swapped, toIso(person('1', 'Odd,\x1e Ann'))]) {
      const writer = new ByteWriter();
      expect([writeIsoRecord(iso, writer), writer.length]).toEqual([false, 0]);
    }
  });
});

describe('keys', () => {
  const key = fc.string({ unit: fc.constantFrom('a', 'b', '\0', '\x01', 'é', '\uffff', '𠀀'), maxLength: 5 });
  const keys = fc.array(
    fc.oneof(
      key,
      key.map((end) => 'x'.repeat(300) + end),
    ),
    { minLength: 1, maxLength: 200, size: 'max' },
  );
  const byBytes = (a, b) => Buffer.compare(toBytes(a), toBytes(b));

  test('sort by code point, equal ones in the order added, and are found by seeking', async () => {
    const sortsAndSeeks = (added, target) => {
      const buffer = new KeyBuffer();
      for (const [i, text] of added.entries()) buffer.add(text, 2 ** 32 - 1 - i);
      const blocks = [];
      buffer.drainSorted(new KeyPacker(1e5, (block) => blocks.push(block)));
      const cursor = new KeyCursor();
      cursor.open(blocks[0]);
      const found = [];
      for (let more = cursor.seek(toBytes(target)); more; more = cursor.next())
        found.push([toText(cursor.key.view()), cursor.posting]);
      const sorted = added.map((text, i) => [text, 2 ** 32 - 1 - i]).sort(([a], [b]) => byBytes(a, b));
      expect(found).toEqual(sorted.filter(([text]) => byBytes(text, target) >= 0));
    };
    await fc.assert(fc.property(keys, key, sortsAndSeeks), seeded);
  });
});
