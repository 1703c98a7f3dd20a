import { audit } from '../../api/audit/record.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { SECOND } from '../../platform/time/clock.js';
import { addReportCounts } from '../report-counts.js';
import { newestReportsBy } from '../report-table.js';
import { activeReporters, markReported } from '../reporter-table.js';
import { Brake } from './brake.js';

export interface StoredReport {
  id: number;
  held: boolean;
}

/** What one reporter adds in one commit: its repeats, its brake, its counts, and its one audit row. */
export class ReporterBatch {
  /** By address id and category id, the report that a repeat would stand for. */
  private readonly firsts = new Map<string, StoredReport>();
  private readonly counts = new Map<number, number>();
  private firstReportId = 0;
  private lastReportId = 0;

  private constructor(
    private readonly tx: Transaction,
    readonly reporterId: number,
    private readonly name: string,
    readonly weight: number,
    private readonly dedupeMs: number,
    readonly brake: Brake | undefined,
  ) {}

  /** By reporter id. A reporter that was deactivated or removed since it authenticated is left out. */
  static async forReporters(tx: Transaction, ids: number[]): Promise<Map<number, ReporterBatch>> {
    const batches = new Map<number, ReporterBatch>();
    for (const row of await activeReporters(tx, [...new Set(ids)])) {
      const { id, name, trust_weight, dedupe_seconds, max_new_per_hour: limit } = row;
      const brake = limit === null ? undefined : await Brake.load(tx, id, limit);
      batches.set(id, new ReporterBatch(tx, id, name, trust_weight, dedupe_seconds * SECOND, brake));
    }
    return batches;
  }

  /** Reads its recent reports on these addresses. The window runs on `received_at`, which a reporter cannot choose. */
  async loadRepeats(addressIds: () => number[]): Promise<void> {
    if (this.dedupeMs === 0) return;
    for (const report of await newestReportsBy(this.tx, this.reporterId, addressIds())) {
      if (this.tx.now - report.received_at < this.dedupeMs)
        this.firsts.set(`${report.address_id}:${report.category_id}`, {
          id: report.id,
          held: Boolean(report.held),
        });
    }
  }

  /** The report that this one would repeat. */
  repeated(addressId: number, categoryId: number): StoredReport | undefined {
    return this.dedupeMs === 0 ? undefined : this.firsts.get(`${addressId}:${categoryId}`);
  }

  count(report: StoredReport, addressId: number, categoryId: number): void {
    if (this.dedupeMs > 0) this.firsts.set(`${addressId}:${categoryId}`, report);
    this.counts.set(categoryId, (this.counts.get(categoryId) ?? 0) + 1);
    this.firstReportId ||= report.id;
    this.lastReportId = report.id;
  }

  async save(): Promise<void> {
    const { tx, reporterId, name } = this;
    if (this.counts.size === 0) return;
    await markReported(tx, reporterId);
    await this.brake?.save();
    await addReportCounts(tx, reporterId, this.counts);
    const count = [...this.counts.values()].reduce((sum, part) => sum + part);
    await audit(
      tx,
      { kind: 'reporter', reporterId, name },
      {
        category: 'reputation',
        action: 'reports.received',
        subjectType: 'reporter',
        subjectId: reporterId,
        details: {
          count,
          held: this.brake?.hold?.reports,
          first_report_id: this.firstReportId,
          last_report_id: this.lastReportId,
        },
      },
    );
  }
}
