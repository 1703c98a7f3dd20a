import type { Transaction } from './transaction.js';

/** The one way to change a report. The trigger still refuses a change of anything but its two times. */
export async function correctingReportTimes(tx: Transaction, work: () => Promise<void>): Promise<void> {
  await tx.sql.insert('retention_passes', ['table_name', 'older_than'], [['reports.times', 0]]);
  await work();
  await tx.sql.run('DELETE FROM retention_passes');
}
