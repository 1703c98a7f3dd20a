import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { SEPARATORS } from './cells.js';
import type { EntryColumns } from './column-pairs.js';
import { isEntry } from './entry.js';
import { type Sample, mostly } from './forms/form.js';
import { BULLET } from './forms/plain.js';
import { readLeadingEntries } from './leading-entries.js';
import { isBlankOrComment } from './line-window.js';
import { chooseColumns, isSideBySide } from './table-columns.js';
import { type TableSample, sampleTable } from './table-sample.js';

export interface Table extends TableSample {
  readonly picks: EntryColumns[];
}

export interface Layout {
  /** How many lines the title and the header take. */
  readonly skip: number;
  /** Undefined for a plain list. */
  readonly table?: Table;
}

/** As a table, `Blocked: a, b` would have one address, in its second column. */
const LABELLED_ENTRIES = /^[a-z][a-z :_-]{0,40} (?:\d+\.){3}[\d/]+[,;|] ?\d+[.:]/i;

/** Decides from the first lines of a file whether it is a table, and where its entries stand. */
export async function detectLayout(
  firstLines: string[],
  sample: Sample,
  slicer: TimeSlicer,
): Promise<Layout> {
  const { content, hint } = sample;
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(firstLines[0] ?? '')?.[1];
  const lines = declared ? firstLines.with(0, '') : firstLines;
  const skip = declared ? 1 : 0;
  const startsWithEntry = (line: string): boolean =>
    isEntry(readLeadingEntries(line.replace(BULLET, '')).readings[0]);
  if (hint === undefined && mostly(sample, (line) => BULLET.test(line) && startsWithEntry(line)))
    return { skip };

  if (hint === undefined && LABELLED_ENTRIES.test(content[0] ?? '')) return { skip };

  // With any separator but their own, the further lines of a quoted cell would pass for rows.
  const starts = new Set(content.map((line) => line.slice(0, 100)));
  const unquotedLines = lines.map((line) =>
    isBlankOrComment(line) || starts.has(line.trim().slice(0, 100)) ? line : '',
  );
  const tables: TableSample[] = [];
  for (const separator of declared ? [declared] : SEPARATORS) {
    await slicer.pauseIfDue();
    const hasQuotedCells =
      separator !== ' ' && content.some((line) => line.includes(`${separator}"`) || line.startsWith('"'));
    tables.push(sampleTable(hasQuotedCells ? lines : unquotedLines, separator, hint));
  }
  const plainEntries = content.filter(startsWithEntry).length;
  const [best] = tables
    .filter((table) => hint !== undefined || isConvincing(table, lines, plainEntries))
    .map((table) => ({ table, score: scoreOf(table) }))
    .sort((a, b) => b.score - a.score)
    .map(({ table }) => table);
  const linesToHeader = (table?: TableSample): number => (table?.header ? table.header.index + 1 : skip);

  const isEmpty = !best?.header && best?.rows.length === 0;
  const isList = !best || isEmpty || (hint === undefined && isSideBySide(best, lines));
  const picks = isList ? [] : chooseColumns(best, hint);
  const [first, ...others] = picks;
  if (!best || !first) return { skip: linesToHeader(tables[0]) };
  const isPlain =
    best.separator === ' ' &&
    hint === undefined &&
    others.length === 0 &&
    first.column === 0 &&
    !best.header &&
    (!first.second || /^(?:255\.|\/)/.test(best.rows.find(({ cells }) => cells.length > 1)?.cells[1] ?? ''));
  return { skip: linesToHeader(best), table: isPlain ? undefined : { ...best, picks } };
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
