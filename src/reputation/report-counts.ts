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

/** The reporters that sent at least this many reports in some hour from `firstHour` on. */
export function busyReporterIds(from: Queryable, firstHour: number, reports: number): Promise<number[]> {
  return from.sql.column(
    'SELECT DISTINCT reporter_id FROM report_counts WHERE hour >= ? GROUP BY hour, reporter_id HAVING SUM(reports) >= ?',
    [firstHour, reports],
  );
}

export interface HourlyCount {
  hour: number;
  reports: number;
}

/** By reporter id, oldest first. Hours without a report are left out. */
export async function hourlyCountsOf(
  from: Queryable,
  reporterIds: number[],
  firstHour: number,
): Promise<Map<number, HourlyCount[]>> {
  const counts = new Map(reporterIds.map((id): [number, HourlyCount[]] => [id, []]));
  if (reporterIds.length === 0) return counts;
  const rows = await from.sql.rows<HourlyCount & { reporter_id: number }>(
    `SELECT hour, reporter_id, SUM(reports) AS reports FROM report_counts
      WHERE hour >= ? AND reporter_id IN (${reporterIds.join()}) GROUP BY 1, 2 ORDER BY 1`,
    [firstHour],
  );
  for (const { reporter_id, ...count } of rows) counts.get(reporter_id)!.push(count);
  return counts;
}

/** Counts in this hour what a clock that ran ahead put in later ones. */
export async function foldFutureCounts(tx: Transaction): Promise<void> {
  const rows = await tx.sql.rows<Record<'reporter_id' | 'category_id' | 'reports', number>>(
    'SELECT reporter_id, category_id, reports FROM report_counts WHERE hour > ?',
    [tx.now],
  );
  await tx.sql.run('DELETE FROM report_counts WHERE hour > ?', [tx.now]);
  for (const row of rows)
    await addReportCounts(tx, row.reporter_id, new Map([[row.category_id, row.reports]]));
}
