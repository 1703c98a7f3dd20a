import { type CsvDialect, type Row, splitCsvRow } from './csv.js';

/** A space stands for any run of white space. */
export const SEPARATORS = ['\t', ',', ';', '|', ' '] as const;
export const MAX_LINES_PER_ROW = 200;
const MAX_CELLS = 2000;

/** The address may stand in any column, so a stray quote must not take the cells after it. */
const LIST_DIALECT: CsvDialect = {
  backslashes: ['escape', 'escape-inside'],
  unclosedQuote: 'text',
  maxCells: MAX_CELLS,
  surplusCells: 'drop',
  maxLinesPerRow: MAX_LINES_PER_ROW,
  maxQuotedLength: Infinity,
};

/** Splits the row of a list file that starts at `lines[start]` into trimmed cells. */
export function splitRow(lines: readonly string[], start: number, separator: string): Row {
  const text = lines[start]!;
  if (separator === ' ') return { cells: text.trim().split(/\s+/, MAX_CELLS), lineCount: 1 };
  const row = splitCsvRow(lines, start, separator, LIST_DIALECT);
  const { cells } = row;
  for (let index = 0; index < cells.length; index++) cells[index] = cells[index]!.trim();
  return row;
}

/** A row with nothing in it, or the rule under a header as Markdown and SQL clients draw it. */
export function isEmptyRow(cells: string[]): boolean {
  return cells.every((cell) => /^[-=:+─┼]*$/.test(cell) && cell !== '::');
}
