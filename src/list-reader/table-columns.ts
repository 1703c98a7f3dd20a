import { chooseSources } from './choose-source.js';
import { type Column, type EntryColumns, withRangeEnd, withSize } from './column-pairs.js';
import { isHostName, looksLikeAddress } from './entry.js';
import { ambiguous, excerpt } from './list-file-error.js';
import { sameName } from './names.js';
import type { TableSample } from './table-sample.js';

const MAX_HINTS = 20;
const RANGE_ADVICE =
  '; if two of them are the start and the end of a range, give both, as in 1-2; to read two as they are, 1,2';

export function chooseColumns(table: TableSample, hint: string | undefined): EntryColumns[] {
  const columns = columnsOf(table);
  if (hint !== undefined) {
    const isOneName = columns.some(({ name }) => name === hint);
    return (isOneName ? [hint] : hint.split(',', MAX_HINTS)).map((one) => hintedColumn(columns, one.trim()));
  }

  const used = columns.filter(({ name, entries }) => entries > 0 || name !== '');
  const paired = used.map((column) => withRangeEnd(column, columns) ?? withSize(column, columns));
  const seconds = new Set<number>();
  const sources = paired.filter(({ column, second }) => {
    if (seconds.has(column)) return false;
    if (second) seconds.add(second.column);
    return true;
  });
  return chooseSources(
    sources.filter(({ column }) => !seconds.has(column)),
    'column',
    RANGE_ADVICE,
  );
}

/**
 * Whether a file without a header is a list with several addresses to a line, and no table. Two in every row are
 * a table: they may be ranges, or sources and destinations.
 */
export function isSideBySide(table: TableSample, lines: string[]): boolean {
  const rows = table.rows.filter(({ hits }) => hits.length > 0);
  const several = rows.filter(({ hits }) => hits.length > 1);
  if (
    table.header ||
    several.length === 0 ||
    several.some(({ cells, hits }) => hits[0] !== 0 || !looksLikeAddress(cells[1]!))
  )
    return false;
  const columns = columnsOf(table);
  if ((withRangeEnd(columns[0]!, columns) ?? withSize(columns[0]!, columns)).second) return false;
  if (new Set(rows.map(({ cells }) => cells.join())).size === 1) return true;

  const isOnlyAddresses = several.every(({ cells }) =>
    cells.every((cell) => cell === '' || looksLikeAddress(cell)),
  );
  const isRagged = rows.some(({ cells }) => cells.length !== rows[0]!.cells.length);
  const isProse = table.separator === ',' && several.every(({ index }) => lines[index]!.includes(', '));
  if (table.separator === ' ' && several.length * 2 <= rows.length) return true;
  return isOnlyAddresses && (isRagged || isProse || several.every(({ hits }) => hits.length > 2));
}

function columnsOf({ header, rows }: TableSample): Column[] {
  const names = header?.cells ?? [];
  const width = Math.max(names.length, ...rows.map(({ cells }) => cells.length));
  const entries = Array<number>(width).fill(0);
  for (const { hits } of rows) for (const column of hits) entries[column]!++;

  return entries.map((count, column) => {
    const name = names[column] ?? '';
    const texts = rows.map(({ cells }) => cells[column] ?? '');
    return {
      column,
      name,
      id: name !== '' && names.indexOf(name) === names.lastIndexOf(name) ? name : String(column + 1),
      texts,
      entries: count,
      broken: Math.max(0, texts.filter(looksLikeAddress).length - count),
      hostNames: texts.filter(isHostName).length,
      values: texts.filter((text) => text !== '').length,
    };
  });
}

function hintedColumn(columns: Column[], hint: string): EntryColumns {
  const find = (id: string): Column | undefined =>
    /^\d+$/.test(id)
      ? columns[Number(id) - 1]
      : (columns.find(({ name }) => name === id) ?? columns.find(({ name }) => sameName(name, id)));
  const single = find(hint);
  if (single) return withSize(single, columns);

  const [first, last, ...more] = hint.split('-').map((id) => find(id.trim()));
  if (first && last && more.length === 0)
    return { column: first.column, second: { column: last.column, joiner: '-' } };
  const holding = columns.filter(({ entries }) => entries > 0);
  const ids = (holding.length > 0 ? holding : columns).map(({ id }) => id);
  throw ambiguous(`the file has no column "${excerpt(hint)}"`, 'column', ids);
}
