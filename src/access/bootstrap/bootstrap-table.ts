import type { Queryable, Transaction } from '../../platform/database/transaction.js';

/** Disables `IRDB_BOOTSTRAP_TOKEN` for good. Called wherever an admin token or an admin user is stored. */
export async function closeBootstrap(tx: Transaction): Promise<void> {
  if (!(await isBootstrapClosed(tx))) await tx.knex('bootstrap').insert({ id: 1, closed_at: tx.now });
}

export async function isBootstrapClosed(from: Queryable): Promise<boolean> {
  return (await from.sql.first('SELECT id FROM bootstrap')) !== undefined;
}
