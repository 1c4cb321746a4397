export const HEADING_USES = ['name', 'subject', 'series'] as const;

/** How a catalogue uses a heading. A person whom a book is about is a `subject`. */
export type HeadingUse = (typeof HEADING_USES)[number];
