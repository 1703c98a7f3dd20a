import { audit } from '../../api/audit/record.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { HOUR, SECOND } from '../../platform/time/clock.js';

/** What one reporter adds in one commit: its repeats, its counts, and its one audit row. */
export class ReporterBatch {
  /** By address id and category id, the report that a repeat would stand for. */
  private readonly firsts = new Map<string, number>();
  private readonly counts = new Map<number, number>();
  private firstReportId = 0;
  private lastReportId = 0;

  private constructor(
    private readonly tx: Transaction,
    readonly reporterId: number,
    private readonly name: string,
    readonly weight: number,
    private readonly dedupeMs: number,
  ) {}

  /** By reporter id. A reporter that was deactivated or removed since it authenticated is left out. */
  static async forReporters(tx: Transaction, ids: number[]): Promise<Map<number, ReporterBatch>> {
    const rows = await tx.sql.tuplesIn<[number, string, number, number]>(
      'SELECT id, name, trust_weight, dedupe_seconds FROM reporters WHERE is_active AND id IN (?)',
      [],
      [...new Set(ids)],
    );
    return new Map(
      rows.map(([id, name, weight, dedupe]) => [
        id,
        new ReporterBatch(tx, id, name, weight, dedupe * SECOND),
      ]),
    );
  }

  /** Reads its recent reports on these addresses. The window runs on `received_at`, which a reporter cannot choose. */
  async loadRepeats(addressIds: () => number[]): Promise<void> {
    if (this.dedupeMs === 0) return;
    const rows = await this.tx.sql.tuplesIn<[number, number, number, number]>(
      `SELECT r.address_id, r.category_id, r.id, r.received_at FROM (
         SELECT MAX(id) AS id FROM reports WHERE reporter_id = ? AND address_id IN (?) GROUP BY address_id, category_id
       ) newest JOIN reports r ON r.id = newest.id`,
      [this.reporterId],
      addressIds(),
    );
    for (const [addressId, categoryId, id, receivedAt] of rows) {
      if (this.tx.now - receivedAt < this.dedupeMs) this.firsts.set(`${addressId}:${categoryId}`, id);
    }
  }

  /** The report that this one would repeat. */
  repeated(addressId: number, categoryId: number): number | undefined {
    return this.dedupeMs === 0 ? undefined : this.firsts.get(`${addressId}:${categoryId}`);
  }

  count(reportId: number, addressId: number, categoryId: number): void {
    if (this.dedupeMs > 0) this.firsts.set(`${addressId}:${categoryId}`, reportId);
    this.counts.set(categoryId, (this.counts.get(categoryId) ?? 0) + 1);
    this.firstReportId ||= reportId;
    this.lastReportId = reportId;
  }

  async save(): Promise<void> {
    const { tx, reporterId, name } = this;
    if (this.counts.size === 0) return;
    await tx.sql.run(
      'UPDATE reporters SET first_report_at = COALESCE(first_report_at, ?), last_report_at = ? WHERE id = ?',
      [tx.now, tx.now, reporterId],
    );
    const key = ['hour', 'reporter_id', 'category_id'];
    const rows = [...this.counts].map(([categoryId, count]) => [
      tx.now - (tx.now % HOUR),
      reporterId,
      categoryId,
      count,
    ]);
    await tx.sql.insert('report_counts', [...key, 'reports'], rows, { key, add: ['reports'] });

    const count = [...this.counts.values()].reduce((sum, part) => sum + part);
    await audit(
      tx,
      { kind: 'reporter', reporterId, name },
      {
        category: 'reputation',
        action: 'reports.received',
        subjectType: 'reporter',
        subjectId: reporterId,
        details: { count, first_report_id: this.firstReportId, last_report_id: this.lastReportId },
      },
    );
  }
}
