import type { HeadingUse } from '../headings/use.ts';
import { pattern } from './addresses.ts';
import type { Knowledge, LabelKind } from './profile.ts';

export type LabelReader = (label: string) => HeadingUse | 'work' | undefined;

/** "Subject - personal name" is a subject, and "Series author" is a name. */
const PRECEDENCE = ['subject', 'name', 'series', 'work'] as const;
/** More than an ending such as "(s)" or "/in". */
const UNKNOWN_WORD = /[a-zß-ԯא-ۿ]{3}|[\u3040-\ud7af]/;
/** A label's first word may follow a number: "1. Verfasser". */
const LONGEST_LEAD = 4;

/** A label is read when all its words are known: "Other authors" is one, "About the author" is not. */
export function labelReader({ labels, falseFriends }: Knowledge, pageText: string): LabelReader {
  function read(label: string): ReturnType<LabelReader> {
    const kinds: LabelKind[] = [];
    let rest = '';
    for (let at = 0; at < label.length && (kinds.length || at <= LONGEST_LEAD); at++) {
      const letter = label.charAt(at);
      const found = (labels[label.substr(at, 2)] ?? labels[letter])?.find(([word]) => label.startsWith(word, at));
      rest += found ? ' ' : letter;
      if (!found) continue;
      const [word, kind] = found;
      kinds.push(pattern(falseFriends[word] ?? '').test(pageText) ? kind : 'other');
      at += word.length - 1;
    }
    const isLabel = kinds.length > 0 && !UNKNOWN_WORD.test(rest) && !kinds.includes('other');
    return isLabel ? PRECEDENCE.find((kind) => kinds.includes(kind)) : undefined;
  }
  const known = new Map<string, ReturnType<LabelReader>>();
  return (label) => {
    if (!known.has(label)) known.set(label, read(label.toLowerCase()));
    return known.get(label);
  };
}
