import type { Queryable, Transaction } from '../../platform/database/transaction.js';

/** Called wherever an admin token or an admin user is stored. Nothing opens it again. */
export async function closeBootstrap(tx: Transaction): Promise<void> {
  if (!(await isBootstrapClosed(tx))) await tx.knex('bootstrap').insert({ id: 1, closed_at: tx.now });
}

export async function isBootstrapClosed(from: Queryable): Promise<boolean> {
  return (await from.sql.tuples('SELECT id FROM bootstrap')).length > 0;
}
