import { invalid } from '../../api/http/errors.js';
import { type CsvDialect, csvRows } from '../../list-reader/csv.js';
import { decodeText } from '../../list-reader/decode-text.js';
import { looksLikeAddress } from '../../list-reader/entry.js';
import { wordsOf } from '../../list-reader/names.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { AbuseReport } from './translate.js';

const MAX_ROWS = 10_000;
/** Blank rows and titles are not reports, but they cost time too. */
const MAX_LINES = 20 * MAX_ROWS;
const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 16 * 1024;

/** The last column is a comment, often a log line that a script put in quotes without escaping it. */
const DIALECT: CsvDialect = {
  backslashes: ['escape', 'text'],
  unclosedQuote: 'rest-of-line',
  maxCells: 256,
  surplusCells: 'join',
  maxLinesPerRow: Infinity,
  maxQuotedLength: 64 * 1024,
};

type Columns = Record<keyof AbuseReport, number>;

const USUAL_COLUMNS: Columns = { ip: 0, categories: 1, timestamp: 2, comment: 3 };
const NAMES: Record<keyof AbuseReport, RegExp> = {
  ip: /^ip(?:address)?$/,
  categories: /^categor(?:y|ies)$/,
  timestamp: /^(?:reportdate|date|timestamp)$/,
  comment: /^comments?$/,
};

export interface BulkRow extends AbuseReport {
  number: number;
}

interface Layout {
  separator: string;
  columns: Columns;
  /** The number of the header's row, or 0 without one. */
  headerRow: number;
  width: number;
}

/** The rows of a bulk report, unchecked. A file that is not such a report, or is too long, is refused whole. */
export async function readBulkFile(bytes: Buffer): Promise<BulkRow[]> {
  const text = decodeText(bytes);
  const { separator, columns, headerRow, width } = layoutOf(text.slice(0, SAMPLE_LENGTH));
  const rows: BulkRow[] = [];
  const slicer = new TimeSlicer();
  for (const { number, cells } of csvRows(text, separator, DIALECT)) {
    if (number > MAX_LINES) throw invalid({ csv: `has more than ${MAX_LINES} lines` });
    await slicer.pauseIfDue();
    if (number <= headerRow || isBlank(cells) || columnsNamed(cells)) continue;
    if (rows.length === MAX_ROWS) throw invalid({ csv: `has more than ${MAX_ROWS} rows; split it` });
    const cell = (name: keyof Columns): string => cells[columns[name]]?.trim() ?? '';
    // A comment in the last column may hold separators that nobody quoted.
    const spill = columns.comment === width - 1 && !isBlank(cells.slice(width));
    const comment = spill ? cells.slice(width - 1).join(separator) : cell('comment');
    rows.push({
      number,
      ip: cell('ip'),
      categories: cell('categories'),
      timestamp: cell('timestamp'),
      comment,
    });
  }
  return rows;
}

function isBlank(cells: string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}

/** From the header, or else from the first row that starts with an address. What is above a header is a title. */
function layoutOf(sample: string): Layout {
  for (const [index, line] of sample.split('\n').entries()) {
    for (const separator of SEPARATORS) {
      const [row] = csvRows(line, separator, DIALECT);
      if (!row || row.cells.length < 2) continue;
      const columns = columnsNamed(row.cells);
      if (columns) return { separator, columns, headerRow: index + 1, width: row.cells.length };
      if (looksLikeAddress(row.cells[0]!.trim()) && !/[,;\t|]/.test(row.cells[0]!))
        return { separator, columns: USUAL_COLUMNS, headerRow: 0, width: 4 };
    }
  }
  throw invalid({
    csv:
      sample.trim() === ''
        ? 'is empty'
        : 'must be a CSV file with the columns IP,Categories,ReportDate,Comment',
  });
}

function columnsNamed(cells: string[]): Columns | undefined {
  const names = cells.map((cell) => (cell.length > 40 ? '' : wordsOf(cell).join('')));
  const find = (name: keyof Columns): number => names.findIndex((each) => NAMES[name].test(each));
  const ip = find('ip');
  const categories = find('categories');
  if (ip === -1 || categories === -1) return undefined;
  // Under another name, the usual third and fourth columns must not be dropped in silence.
  const orUsual = (name: 'timestamp' | 'comment'): number => {
    const usual = USUAL_COLUMNS[name];
    const isFree = !Object.values(NAMES).some((pattern) => pattern.test(names[usual] ?? ''));
    return find(name) === -1 && ip === 0 && categories === 1 && isFree ? usual : find(name);
  };
  return { ip, categories, timestamp: orUsual('timestamp'), comment: orUsual('comment') };
}
