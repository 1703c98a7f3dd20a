import type { Transaction } from './transaction.js';

/** A table whose triggers refuse every update, and every delete that `retention_passes` does not admit. */
export interface AppendOnlyTable {
  table: string;
  /** The column by which the triggers judge a row's age. */
  timeColumn: string;
}

/**
 * The ids of the first rows of the table, up to the first that is not older. Times follow ids, as far as the
 * replicas' clocks agree, so this needs no index on time.
 */
export async function oldestIds(
  tx: Transaction,
  { table, timeColumn }: AppendOnlyTable,
  olderThan: number,
  limit: number,
): Promise<number[]> {
  const rows = await tx.sql.rows<{ id: number; time: number }>(
    `SELECT id, ${timeColumn} AS time FROM ${table} ORDER BY id LIMIT ${limit}`,
  );
  const firstKept = rows.findIndex(({ time }) => time >= olderThan);
  return rows.slice(0, firstKept === -1 ? undefined : firstKept).map(({ id }) => id);
}

/** The one way past the triggers. They still refuse any row that is not older than the pass says. */
export async function removeThrough(
  tx: Transaction,
  { table }: AppendOnlyTable,
  throughId: number,
  olderThan: number,
): Promise<void> {
  await tx.sql.insert('retention_passes', ['table_name', 'older_than'], [[table, olderThan]]);
  await tx.sql.run(`DELETE FROM ${table} WHERE id <= ?`, [throughId]);
  await tx.sql.run('DELETE FROM retention_passes');
}
