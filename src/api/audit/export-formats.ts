import { AUDIT_COLUMNS, type AuditView } from './audit-table.js';

export interface ExportFormat {
  type: string;
  header?: string;
  line: (row: AuditView) => string;
}

/** Spreadsheets skip quotes and spaces before a formula's sign, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r\n]|[\s"]*[=+\-@＝＋－＠])/u;
/** Where the list separator is not a comma, a spreadsheet starts a new cell at these, quoted or not. */
const CELL_STARTS = /(?<=[;\t\r\n])/u;

function csvCell(value: AuditView[keyof AuditView]): string {
  if (value === null || typeof value === 'number') return String(value ?? '');
  const text = (typeof value === 'string' ? value : JSON.stringify(value))
    .split(CELL_STARTS)
    .map((part) => (FORMULA.test(part) ? `'${part}` : part))
    .join('');
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const EXPORT_FORMATS = {
  ndjson: { type: 'application/x-ndjson', line: (row) => `${JSON.stringify(row)}\n` },
  csv: {
    type: 'text/csv; charset=utf-8',
    header: `${AUDIT_COLUMNS.join()}\r\n`,
    line: (row) => `${AUDIT_COLUMNS.map((column) => csvCell(row[column])).join()}\r\n`,
  },
} satisfies Record<string, ExportFormat>;
