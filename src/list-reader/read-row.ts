import { splitRow } from './cells.js';
import { type Reading, isEntry, isNetmask, readEntry } from './entry.js';
import type { Table } from './layout.js';
import { readLeadingEntry, readLine, withoutComment } from './line-forms.js';
import { type LineWindow, isBlankOrComment } from './line-window.js';
import { namesNotes } from './names.js';
import type { EntryColumns } from './table-columns.js';
import type { Tally } from './tally.js';

/** Returns how many lines the row took. */
export function readRow({ lines, index, lineNumber }: LineWindow, table: Table, tally: Tally): number {
  const line = lines[index]!;
  const { separator, picks, header } = table;
  const mayStartEmpty = separator === ';' && picks[0]!.column > 0 && /^;(?! )/.test(line);
  if (isBlankOrComment(line) && !mayStartEmpty) return 1;

  const { cells, lineCount } = splitRow(lines, index, separator);
  if (cells.every((cell) => cell === '') || header?.every((name, column) => name === cells[column]))
    return lineCount;
  const filled = picks.length === 1 ? picks : picks.filter(({ column }) => cells[column]);
  for (const pick of filled.length > 0 ? filled : picks.slice(0, 1)) {
    const reading = readCells(cells, pick, table, line);
    if (reading !== undefined) tally.add(reading, lineNumber, line);
  }
  return lineCount;
}

function readCells(
  cells: string[],
  { column, second }: EntryColumns,
  { separator, header, picks }: Table,
  line: string,
): Reading | undefined {
  const text = cells[column] ?? '';
  if (text === '') return `column ${column + 1} is empty`;
  if (header && mayHaveShifted(cells, column, header)) {
    return 'the row has more cells than the header, so its address column is unclear';
  }

  const other = second ? withoutComment(cells[second.column] ?? '') : '';
  if (second && other !== '' && !text.includes('/'))
    return readEntry(`${text}${second.joiner}${other.replace(/^\//, '')}`);
  if (second?.joiner === '-' && !/[-/]/.test(text) && isEntry(readEntry(text))) return 'the range has no end';

  const next = cells[column + 1] ?? '';
  if (isNetmask(next) && !text.includes('/')) return readEntry(`${text}/${next}`);
  const goesOn = separator === ' ' && /^(?:[-–—/]|to$|(?:net)?mask$|255\.)/i.test(next);
  if (goesOn && cells.slice(column + 1).some((cell) => /\d/.test(cell)))
    return readLeadingEntry(cells.slice(column).join(' '));

  const reading = readEntry(text);
  if (isEntry(reading)) return reading;
  if (column === 0 && !header && picks.length === 1) return readLine(line.trim());
  // A remark may follow the entry, but not a second entry, which would be lost.
  const leading = readLeadingEntry(text.replace(/;(?=\s?\d+\.\d)/, ','));
  return isEntry(leading) ? leading : reading;
}

/** A separator in an unquoted cell moves the cells after it, unless that cell is a closing comment. */
function mayHaveShifted(cells: string[], column: number, header: string[]): boolean {
  const surplus = cells.length - header.length;
  if (column === 0 || surplus <= 0 || !isEntry(readEntry(cells[column + surplus] ?? ''))) return false;
  return !namesNotes(header.at(-1)!) || header.slice(0, column).some(namesNotes);
}
