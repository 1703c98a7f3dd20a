import { parseField } from '../../api/admin/input.js';
import { type Details, invalid } from '../../api/http/errors.js';
import type { Allowance } from '../../api/http/handler.js';
import type { ReporterPrincipal } from '../../api/principal/principal.js';
import { type Address, parseAddress } from '../../ip/address.js';
import { formatCidr } from '../../ip/cidr.js';
import { isEntry, readEntry } from '../../list-reader/entry.js';
import type { Schemas } from '../../platform/schemas.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { batchSurcharge } from '../../reputation/handlers.js';
import type { Reports } from '../../reputation/reports.js';
import { type BulkRow, readBulkFile } from './bulk-file.js';
import { type AbuseReport, inTheirWords, translate } from './translate.js';

type BulkReceipt = Schemas['AbuseIpdbBulkReceipt']['data'];

const MAX_INPUT_SHOWN = 100;
/** By the field at fault. Clients match on these words. */
const ROW_ERRORS: Record<string, string> = {
  ip: 'Invalid IP',
  categories: 'Invalid Category',
  timestamp: 'Invalid Report Date',
};

/** Stores what AbuseIPDB clients report. A report is saved if any of its categories is still in use here. */
export class AbuseReports {
  constructor(private readonly reports: Reports) {}

  async report(reporter: ReporterPrincipal, report: AbuseReport): Promise<Address> {
    const address = parseField('ip', report.ip, parseAddress);
    const inputs = translate(report);
    if (!Array.isArray(inputs)) throw invalid(inputs);
    const { accepted, rejected } = await this.reports.submitBatch(reporter, inputs);
    if (accepted === 0) throw invalid(inTheirWords(rejected[0]!.details));
    return address;
  }

  async reportFile(reporter: ReporterPrincipal, csv: Buffer, allowance?: Allowance): Promise<BulkReceipt> {
    const rows = await readBulkFile(csv);
    const inputs: Schemas['ReportInput'][] = [];
    const sources: BulkRow[] = [];
    const slicer = new TimeSlicer();
    const faults = new Map<BulkRow, Details>();
    for (const row of rows) {
      const translated = translateRow(row);
      if (!Array.isArray(translated)) faults.set(row, translated);
      else for (const input of translated) sources[inputs.push(input) - 1] = row;
      if (slicer.due()) await slicer.pause();
    }

    allowance?.charge(batchSurcharge(Math.max(inputs.length, rows.length)));
    const { rejected } = await this.reports.submitBatch(reporter, inputs);
    for (const { index, details } of rejected) faults.set(sources[index]!, inTheirWords(details));
    const refused = new Set(rejected.map(({ index }) => index));
    const saved = new Set(sources.filter((_, index) => !refused.has(index)));
    return {
      savedReports: saved.size,
      invalidReports: rows
        .filter((row) => !saved.has(row))
        .map((row) => invalidReport(row, faults.get(row)!)),
    };
  }
}

/** A file may spell an address in more ways than the API takes. */
function translateRow(row: BulkRow): ReturnType<typeof translate> {
  const entry = readEntry(row.ip);
  if (!isEntry(entry)) return { ip: entry };
  if (typeof entry === 'object') return { ip: 'expected a single address, not a range' };
  return translate({ ...row, ip: formatCidr(entry) });
}

function invalidReport(row: BulkRow, details: Details): BulkReceipt['invalidReports'][number] {
  const [field, reason] = Object.entries(details)[0]!;
  return {
    error: ROW_ERRORS[field] ?? 'Invalid Report',
    input: row.ip.slice(0, MAX_INPUT_SHOWN),
    rowNumber: row.number,
    detail: `${field}: ${reason}`,
  };
}
