import type { HeadingUse } from '../headings/use.ts';
import { pattern } from './addresses.ts';
import type { Knowledge, LabelKind } from './profile.ts';

export type LabelReader = (label: string) => HeadingUse | 'work' | undefined;

/** "Subject - personal name" is a subject, and "Series author" is a name. */
const PRECEDENCE = ['subject', 'name', 'series', 'work'] as const;
/** More than an ending such as "(s)" or "/in". */
const UNKNOWN_WORD = /\p{L}{3}|[\u3040-\ud7af]/u;

/** A label is read when all its words are known: "Other authors" is one, "About the author" is not. */
export function labelReader({ labels, labelWords, falseFriends }: Knowledge, pageText: string): LabelReader {
  const [opening, word] = [pattern(`^.{0,4}?(?:${labelWords})`, ''), pattern(labelWords, 'g')];
  const read = new Map<string, ReturnType<LabelReader>>();
  return (label) => {
    const key = label.toLowerCase();
    if (!opening.test(key)) return undefined;
    if (!read.has(key)) {
      const kinds: (LabelKind | undefined)[] = [];
      const rest = key.replace(word, (found) => {
        kinds.push(pattern(falseFriends[found] ?? '').test(pageText) ? labels[found] : 'other');
        return ' ';
      });
      const isLabel = !UNKNOWN_WORD.test(rest) && !kinds.includes('other');
      read.set(key, isLabel ? PRECEDENCE.find((kind) => kinds.includes(kind)) : undefined);
    }
    return read.get(key);
  };
}
