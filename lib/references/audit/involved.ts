import type { Authority } from '../../authority/authority.ts';
import type { Ask } from '../entry.ts';

/** What a reader could look up and meet this record's references: its heading first, then those it traces. */
export function asksFor({ heading, tracings, noteReferences }: Authority): Ask[] {
  // A note on subject usage speaks only where the heading is known to be a subject.
  const uses = new Set(noteReferences.flatMap((note) => note.uses ?? []));
  return [
    { text: heading.text },
    ...[...uses].map((use) => ({ text: heading.text, use })),
    ...tracings.map((tracing) => ({ text: tracing.heading.text })),
  ];
}

export const askKey = ({ text, use }: Ask): string => (use ? `${text}\n${use}` : text);
