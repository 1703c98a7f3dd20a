// Token families are stored in `oauth_families`, and their refresh tokens in `oauth_refresh_tokens`.
import type { Knex } from 'knex';
import { type Page, type PageQuery, paginate, whereGiven } from '../../api/admin/paging.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { deleteBatch } from '../delete-batch.js';

/** Every token that descends from one login. */
export interface FamilyRow {
  id: number;
  user_id: number;
  expires_at: number;
  revoked_at: number | null;
  created_at: number;
}

interface RefreshRow {
  token_hash: string;
  family_id: number;
  used_at: number | null;
}

export async function insertFamily(tx: Transaction, userId: number, expiresAt: number): Promise<FamilyRow> {
  const values = { user_id: userId, expires_at: expiresAt, created_at: tx.now };
  const [id] = await tx.knex<FamilyRow>('oauth_families').insert(values);
  return { ...values, id: id!, revoked_at: null };
}

function liveFamilies(from: Queryable, now: number): Knex.QueryBuilder<FamilyRow, FamilyRow[]> {
  return from
    .knex<FamilyRow, FamilyRow[]>('oauth_families')
    .where({ revoked_at: null })
    .where('expires_at', '>', now);
}

/** The family, unless it is revoked or has expired. */
export function liveFamily(tx: Transaction, id: number): Promise<FamilyRow | undefined> {
  return liveFamilies(tx, tx.now).where({ id }).first();
}

export function liveFamiliesOf(tx: Transaction, userId: number): Promise<FamilyRow[]> {
  return liveFamilies(tx, tx.now).where({ user_id: userId });
}

/** Newest first. */
export function pageOfLiveFamilies<Item>(
  from: Queryable,
  now: number,
  { user_id, ...paging }: PageQuery & { user_id?: number },
  present: (row: FamilyRow) => Item,
): Promise<Page<Item>> {
  return paginate(whereGiven(liveFamilies(from, now), { user_id }).orderBy('id', 'desc'), paging, present);
}

export async function markFamilyRevoked(tx: Transaction, id: number): Promise<void> {
  await tx.knex<FamilyRow>('oauth_families').where({ id }).update({ revoked_at: tx.now });
}

export function lookUpRefreshToken(from: Queryable, hash: string): Promise<RefreshRow | undefined> {
  return from.knex<RefreshRow>('oauth_refresh_tokens').where({ token_hash: hash }).first();
}

export async function insertRefreshToken(tx: Transaction, hash: string, familyId: number): Promise<void> {
  await tx.knex<RefreshRow>('oauth_refresh_tokens').insert({ token_hash: hash, family_id: familyId });
}

export async function markRefreshTokenUsed(tx: Transaction, hash: string): Promise<void> {
  await tx.knex<RefreshRow>('oauth_refresh_tokens').where({ token_hash: hash }).update({ used_at: tx.now });
}

/** A subquery for the ids of the families that expired before this time. */
export function expiredFamilyIds(from: Queryable, before: number): Knex.QueryBuilder {
  return from.knex('oauth_families').where('expires_at', '<', before).select('id');
}

/** Deletes one batch of the refresh tokens whose families expired before this time. */
export function pruneRefreshTokens(tx: Transaction, before: number): Promise<number> {
  return deleteBatch(tx, 'oauth_refresh_tokens', 'token_hash', (rows) =>
    rows.whereIn('family_id', expiredFamilyIds(tx, before)),
  );
}

/** Deletes one batch of the families that expired before this time. Their tokens must be gone already. */
export function pruneFamilies(tx: Transaction, before: number): Promise<number> {
  return deleteBatch(tx, 'oauth_families', 'id', (rows) => rows.where('expires_at', '<', before));
}
