import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { hashToken } from '../tokens/token-format.js';
import { accountTable } from './user-table.js';

/** A local user's unused link. Each user has at most one. */
export interface LinkRow {
  token_hash: string;
  user_id: number;
  maker_token_id: number | null;
  maker_user_id: number | null;
  expires_at: number;
  created_at: number;
}

export async function replaceLink(
  tx: Transaction,
  token: string,
  link: Omit<LinkRow, 'token_hash' | 'created_at'>,
): Promise<void> {
  await deleteLinkOf(tx, link.user_id);
  await tx
    .knex<LinkRow>('password_links')
    .insert({ ...link, token_hash: hashToken(token), created_at: tx.now });
}

export function lookUpLink(from: Queryable, token: string): Promise<LinkRow | undefined> {
  return from
    .knex<LinkRow>('password_links')
    .where({ token_hash: hashToken(token) })
    .first();
}

export async function deleteLinkOf(tx: Transaction, userId: number): Promise<void> {
  await tx.knex<LinkRow>('password_links').where({ user_id: userId }).delete();
}

/** Does nothing in a database from before there were links. */
export async function deleteEveryLink(db: Database): Promise<void> {
  if (!(await db.knex.schema.hasTable('password_links'))) return;
  await db.transaction((tx) => tx.knex<LinkRow>('password_links').delete());
}

/** Whoever made a link has seen it, so it must not outlast the trust in them. */
export async function cancelLinksMadeBy(
  tx: Transaction,
  actor: Actor,
  maker: { maker_token_id: number } | { maker_user_id: number },
): Promise<void> {
  for (const { user_id } of await tx.knex<LinkRow>('password_links').where(maker)) {
    await deleteLinkOf(tx, user_id);
    await accountTable.record(tx, actor, 'password_link_cancelled', user_id, maker);
  }
}
