import type { Cidr } from '../ip/cidr.js';
import type { Table } from './layout.js';
import type { Line } from './line-window.js';
import { wordsOf } from './names.js';

/** When and why a row's address was seen, in the file's own words. What the row does not say is empty. */
export interface RowHistory {
  readonly time: string;
  readonly category: string;
  readonly comment: string;
}

/** Is told of the rows of a table that has such columns. */
export interface HistoryListener {
  /** A reason rejects the row. */
  whyRefused(history: RowHistory): string | undefined;
  /** An accepted row. An exception later in the file may still remove its address. */
  take(cidr: Cidr, history: RowHistory, line: Line): void;
}

/** For each, the better names come first. */
const NAMES: Record<keyof RowHistory, RegExp[]> = {
  time: [
    /^(?:report(?:ed)?(?:date|time|at|on)?|observed(?:at)?|timestamp|datetime|eventtime|(?:banned|blocked)at)(?:utc)?$/,
    /^(?:date|datum)(?:utc)?$/,
    /^(?:time|zeit|when|ts|seen|last(?:seen|reported)(?:at)?)(?:utc)?$/,
    /^(?:firstseen|created|added|dateadded|received)(?:at|on)?(?:utc)?$/,
  ],
  category: [/^(?:abuse|report)?(?:categor(?:y|ies)|kategorie)(?:ids?|slug)?$/],
  comment: [/^(?:comments?|kommentar)$/, /^(?:notes?|remarks?|reason|description|message|details?)$/],
};

export function historyReaderOf({
  header,
  rows,
  separator,
}: Table): ((cells: string[]) => RowHistory) | undefined {
  const names = (header?.cells ?? namesOfBulkReport(rows[0]?.cells ?? [])).map((name) =>
    wordsOf(name).join(''),
  );
  const find = (part: keyof RowHistory): number =>
    NAMES[part]
      .map((pattern) => names.findIndex((name) => pattern.test(name)))
      .find((column) => column >= 0) ?? -1;
  const time = find('time');
  const category = find('category');
  const comment = find('comment');
  if (Math.max(time, category, comment) === -1) return undefined;
  const clock = /^dat(?:e|um)/.test(names[time] ?? '')
    ? names.findIndex((name) => /^(?:time|zeit)(?:utc)?$/.test(name))
    : -1;

  return (cells) => {
    // A comment in the last column may hold separators that nobody quoted.
    const spill = comment === names.length - 1 ? cells.slice(comment + 1).filter(Boolean) : [];
    return {
      time: `${cells[time] ?? ''} ${cells[clock] ?? ''}`.trim(),
      category: cells[category] ?? '',
      comment: [cells[comment] ?? '', ...spill].join(separator),
    };
  };
}

/** AbuseIPDB's CSV is often written without its header. */
function namesOfBulkReport([, categories = '', date = '']: string[]): string[] {
  const isBulkReport = /^\d\d?(?:, ?\d\d?)*$/.test(categories) && /^\d{4}-\d\d-\d\d[T ]\d/.test(date);
  return isBulkReport ? ['ip', 'categories', 'date', 'comment'] : [];
}
