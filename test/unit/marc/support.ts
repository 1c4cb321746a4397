import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseLines } from '../../../lib/marc/lines.ts';
import { readRecords } from '../../../lib/marc/read.ts';

const tables = JSON.parse(readFileSync(join(import.meta.dirname, '../../../public/marc8.json'), 'utf8'));
export const loadMarc8 = async () => tables;

export const fixture = (name) => readFileSync(join(import.meta.dirname, '../../fixtures/marc', name));

/** A string with one character for each byte */
export const raw = (text) => Buffer.from(text, 'latin1');

export function streamOf(input, size = 70_001) {
  const bytes = Buffer.from(input);
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, at + size));
      at += size;
    },
  });
}

export async function read(input, { size, ...options } = {}) {
  const items = [];
  for await (const batch of readRecords(streamOf(input, size), { loadMarc8, ...options })) {
    for (const item of batch) items.push(item);
  }
  const only = (kind) => items.filter((item) => item.kind === kind);
  const records = only('record').map((item) => item.parse());
  return { items, records, headings: records.map(headingOf), damaged: only('damaged'), notices: only('notice') };
}

export const refusal = (input, options) =>
  read(input, options).then(
    () => undefined,
    (error) => error,
  );

const headingOf = ({ fields }) => fields.findLast(({ tag }) => /^[12]/.test(tag))?.subfields?.[0]?.value.normalize();

export const LEADER = '00000nz  a2200000n  4500';
export const MARC8_LEADER = '00000nz   2200000n  4500';

export const person = (name, leader = LEADER) => ({
  leader,
  fields: [
    { tag: '001', value: 'x1' },
    { tag: '100', ind1: '1', ind2: ' ', subfields: [{ code: 'a', value: name }] },
  ],
});

export const samples = parseLines(fixture('samples.txt').toString());
export const fieldsOf = (records) => records.map(({ fields }) => fields);

/** With 'latin1', each character of the records' text is written as that byte. */
export function toIso(records, encoding = 'utf8') {
  const pad = (number, width) => String(number).padStart(width, '0');
  const parts = records.flatMap(({ leader, fields }) => {
    let directory = '';
    let size = 0;
    const bodies = fields.map(({ tag, value, ind1, ind2, subfields }) => {
      const text = subfields ? ind1 + ind2 + subfields.map((part) => `\x1f${part.code}${part.value}`).join('') : value;
      const body = Buffer.from(`${text}\x1e`, encoding);
      directory += tag + pad(body.length, 4) + pad(size % 100_000, 5);
      size += body.length;
      return body;
    });
    const base = 25 + directory.length;
    const head = pad(Math.min(base + size + 1, 99_999), 5) + leader.slice(5, 12) + pad(base, 5) + leader.slice(17);
    return [raw(`${head}${directory}\x1e`), ...bodies, raw('\x1d')];
  });
  return Buffer.concat(parts);
}

export const toMij = ({ leader, fields }) => ({
  leader,
  fields: fields.map(({ tag, value, ind1, ind2, subfields }) => ({
    [tag]: subfields ? { ind1, ind2, subfields: subfields.map((part) => ({ [part.code]: part.value })) } : value,
  })),
});

export const fromMij = ({ fields }) =>
  fields.flatMap(Object.entries).map(([tag, content]) => {
    if (typeof content === 'string') return { tag, value: content };
    // yaz loses the code of a MARC-8 subfield that begins with an accent, and leaves it in the text.
    const subfields = content.subfields
      .flatMap(Object.entries)
      .map(([code, value]) => (code ? { code, value } : { code: value[0], value: value.slice(1) }));
    return { tag, ind1: content.ind1 ?? ' ', ind2: content.ind2 ?? ' ', subfields };
  });

export const hasYaz = !spawnSync('yaz-marcdump', ['-V']).error;

export function yaz(input, ...options) {
  const folder = mkdtempSync(join(tmpdir(), 'marc-'));
  try {
    writeFileSync(join(folder, 'input'), input);
    return execFileSync('yaz-marcdump', [...options, join(folder, 'input')], { maxBuffer: 1e9 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The fields of each record, as yaz reads them */
export function yazFields(input, ...options) {
  const json = yaz(input, '-o', 'json', ...options).toString();
  return (json.match(/^\{$.*?^\}$/gms) ?? []).map((text) => fromMij(JSON.parse(text)));
}
