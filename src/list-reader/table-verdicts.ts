import type { Table } from './layout.js';
import { withoutComment } from './leading-entries.js';
import { namesNotes } from './names.js';
import {
  type VerdictReader,
  holdVerdicts,
  readVerdict,
  remarkReaderNamed,
  remembering,
  verdictReaderNamed,
} from './verdict-fields.js';
import { type Ruling, milder, verdictOfTitle } from './verdict.js';

const MAX_COLUMNS = 100;
/** IRDB's own CSV reads back to the same addresses at any time, as its other formats do. */
const OWN_HEADER = 'value,source,categories,expires_at';

/** What a row says about its entry. Where its columns disagree, the one that is furthest from blocking counts. */
export function rowRulerOf({ header, rows, picks }: Table): (cells: string[]) => Ruling {
  const names = header?.cells.join() === OWN_HEADER ? header.cells.slice(0, -1) : (header?.cells ?? []);
  const taken = new Set(picks.flatMap(({ column, second }) => [column, second?.column]));
  const ownName = verdictOfTitle(names[picks[0]!.column] ?? '');
  const base = ownName === undefined || ownName === 'block' ? 'listed' : ownName;
  const width = Math.max(names.length, ...rows.map(({ cells }) => cells.length));

  const strict: { column: number; read: VerdictReader }[] = [];
  const remarks: (VerdictReader | undefined)[] = [];
  for (let column = 0; column < Math.max(width, MAX_COLUMNS); column++) {
    if (taken.has(column)) continue;
    const name = names[column] ?? '';
    const holds =
      column < width &&
      !namesNotes(name) &&
      holdVerdicts(rows.map(({ cells }) => withoutComment(cells[column] ?? '')));
    const read = verdictReaderNamed(name) ?? (holds ? readFilled : undefined);
    if (read) strict.push({ column, read: remembering(read) });
    else if (column < MAX_COLUMNS) remarks[column] = remembering(remarkReaderNamed(name));
  }
  return (cells) => {
    let ruling: Ruling = base;
    for (const { column, read } of strict) ruling = milder(ruling, read(cells[column] ?? ''));
    for (let column = 0; column < cells.length && column < MAX_COLUMNS; column++) {
      const cell = cells[column]!;
      // Numbers and dates are most of a table.
      if (!/^(?:\d|$)/.test(cell)) ruling = milder(ruling, remarks[column]?.(cell) ?? 'listed');
    }
    return ruling;
  };
}

/** Where no name says that a column holds the verdict, a row may leave it out. */
function readFilled(value: string): Ruling {
  const word = withoutComment(value);
  return word === '' ? 'listed' : readVerdict(word);
}
