import { isEmptyRow, splitRow } from './cells.js';
import { type EntryColumns, readPair } from './column-pairs.js';
import { type Reading, cidrsOfEntry, isEntry, isNetmask, mentionsAddress, readEntry } from './entry.js';
import { LOG_LINE, isAccessLogLine } from './forms/log.js';
import type { Table } from './layout.js';
import { readLeadingEntries, readLeadingEntry, withoutComment } from './leading-entries.js';
import { type Line, type LineWindow, isBlankOrComment } from './line-window.js';
import { namesAddresses, namesNotes } from './names.js';
import { addNotedExceptions, mayNoteException } from './noted-exceptions.js';
import { type HistoryListener, type RowHistory, historyReaderOf } from './row-history.js';
import type { Sections } from './sections.js';
import { rowRulerOf } from './table-verdicts.js';
import type { Tally } from './tally.js';
import { type Ruling, milder } from './verdict.js';

export class TableReader {
  private readonly rulingOf: (cells: string[]) => Ruling;
  private readonly historyOf: ((cells: string[]) => RowHistory) | undefined;

  constructor(
    private readonly table: Table,
    private readonly tally: Tally,
    private readonly sections: Sections,
    private readonly history: HistoryListener | undefined,
  ) {
    this.rulingOf = rowRulerOf(table);
    this.historyOf = history && historyReaderOf(table);
  }

  /** Says which other columns hold addresses. `firstLine` is the number of the sample's first line. */
  warnOfOtherColumns(firstLine: number): void {
    const { header, rows, picks, separator } = this.table;
    const seen = new Set(picks.flatMap(({ column, second }) => [column, second?.column]));
    for (const { index, cells, hits } of rows) {
      for (const column of hits) {
        const name = header ? header.cells[column] : String(column + 1);
        if (seen.has(column) || name === undefined || namesNotes(name) || isNetmask(cells[column]!)) continue;
        seen.add(column);
        this.tally.warn(
          { number: firstLine + index, text: cells.join(separator) },
          `the addresses in column ${name} are not read`,
        );
      }
    }
  }

  /** Whether the line is no row. With an empty first column, a row between semicolons starts like a comment. */
  skips(text: string): boolean {
    const { separator, picks } = this.table;
    return isBlankOrComment(text) && !(separator === ';' && picks[0]!.column > 0 && /^;(?! )/.test(text));
  }

  /** Reads the window's current row, and answers how many lines it took. */
  read({ lines, index, lineNumber }: LineWindow): number {
    const { table, tally, sections } = this;
    const { separator, picks, header } = table;
    const line = { number: lineNumber, text: lines[index]! };
    const { cells, lineCount } = splitRow(lines, index, separator);
    if (isEmptyRow(cells) || header?.cells.every((name, column) => name === cells[column])) return lineCount;
    if (!header && isAccessLogLine(line.text)) {
      tally.reject(line, LOG_LINE);
      return lineCount;
    }
    const ruling = milder(this.rulingOf(cells), sections.verdict);
    const filled = picks.length === 1 ? picks : picks.filter(({ column }) => cells[column]);
    for (const pick of filled.length > 0 ? filled : picks.slice(0, 1)) {
      const reading = readCells(cells, pick, table);
      if (isEntry(reading)) this.add(reading, line, ruling, cells);
      // A second table's header is a heading too: `Allowed IPs,Note`.
      else if (!sections.readTitle(line.text) && !this.readHeader(cells, pick)) {
        // Without a header, a line may just as well be one of a plain list.
        const isLoose = pick.column === 0 && !header && picks.length === 1 && !pick.second;
        for (const each of isLoose ? readLeadingEntries(line.text.trim()).readings : [reading])
          this.add(each, line, ruling, cells);
      }
    }
    return lineCount;
  }

  private readHeader(cells: string[], { column }: EntryColumns): boolean {
    const name = cells[column] ?? '';
    return namesAddresses(name) && !cells.some(mentionsAddress) && this.sections.readTitle(name);
  }

  private add(reading: Reading, line: Line, ruling: Ruling, cells: string[]): void {
    const past = this.historyOf?.(cells);
    const fault =
      past && isEntry(reading) && (ruling === 'listed' || ruling === 'block')
        ? this.history?.whyRefused(past)
        : undefined;
    if (!this.tally.add(fault ?? reading, line, ruling)) return;
    // A quoted note may go on below the row's first line.
    if (mayNoteException(line.text) || line.text.includes('"'))
      for (const cell of cells) addNotedExceptions(reading, cell, line, this.tally);
    if (past && isEntry(reading))
      for (const cidr of cidrsOfEntry(reading)) this.history?.take(cidr, past, line);
  }
}

function readCells(cells: string[], { column, second }: EntryColumns, { separator, header }: Table): Reading {
  const text = cells[column] ?? '';
  if (text === '') return `column ${column + 1} is empty`;
  if (header && mayHaveShifted(cells, column, header.cells)) {
    return 'the row has more cells than the header, so its address column is unclear';
  }

  const other = second ? withoutComment(cells[second.column] ?? '') : '';
  if (second && other !== '' && !text.includes('/')) return readPair(text, second.joiner, other);
  if (second?.joiner.startsWith('+') && !/[-/]/.test(text)) return 'the number of addresses is missing';
  if (second?.joiner === '-' && !/[-/]/.test(text) && isEntry(readEntry(text))) return 'the range has no end';

  const next = cells[column + 1] ?? '';
  if (isNetmask(next) && !text.includes('/')) return readEntry(`${text}/${next}`);
  const goesOn = separator === ' ' && /^(?:[-–—/]|to$|(?:net)?mask$|255\.)/i.test(next);
  if (goesOn && cells.slice(column + 1).some((cell) => /\d/.test(cell)))
    return readLeadingEntries(cells.slice(column).join(' ')).readings[0]!;

  const reading = readEntry(text);
  if (isEntry(reading)) return reading;
  const leading = readLeadingEntry(text);
  return isEntry(leading) || (/[\s,;]/.test(text) && /^\d+\.\d/.test(text)) ? leading : reading;
}

/** A separator in an unquoted cell moves the cells after it, unless that cell is a closing comment. */
function mayHaveShifted(cells: string[], column: number, header: string[]): boolean {
  const surplus = cells.length - header.length;
  if (column === 0 || surplus <= 0 || !isEntry(readEntry(cells[column + surplus] ?? ''))) return false;
  return !namesNotes(header.at(-1)!) || header.slice(0, column).some(namesNotes);
}
