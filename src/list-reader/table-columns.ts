import { familyOf } from '../ip/address.js';
import { cidrsOf } from '../ip/cidr.js';
import { type Range, sizeOf } from '../ip/range-set.js';
import { type Source, chooseSources } from './choose-source.js';
import { isEntry, isNetmask, looksLikeAddress, readEntry } from './entry.js';
import { withoutComment } from './line-forms.js';
import { ambiguous, excerpt } from './list-file-error.js';
import { namesNotes, namesPrefixLength, namesRange, sameName, wordsOf } from './names.js';
import type { TableSample } from './table-sample.js';

/** Where a row has its entry: in one cell, or in two that read as one with `joiner` between them. */
export interface EntryColumns {
  readonly column: number;
  readonly second?: { readonly column: number; readonly joiner: '-' | '/' };
}

interface Column extends Source, EntryColumns {
  readonly texts: string[];
}

const RANGE_ADVICE = '; if two of them are the start and the end of a range, give both, as in 1-2';

export function chooseColumns(table: TableSample, hint: string | undefined): EntryColumns[] {
  const columns = columnsOf(table);
  if (hint !== undefined) return [hintedColumn(columns, hint)];
  const isOneRowOfEntries =
    !table.header &&
    table.rows.length === 1 &&
    columns.length > 2 &&
    columns.every(({ entries, values }) => entries === values);
  if (isOneRowOfEntries) return columns.filter(({ entries }) => entries > 0);

  const used = columns.filter(({ name, entries }) => entries > 0 || name !== '');
  const paired = used.map((column) => withRangeEnd(column, used) ?? withNetmask(column, columns));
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
  if (single) return withNetmask(single, columns);

  const [first, last, ...more] = hint.split('-').map((id) => find(id.trim()));
  if (first && last && more.length === 0)
    return { column: first.column, second: { column: last.column, joiner: '-' } };
  const holding = columns.filter(({ entries }) => entries > 0);
  const ids = (holding.length > 0 ? holding : columns).map(({ id }) => id);
  throw ambiguous(`the file has no column "${excerpt(hint)}"`, 'column', ids);
}

function withRangeEnd(start: Column, columns: Column[]): Column | undefined {
  if (start.entries === 0) return undefined;
  const isStart = namesRange(start.name, start.name.replace(/start|first|begin|low|min/i, 'end'));
  const next = columns.find(({ column }) => column === start.column + 1);
  const end =
    (isStart ? columns.find(({ name }) => namesRange(start.name, name)) : undefined) ??
    (next && holdRanges(start, next) ? next : undefined);
  return end && { ...start, id: `${start.id}-${end.id}`, second: { column: end.column, joiner: '-' } };
}

/**
 * Tells starts and ends from sources and destinations. Ranges run upwards, are small or lie on network
 * boundaries, and do not keep to one start or one end, as traffic from or to one host does. Under names
 * that do not suggest a range, only network boundaries are proof enough.
 */
function holdRanges(start: Column, end: Column): boolean {
  if (end.entries * 2 <= end.values || namesNotes(start.name) || namesNotes(end.name)) return false;
  const pairs = new Set(
    start.texts
      .map((text, row) => [text, withoutComment(end.texts[row]!)])
      .filter((pair) => pair.every((text) => isEntry(readEntry(text))))
      .map((pair) => pair.join('-')),
  );
  const ranges = [...pairs].map(readEntry).filter((reading) => typeof reading === 'object');
  if (ranges.filter(isAligned).length * 2 > pairs.size) return true;
  const isFromTo = wordsOf(start.name).includes('from') && wordsOf(end.name).includes('to');
  if (!isFromTo && start.name + end.name !== '') return false;
  const plausible = ranges.filter(
    (range) => isAligned(range) || isSmall(range) || cidrsOf(range).length === 1,
  );
  const ends = Math.min(
    new Set(ranges.map(({ first }) => first)).size,
    new Set(ranges.map(({ last }) => last)).size,
  );
  return plausible.length > pairs.size * 0.9 && ends > ranges.length * 0.75;
}

function isAligned({ first, last }: Range): boolean {
  return first % 256n === 0n && last % 256n === 255n;
}

function isSmall(range: Range): boolean {
  return sizeOf(range) <= (familyOf(range.first) === 4 ? 1n << 16n : 1n << 64n);
}

function withNetmask(address: Column, columns: Column[]): Column {
  if (address.entries === 0) return address;
  const mask = columns
    .slice(address.column + 1, address.column + 3)
    .find(({ name, texts, values, column }) => {
      const isNamed = namesPrefixLength(name);
      if (!isNamed && column !== address.column + 1) return false;
      const isMask = (text: string): boolean =>
        isNetmask(text) || (isNamed ? /^\/?\d{1,3}$/ : /^\/\d{1,3}$/).test(text);
      return texts.filter(isMask).length * 2 > values;
    });
  return mask ? { ...address, second: { column: mask.column, joiner: '/' } } : address;
}
