import type { Transaction } from '../../platform/database/transaction.js';
import { HOUR, MINUTE } from '../../platform/time/clock.js';
import { type Hold, insertHold } from '../holds.js';

/**
 * Holds one reporter, in one commit, to its `max_new_per_hour`. `new_address_counts` has a row for each minute, which
 * counts until its last addition is an hour old: so no hour, wherever it starts, sees more than the limit.
 */
export class Brake {
  hold: Hold | undefined;
  private added = 0;

  private constructor(
    private readonly tx: Transaction,
    private readonly reporterId: number,
    private readonly room: number,
  ) {}

  static async load(tx: Transaction, reporterId: number, limit: number): Promise<Brake> {
    const used = await tx.sql.scalar(
      'SELECT COALESCE(SUM(added), 0) FROM new_address_counts WHERE reporter_id = ? AND last_at > ?',
      [reporterId, tx.now - HOUR],
    );
    return new Brake(tx, reporterId, limit - Number(used));
  }

  /** For a report that would give an address its first score. Answers the id of its hold, or null if it may count. */
  admit(reportId: number): number | null {
    if (this.added < this.room) {
      this.added++;
      return null;
    }
    const hold = (this.hold ??= { id: reportId, lastReportId: reportId, reports: 0 });
    hold.lastReportId = reportId;
    hold.reports++;
    return hold.id;
  }

  async save(): Promise<void> {
    const { tx, reporterId, added, hold } = this;
    if (hold) await insertHold(tx, reporterId, hold);
    if (added === 0) return;
    await tx.sql.run('DELETE FROM new_address_counts WHERE reporter_id = ? AND last_at <= ?', [
      reporterId,
      tx.now - HOUR,
    ]);
    const key = ['reporter_id', 'minute'];
    await tx.sql.insert(
      'new_address_counts',
      [...key, 'last_at', 'added'],
      [[reporterId, Math.floor(tx.now / MINUTE), tx.now, added]],
      { key, replace: ['last_at'], add: ['added'] },
    );
  }
}

export function forgetNewAddressCounts(tx: Transaction, reporterId: number): Promise<void> {
  return tx.sql.run('DELETE FROM new_address_counts WHERE reporter_id = ?', [reporterId]);
}
