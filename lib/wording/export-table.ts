import Papa from 'papaparse';

export const EXPORT_VERSION = 1;
export const EXPORT_FORMATS = ['csv', 'text'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** Rows in a fixed order. A later version may add columns, but only at the end. */
export interface Table<Column extends string = string> {
  name: string;
  columns: readonly Column[];
  rows: Record<Column, string>[];
  /** A row in the plain text. */
  line(row: Record<Column, string>): string;
}

/** Keeps each piece of a large export near a megabyte. */
const ROWS_PER_PIECE = 5000;

// Spreadsheets skip blanks before a formula, and East Asian ones take the full-width signs too.
const FORMULA = /^(?:[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|[\t\r\n])/u;

function csv(rows: string[][]): string {
  // Quoted throughout, since a spreadsheet may be set to split on semicolons.
  return `${Papa.unparse(rows, { quotes: true, escapeFormulae: FORMULA })}\r\n`;
}

/** A table as CSV or as plain text, piece by piece. Excel needs the byte-order mark to read UTF-8. */
export function* writeTable<Column extends string>(table: Table<Column>, format: ExportFormat): Generator<string> {
  const { name, columns, rows, line } = table;
  yield format === 'csv' ? `\ufeff${csv([[...columns]])}` : `# See Also ${name}, version ${EXPORT_VERSION}\n`;
  for (let at = 0; at < rows.length; at += ROWS_PER_PIECE) {
    const piece = rows.slice(at, at + ROWS_PER_PIECE);
    yield format === 'csv'
      ? csv(piece.map((row) => columns.map((column) => row[column])))
      : piece.map((row) => `${line(row).replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}\n`).join('');
  }
}
