import type { Transaction } from '../../platform/database/transaction.js';

/** The append-only tables, each with the column that tells a row's age. */
const TIME_COLUMNS = { audit_log: 'created_at', reports: 'received_at' } as const;
type AppendOnlyTable = keyof typeof TIME_COLUMNS;

/**
 * The ids of the first rows of the table, up to the first that is not older. Times follow ids, as far as the
 * replicas' clocks agree, so this needs no index on time.
 */
export async function oldestIds(
  tx: Transaction,
  table: AppendOnlyTable,
  olderThan: number,
  limit: number,
): Promise<number[]> {
  const rows = await tx.sql.tuples<[number, number]>(
    `SELECT id, ${TIME_COLUMNS[table]} FROM ${table} ORDER BY id LIMIT ${limit}`,
  );
  const firstKept = rows.findIndex(([, time]) => time >= olderThan);
  return rows.slice(0, firstKept === -1 ? undefined : firstKept).map(([id]) => id);
}

/** The one way past the triggers. They still refuse any row that is not older than the pass says. */
export async function removeThrough(
  tx: Transaction,
  table: AppendOnlyTable,
  throughId: number,
  olderThan: number,
): Promise<void> {
  await tx.sql.insert('retention_passes', ['table_name', 'older_than'], [[table, olderThan]]);
  await tx.sql.run(`DELETE FROM ${table} WHERE id <= ?`, [throughId]);
  await tx.sql.run('DELETE FROM retention_passes');
}
