// The costly half of an import, as a function from bytes to bytes, so that any thread can do it.
import { classify, isUsable, type RecordClass } from '../authority/classify.ts';
import { identityKey, isIndexedTag, keysWithRepeats } from '../authority/keys.ts';
import { quickKeys, type RecordBytes } from '../authority/marc21/quick-keys.ts';
import { tagAt } from '../marc/iso2709.ts';
import type { MarcRecord } from '../marc/record.ts';
import { type Forms, mapForms, readFields } from './form-batch.ts';
import { DELETED, IDENTITY, postingOf } from './key-blocks.ts';
import { KeyBuffer, type PackedKeys } from './key-buffer.ts';

export interface Digest {
  /** Handed back, since sending them to a worker takes them from the sender. */
  forms: Forms;
  classes: RecordClass[];
  /** Of the records that are to be stored. Each posting has the record's index in the batch for its place. */
  keys: PackedKeys;
}

export type Digester = (forms: Forms) => Digest | Promise<Digest>;

const buffer = new KeyBuffer();

const identityFlags = (isDeleted: boolean): number => (isDeleted ? IDENTITY | DELETED : IDENTITY);

function addKeys(record: MarcRecord, kind: RecordClass, index: number): void {
  const identity = identityKey(record);
  for (const key of keysWithRepeats(record, identity))
    buffer.add(key, postingOf(index, key === identity ? identityFlags(kind === 'deleted') : 0));
}

function digestForm(form: RecordBytes, index: number): RecordClass {
  const quick = quickKeys(
    form,
    (key, length) => buffer.addBytes(key, length, postingOf(index, 0)),
    (key, length, isDeleted) => buffer.addBytes(key, length, postingOf(index, identityFlags(isDeleted))),
  );
  if (!quick) {
    const record = readFields(form, (at) => isIndexedTag(tagAt(form.bytes, (form.bounds[at] as number) + 1)));
    const kind = classify(record);
    if (isUsable(kind)) addKeys(record, kind, index);
    return kind;
  }
  const { kind, left, ownTag } = quick;
  if (left.length > 0) {
    // What is left is read beside the control number, and a heading without words.
    const record = readFields(form, (at) => at === 0 || left.includes(at));
    record.fields.push({ tag: ownTag, ind1: ' ', ind2: ' ', subfields: [] });
    addKeys(record, kind, index);
  }
  return kind;
}

export function digest(forms: Forms): Digest {
  buffer.clear();
  return { forms, classes: mapForms(forms, digestForm), keys: buffer.copy() };
}
