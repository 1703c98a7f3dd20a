// `report_counts`: how many reports came in each hour, by reporter and category. It outlives the reports.
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import { HOUR } from '../platform/time/clock.js';

const KEY = ['hour', 'reporter_id', 'category_id'];

/** Adds to the counts of this hour. `counts` is by category id. */
export function addReportCounts(
  tx: Transaction,
  reporterId: number,
  counts: ReadonlyMap<number, number>,
): Promise<void> {
  const hour = tx.now - (tx.now % HOUR);
  const rows = [...counts].map(([categoryId, count]) => [hour, reporterId, categoryId, count]);
  return tx.sql.insert('report_counts', [...KEY, 'reports'], rows, { key: KEY, add: ['reports'] });
}

/** The counts from an hour on, by the value of one column, the largest first. */
export async function reportCountsBy(
  from: Queryable,
  column: 'hour' | 'reporter_id' | 'category_id',
  firstHour: number,
): Promise<Map<number, number>> {
  const rows = await from.sql.rows<{ id: number; reports: number }>(
    `SELECT ${column} AS id, SUM(reports) AS reports FROM report_counts WHERE hour >= ? GROUP BY 1 ORDER BY 2 DESC, 1`,
    [firstHour],
  );
  return new Map(rows.map(({ id, reports }) => [id, reports]));
}

export async function wasEverReported(from: Queryable, categoryId: number): Promise<boolean> {
  const sql = 'SELECT hour FROM report_counts WHERE category_id = ? LIMIT 1';
  return (await from.sql.first(sql, [categoryId])) !== undefined;
}
