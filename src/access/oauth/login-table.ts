import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { deleteBatch } from '../delete-batch.js';

/**
 * A login in progress. While `state_hash` is set, it waits for the provider's answer. Then it has a `code_hash`,
 * and once the client has traded that code for tokens, a `family_id`.
 */
export interface LoginRow {
  id: number;
  state_hash: string | null;
  /** For IRDB's own flow with the provider. They are stored in clear, being useless without the provider's code. */
  nonce: string;
  verifier: string;
  callback_url: string;
  redirect_uri: string;
  client_state: string;
  code_challenge: string;
  code_hash: string | null;
  user_id: number | null;
  family_id: number | null;
  expires_at: number;
}

type LoginOutcome = Pick<LoginRow, 'code_hash' | 'user_id' | 'family_id'>;

export function findLogin(from: Queryable, where: Partial<LoginRow>): Promise<LoginRow | undefined> {
  return from.knex<LoginRow>('oauth_logins').where(where).first();
}

export async function insertLogin(
  tx: Transaction,
  login: Omit<LoginRow, 'id' | keyof LoginOutcome>,
): Promise<void> {
  await tx.knex<LoginRow>('oauth_logins').insert(login);
}

export async function updateLogin(
  tx: Transaction,
  id: number,
  changes: Partial<LoginOutcome & Pick<LoginRow, 'expires_at'>>,
): Promise<void> {
  await tx.knex<LoginRow>('oauth_logins').where({ id }).update(changes);
}

/** Clears a login's state, so that it works once. False if another request was first. */
export async function consumeState(tx: Transaction, stateHash: string): Promise<boolean> {
  return (
    (await tx
      .knex<LoginRow>('oauth_logins')
      .where({ state_hash: stateHash })
      .update({ state_hash: null })) === 1
  );
}

/** Voids the codes that were given to the person and not yet traded. */
export async function deleteOpenLogins(tx: Transaction, userId: number): Promise<void> {
  await tx.knex<LoginRow>('oauth_logins').where({ user_id: userId, family_id: null }).delete();
}

/** Deletes one batch of the logins that expired before this time. */
export function pruneLogins(tx: Transaction, before: number): Promise<number> {
  return deleteBatch(tx, 'oauth_logins', 'id', (rows) => rows.where('expires_at', '<', before));
}
