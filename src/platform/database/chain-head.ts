// The newest seal of the audit log is also kept in the row of `sequences`, without which nothing can be written.
import type { Queryable, Transaction } from './transaction.js';

export interface Seal {
  /** The id of the audit row that it seals. */
  id: number;
  hash: Buffer;
}

/** Undefined until the first row is sealed. */
export async function readChainHead({ knex }: Pick<Queryable, 'knex'>): Promise<Seal | undefined> {
  return knex('sequences')
    .whereNotNull('last_seal_hash')
    .first<Seal | undefined>({ id: 'last_seal_id', hash: 'last_seal_hash' });
}

export async function writeChainHead(tx: Transaction, { id, hash }: Seal): Promise<void> {
  await tx.sql.run('UPDATE sequences SET last_seal_id = ?, last_seal_hash = ?', [id, hash]);
}
