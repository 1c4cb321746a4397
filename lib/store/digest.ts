// The costly half of an import, as a function from bytes to bytes, so that any thread can do it.
import { classify, isUsable, type RecordClass } from '../authority/classify.ts';
import { identityKey, isIndexedTag, keysWithRepeats } from '../authority/keys.ts';
import { type Forms, readFields } from './form-batch.ts';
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

export function digest(forms: Forms): Digest {
  buffer.clear();
  const classes = readFields(forms, isIndexedTag, (record, index) => {
    const kind = classify(record);
    if (!isUsable(kind)) return kind;
    const identity = identityKey(record);
    const flags = kind === 'deleted' ? IDENTITY | DELETED : IDENTITY;
    for (const key of keysWithRepeats(record, identity))
      buffer.add(key, postingOf(index, key === identity ? flags : 0));
    return kind;
  });
  return { forms, classes, keys: buffer.copy() };
}
