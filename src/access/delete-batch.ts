import type { Knex } from 'knex';
import type { Transaction } from '../platform/database/transaction.js';

/** Few enough that the write lock is held only briefly. */
const ROWS_PER_BATCH = 200;

/** Deletes one batch of the rows that `filter` selects, and says how many. `key` is the table's primary key. */
export async function deleteBatch(
  tx: Transaction,
  table: string,
  key: string,
  filter: (rows: Knex.QueryBuilder) => Knex.QueryBuilder,
): Promise<number> {
  const keys = await filter(tx.knex(table)).limit(ROWS_PER_BATCH).pluck<(string | number)[]>(key);
  return keys.length > 0 ? tx.knex(table).whereIn(key, keys).delete() : 0;
}
