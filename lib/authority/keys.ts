import { bareNumber } from '../headings/identifiers.ts';
import { headingKeys, type KeyRole, numberKey } from '../headings/key.ts';
import { dataFields, type MarcRecord, subfield } from '../marc/record.ts';
import type { AccessPoint } from './authority.ts';
import { headingToFile } from './heading-builder.ts';
import { outline } from './interpret.ts';
import { controlNumber } from './unimarc/provenance.ts';

/** Raise this whenever a record's keys change, here or in lib/headings: stores then rebuild theirs. */
export const KEYS_VERSION = 2;

export const KEY_ROLE: Readonly<Record<AccessPoint['role'], KeyRole>> = {
  authorised: 'own',
  parallel: 'own',
  variant: 'variant',
  related: 'related',
};

const OTHER_INDEXED_TAGS = new Set([
  '000',
  '001',
  '003',
  '010',
  '024',
  '033',
  '035',
  '801',
  '836',
  '880',
  '915',
  '950',
]);

/** The fields that `indexKeys` and `classify` read. An import need parse no others. */
export function isIndexedTag(tag: string): boolean {
  return '12457'.includes(tag.charAt(0)) || OTHER_INDEXED_TAGS.has(tag);
}

/** The key of the control number, by which a later record replaces or deletes this one. */
export function identityKey(record: MarcRecord): string | undefined {
  const number = bareNumber(controlNumber(record) ?? subfield(dataFields(record, '010')[0], 'a') ?? '');
  return number ? numberKey(number, 'own') : undefined;
}

/** The keys of `indexKeys`, some more than once. An import drops repeats as it sorts, which costs less. */
export function keysWithRepeats(record: MarcRecord, identity: string | undefined): string[] {
  const { points, identifiers } = outline(record, headingToFile);
  const keys = identity ? [identity] : [];
  for (const { number } of identifiers)
    if (numberKey(number, 'own') !== identity) keys.push(numberKey(number, 'variant'));
  for (const { role, heading, link } of points) {
    for (const form of heading.forms) for (const key of headingKeys(form, KEY_ROLE[role])) keys.push(key);
    if (link) keys.push(numberKey(link.number, 'related'));
  }
  return keys;
}

/** Every key under which a record is found: its headings, its tracings, its numbers and those it links to. */
export function indexKeys(record: MarcRecord): string[] {
  return [...new Set(keysWithRepeats(record, identityKey(record)))];
}
