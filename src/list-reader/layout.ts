import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { SEPARATORS } from './cells.js';
import { isEntry } from './entry.js';
import { type LineForm, readLine, specialFormOf } from './line-forms.js';
import { isBlankOrComment } from './line-window.js';
import { type EntryColumns, chooseColumns } from './table-columns.js';
import { type TableSample, sampleTable } from './table-sample.js';

export interface Table {
  readonly separator: string;
  readonly picks: EntryColumns[];
  readonly header: string[] | undefined;
}

export interface Layout {
  /** How many lines the title and the header take. */
  readonly skip: number;
  readonly form: Table | LineForm;
}

/** Decides from the first lines of a file how all of them are read. */
export async function detectLayout(
  sample: string[],
  hint: string | undefined,
  slicer: TimeSlicer,
): Promise<Layout> {
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(sample[0] ?? '')?.[1];
  const lines = declared ? sample.with(0, '') : sample;
  const skip = declared ? 1 : 0;
  const content = lines.filter((line) => !isBlankOrComment(line)).map((line) => line.trim());
  const special = hint === undefined ? specialFormOf(content) : undefined;
  if (special) return { skip, form: special };

  const tables: TableSample[] = [];
  for (const separator of declared ? [declared] : SEPARATORS) {
    await slicer.pauseIfDue();
    tables.push(sampleTable(lines, separator, hint));
  }
  const plainEntries = content.filter((line) => isEntry(readLine(line))).length;
  const [best] = tables
    .filter((table) => hint !== undefined || isConvincing(table, lines, plainEntries))
    .map((table) => ({ table, score: scoreOf(table) }))
    .sort((a, b) => b.score - a.score);
  const linesToHeader = (table?: TableSample): number => (table?.header ? table.header.index + 1 : skip);

  const isEmpty = !best?.table.header && best?.table.rows.length === 0;
  const picks = best && !isEmpty ? chooseColumns(best.table, hint) : [];
  if (!best || picks.length === 0) return { skip: linesToHeader(tables[0]), form: readLine };
  const { separator, header } = best.table;
  const isPlain =
    separator === ' ' &&
    hint === undefined &&
    picks.length === 1 &&
    picks[0]!.column === 0 &&
    !header &&
    picks[0]!.second?.joiner !== '-';
  return {
    skip: linesToHeader(best.table),
    form: isPlain ? readLine : { separator, picks, header: header?.cells },
  };
}

function rowsWithEntry({ rows }: TableSample): number {
  return rows.filter(({ cells, hits }) => cells.length > 1 && hits.length > 0).length;
}

/** Rows with an entry count most. A header, and then rows of its width, tell a separator from punctuation. */
function scoreOf(table: TableSample): number {
  const width = table.header?.cells.length ?? 0;
  const matching = table.rows.filter(({ cells }) => cells.length === width).length;
  const score = rowsWithEntry(table) + (width > 1 ? 1 + matching : 0);
  return table.separator === ' ' ? score / 2 : score;
}

function isConvincing(table: TableSample, lines: string[], plainEntries: number): boolean {
  const { separator, header, rows } = table;
  const hasHeader = header !== undefined && header.cells.length > 1;
  const found = rowsWithEntry(table);
  if (separator === ' ') {
    // Words before an address make a sentence or a label, unless a header says that they are a column.
    const isRow = ({ cells, hits }: TableSample['rows'][number]): boolean =>
      hits.length > 0 &&
      cells.length > 1 &&
      (hasHeader
        ? cells.length === header.cells.length
        : cells.slice(0, hits[0]).every((cell) => /^\d[\d:./TZ+-]*$/.test(cell)));
    const isSpacedEntry = rows.some(
      ({ cells, hits }) => hits[0] === 0 && /^(?:[-–—]|to|(?:net)?mask)$/i.test(cells[1] ?? ''),
    );
    return !isSpacedEntry && rows.filter(isRow).length * 2 > rows.length;
  }
  if (hasHeader) return found > 0 || plainEntries === 0 || !isBlankOrComment(lines[header.index]!);
  const isCommentMark =
    separator === ';' && plainEntries > 0 && rows.some(({ index }) => /^[^;]*\s;/.test(lines[index]!));
  return !isCommentMark && found * 2 > plainEntries && found * 4 >= rows.length;
}
