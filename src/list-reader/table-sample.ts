import { isEmptyRow, splitRow } from './cells.js';
import { isEntry, looksLikeAddress, readEntry } from './entry.js';
import { readLeadingEntries, withoutComment } from './leading-entries.js';
import { isBlankOrComment } from './line-window.js';
import { headsAList, namesAddresses, namesRange, namesStart, namesTheAddress, sameName } from './names.js';

const MAX_ROWS_ABOVE_HEADER = 50;
const MAX_SAMPLE_CELLS = 10_000;

export interface SampleRow {
  /** The index of its first line in the sample. */
  readonly index: number;
  readonly cells: string[];
  /** The columns that hold an entry. */
  readonly hits: number[];
}

/** The first lines of a file, as one separator would split them. */
export interface TableSample {
  readonly separator: string;
  readonly header: SampleRow | undefined;
  /** The rows below the header. */
  readonly rows: SampleRow[];
}

export function sampleTable(lines: string[], separator: string, hint: string | undefined): TableSample {
  const rows: SampleRow[] = [];
  const comments: SampleRow[] = [];
  for (let index = 0, size = 0; index < lines.length && size < MAX_SAMPLE_CELLS;) {
    const line = lines[index]!;
    const isComment = isBlankOrComment(line);
    const { cells, lineCount } = isComment
      ? splitRow([line], 0, separator)
      : splitRow(lines, index, separator);
    if (!isEmptyRow(cells)) (isComment ? comments : rows).push(sampleRow(index, cells, separator));
    index += lineCount;
    size += cells.length;
  }
  // With an empty first column, every row of a table with semicolons starts like a comment.
  const indented =
    separator === ';' && !rows.some(({ hits }) => hits.length > 0)
      ? comments.filter(({ cells }) => cells[0] === '')
      : [];
  const indentedHeader = namedHeader(indented, separator, hint);
  const body = indentedHeader ? indented : rows;
  const header =
    indentedHeader ??
    namedHeader(rows, separator, hint) ??
    commentedHeader(comments, rows, hint) ??
    otherHeader(rows, separator);
  const below = body.filter(({ index }) => index > (header?.index ?? -1));
  if (header || hint !== undefined) return { separator, header, rows: below };
  const bare = below.map((row) => withoutTrailingComment(row, lines[row.index]!, separator));
  return { separator, header, rows: separator === ' ' ? bare.map(withoutRemark) : bare };
}

/** Words after an entry are a remark; an address among them does not count as a column. */
function withoutRemark({ index, cells, hits }: SampleRow): SampleRow {
  const remark = cells.findIndex(
    (cell, column) => column > hits[0]! && !hits.includes(column) && /\p{L}/u.test(cell),
  );
  return { index, cells, hits: hits.filter((column) => remark === -1 || column < remark) };
}

function sampleRow(index: number, all: string[], separator: string): SampleRow {
  const comment =
    separator === ' ' ? all.findIndex((cell, column) => column > 0 && withoutComment(cell) === '') : -1;
  const cells = comment === -1 ? all : all.slice(0, comment);
  const hits = cells.flatMap((cell, column) =>
    isEntry(column === 0 ? readLeadingEntries(cell).readings[0] : readEntry(withoutComment(cell)))
      ? [column]
      : [],
  );
  return { index, cells, hits };
}

/** In `192.0.2.1 # a, b` the comma belongs to the comment. */
function withoutTrailingComment(row: SampleRow, line: string, separator: string): SampleRow {
  const isSeparator = separator === ';' && withoutComment(row.cells[0]!) === row.cells[0];
  if (isSeparator || row.hits[0] !== 0 || withoutComment(line) === line) return row;
  const isComment = withoutComment(line).trim() === withoutComment(row.cells[0]!);
  return isComment ? { index: row.index, cells: row.cells.slice(0, 1), hits: [0] } : row;
}

/** The columns that the row names as those of the addresses. */
function namedColumns({ cells, hits }: SampleRow, hint: string | undefined): number[] {
  if (hits.length > 0) return [];
  const isNamed = (cell: string, column: number): boolean =>
    (hint !== undefined && sameName(cell, hint)) ||
    (!/\w\.\w+\.|\.[a-z]{2,3}$/.test(cell) &&
      (filled(cells) === 1
        ? headsAList(cell)
        : namesAddresses(cell) || namesRange(cell, cells[column + 1] ?? '') || namesStart(cell)));
  return cells.flatMap((cell, column) => (cell !== '' && isNamed(cell, column) ? [column] : []));
}

function namedHeader(rows: SampleRow[], separator: string, hint: string | undefined): SampleRow | undefined {
  const isCertain = (name: string): boolean =>
    namesTheAddress(name) || (hint !== undefined && sameName(name, hint));
  const top = rows.slice(0, MAX_ROWS_ABOVE_HEADER);
  const possible = top.filter(
    (row, position) =>
      !row.cells.some(looksLikeAddress) &&
      namedColumns(row, hint).some((column) => {
        const hasEntry = ({ hits }: SampleRow): boolean => hits.includes(column);
        const above = top.slice(0, position).filter(hasEntry);
        // A title may give the address of the machine that wrote the file; a row of the table is no title.
        if (
          above.length > 1 ||
          above.some(
            ({ cells }) =>
              isEntry(readEntry(withoutComment(cells[0]!))) || filled(cells) >= filled(row.cells),
          )
        )
          return false;
        const isLabel = rows.some(
          ({ cells, hits }) => hits.length > 0 && cells[column] === row.cells[column],
        );
        return (
          rows.slice(position).some(hasEntry) ||
          (isCertain(row.cells[column]!) && !isLabel && separator !== ' ')
        );
      }),
  );
  // A title such as "Blocked IP addresses" has fewer cells than the header below it.
  const rank = ({ cells }: SampleRow): number =>
    (cells.some(isCertain) ? MAX_SAMPLE_CELLS : 0) + filled(cells);
  return possible.sort((a, b) => rank(b) - rank(a))[0];
}

/** Many feeds put the header at the end of their banner: `# first_seen,dst_ip,dst_port`. */
function commentedHeader(
  comments: SampleRow[],
  rows: SampleRow[],
  hint: string | undefined,
): SampleRow | undefined {
  const first = rows[0];
  if (!first || first.cells.length < 2) return undefined;
  return comments
    .filter(({ index, cells }) => index < first.index && cells.length === first.cells.length)
    .map((row) => ({ ...row, cells: row.cells.with(0, row.cells[0]!.replace(/^[#;/\s]+"?|"$/g, '')) }))
    .findLast((row) => namedColumns(row, hint).some((column) => first.hits.includes(column)));
}

/** A header with no known column name: the fullest row above the data that has a word where the data has an entry. */
function otherHeader(rows: SampleRow[], separator: string): SampleRow | undefined {
  const start = rows.findIndex(({ hits }) => hits.length > 0);
  const data = rows[start];
  if (!data || data.cells.length < 2 || separator === ' ') return undefined;
  return rows
    .slice(0, start)
    .filter(
      ({ cells }) => cells.length > 1 && !cells.some((cell) => /^\d+$/.test(cell) || looksLikeAddress(cell)),
    )
    .filter(({ cells }) => data.hits.every((column) => /^\p{L}[^.:/]*\.?$/u.test(cells[column] ?? '')))
    .sort((a, b) => filled(b.cells) - filled(a.cells))[0];
}

function filled(cells: string[]): number {
  return cells.filter((cell) => cell !== '').length;
}
