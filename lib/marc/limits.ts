/** Characters in one record of a text format. Real records pass ISO 2709's 99,999 bytes, but not by forty times. */
export const MAX_RECORD_SIZE = 4_000_000;

/** Levels of elements or brackets. A MARC record needs 2 in XML and 6 in JSON. */
export const MAX_NESTING = 64;

export const TOO_LARGE = `The record is larger than the limit of ${MAX_RECORD_SIZE / 1e6} million characters.`;
export const TOO_DEEP = `The record is nested deeper than the limit of ${MAX_NESTING} levels.`;
