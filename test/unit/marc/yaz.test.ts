import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { toXml } from '../../support/marcxml.ts';
import { hasShared, shared } from '../../support/shared.ts';
import {
  fieldsOf,
  fromMij,
  hasYaz,
  loadMarc8,
  MARC8_LEADER,
  person,
  read,
  samples,
  toIso,
  yaz,
  yazFields,
} from './support.ts';

const lines = (records) => records.flatMap((fields, at) => fields.map((field) => `${at + 1} ${JSON.stringify(field)}`));

/** The fields that differ, since a diff of thousands of records takes minutes to print. */
function differences(ours, theirs) {
  const [left, right] = [lines(ours), lines(theirs)];
  expect([ours.length, left.length]).toEqual([theirs.length, right.length]);
  expect(left.length).toBeGreaterThan(0);
  return left.flatMap((line, at) => (line === right[at] ? [] : [{ ours: line, yaz: right[at] }])).slice(0, 5);
}

const mapValues = (records, change) =>
  JSON.parse(JSON.stringify(records), (key, value) => (key === 'value' ? change(value) : value));

describe.skipIf(!hasYaz)('against yaz', () => {
  test.each(['marc', 'marcxml', 'marcxchange', 'json', 'line'])('reads its %s output', async (format) => {
    expect(fieldsOf((await read(yaz(toIso(samples), '-o', format))).records)).toEqual(fieldsOf(samples));
  });

  test('it reads our MARCXML', () => {
    expect(yazFields(toXml(samples), '-i', 'marcxml')).toEqual(fieldsOf(samples));
  });

  test('every MARC-8 character', async () => {
    const names = Object.entries((await loadMarc8()).sets).flatMap(([set, runs]) =>
      runs.flatMap(([first, run]) =>
        [...run].map((_, at) => {
          const code = first + at;
          if (set === '1') return `\x1b$1${String.fromCharCode(code >> 16, (code >> 8) & 255, code & 255)}\x1b(Bx`;
          if (set === 'E') return `${String.fromCharCode(code + 128)}x`;
          return `\x1b${/[bgp]/.test(set) ? '' : '('}${set}${String.fromCharCode(code)}\x1b(Bx`;
        }),
      ),
    );
    // Six punctuation marks that Innovative's systems add are not the Library of Congress's, and yaz lacks them.
    const standard = names.filter((name) => !/\$1(?:! [=@]|\x7f)/.test(name));
    expect(names.length - standard.length).toBe(6);
    expect(names.length).toBeGreaterThan(16_000);
    const file = toIso(
      standard.map((name) => person(name, MARC8_LEADER)),
      'latin1',
    );
    const { records } = await read(file, { encoding: 'marc-8' });
    expect(differences(fieldsOf(records), yazFields(file, '-f', 'marc8', '-t', 'utf8'))).toEqual([]);
  });

  test('every ISO 5426 character', async () => {
    const file = toIso(
      Array.from({ length: 128 }, (_, at) => person(`x${String.fromCharCode(128 + at)}y`)),
      'latin1',
    );
    const { items } = await read(file, { encoding: 'iso-5426' });
    const theirs = yazFields(file, '-f', 'iso5426', '-t', 'utf8');
    // yaz drops a byte that means nothing, and we report its record.
    const ours = items.map((item) => (item.kind === 'record' ? item.parse() : person('xy')));
    // We also take MARC-8's joiner and non-joiner, for which ISO 5426 has no other use.
    const unjoined = mapValues(fieldsOf(ours), (text) => text.replace(/\u200c|\u200d/, ''));
    expect(differences(unjoined, theirs)).toEqual([]);
  });
});

describe.skipIf(!hasShared || !hasYaz)('real files against yaz', () => {
  const files = ['authorities', 'services'].flatMap((folder) =>
    hasShared ? readdirSync(shared('data', folder), { recursive: true }).map((name) => `${folder}/${name}`) : [],
  );
  const matching = (pattern) => files.filter((name) => pattern.test(name));
  const load = (name) => readFileSync(shared('data', name));

  test.each(matching(/\.mrc$/))('%s', async (name) => {
    const { records, damaged } = await read(load(name));
    const theirs = yazFields(load(name), ...(name.includes('marc8') ? ['-f', 'marc8', '-t', 'utf8'] : []));
    expect(damaged).toEqual([]);
    // One length in this file is a byte short, and yaz loses that letter.
    const mended = name.includes('gnd-dnb-8') ? mapValues(theirs, (text) => text.replace(/Kalle Poh$/, '$&l')) : theirs;
    expect(differences(fieldsOf(records), mended)).toEqual([]);
  });

  test.each(matching(/\.xml$/))('%s', async (name) => {
    const { records, damaged } = await read(load(name));
    // yaz knows no envelopes, and no InterXMarc positions.
    const marc = load(name)
      .toString()
      .replace(/<Pos\b.*?(?:\/>|<\/Pos>)/gs, '');
    const bare = marc
      .match(/<(?:\w+:)?leader\b.*?(?=<\/(?:\w+:)?record>)/gs)
      .map((xml) => xml.replace(/(<\/?)\w+:/g, '$1'));
    const collection = `<collection><record>${bare.join('</record><record>')}</record></collection>`;
    const theirs = yazFields(
      collection.replace(/(<leader>.{24})\s+/g, '$1').replace(/(ind\d=")#?"/g, '$1 "'),
      '-i',
      'marcxml',
    );
    expect(damaged).toEqual([]);
    expect(differences(fieldsOf(records), theirs)).toEqual([]);
  });

  test.each(matching(/^authorities.*\.json$/))('%s', async (name) => {
    const { records } = await read(load(name));
    expect(fieldsOf(records)).toEqual([fromMij(JSON.parse(load(name)))]);
    expect(fieldsOf(records)).toEqual(yazFields(load(name), '-i', 'json'));
  });

  test.each(matching(/^services.*\.json$/))('%s is not MARC', async (name) => {
    await expect(read(load(name))).rejects.toMatchObject({ code: 'not-marc' });
  });

  // yaz reads neither format.
  test.each(matching(/\.(?:mrk|alephseq)$/))('%s has a field for each line', async (name) => {
    const { items, records } = await read(load(name));
    expect(items).toHaveLength(1);
    expect(records[0].fields).toHaveLength(load(name).toString().trim().split('\n').length - 1);
    expect(records[0].fields.find(({ tag }) => tag === '008').value).toMatch(/^\d{6}[a-z |]{34}$/);
  });

  test.each(matching(/(?:naco-5000|lcsh-5000|idref-859.converted|k10plus-545)\.mrc$/))(
    '%s as yaz prints it',
    async (name) => {
      const printed = await read(yaz(load(name)));
      // A " $b " typed into a note prints like a subfield, so compare the two as they print.
      const flat = (records) =>
        records.map((fields) =>
          fields.map(({ subfields, ...field }) => ({
            ...field,
            value: (field.value ?? subfields.map(({ code, value }) => `$${code} ${value}`).join(' '))
              .replace(/\s+/g, ' ')
              .trim(),
            count: subfields?.flatMap(({ value }) => value.split(/ \$[a-z] /)).length,
          })),
        );
      expect(differences(flat(fieldsOf(printed.records)), flat(yazFields(load(name))))).toEqual([]);
    },
  );
});
