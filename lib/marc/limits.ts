/** Characters in one record of a text format. Real records pass ISO 2709's 99,999 bytes, but not by forty times. */
export const MAX_RECORD_SIZE = 4_000_000;

/** Levels of elements or brackets. A MARC record needs 2 in XML and 6 in JSON. */
export const MAX_NESTING = 64;

export const TOO_LARGE = `The record is larger than the limit of ${MAX_RECORD_SIZE / 1e6} million characters.`;
export const TOO_DEEP = `The record is nested deeper than the limit of ${MAX_NESTING} levels.`;

/** Real MARC shrinks to a fifth, and MARCXML to a fortieth at best. Deflate can expand a thousandfold. */
export const MAX_EXPANSION = 250;
/** The ratio is not held against a file until it has given this many bytes. */
export const EXPANSION_ALLOWANCE = 32_000_000;

/** Archives within archives: a zip of gzipped files, sent gzipped, has three. */
export const MAX_ARCHIVE_DEPTH = 3;
