import type { Knex } from 'knex';
import type { operations } from '../../../generated/api.js';
import { type Page, paginate, whereGiven } from '../../api/admin/paging.js';
import type { ConsumerPrincipal } from '../../api/principal/principal.js';
import { policyOfConsumer } from '../../blocklists/consumer-table.js';
import { DATABASE_WAIT_MS } from '../../platform/database/connection.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { deleteBatch } from '../delete-batch.js';
import { type TokenKind, hashToken } from './token-format.js';

export interface TokenRow {
  id: number;
  token_hash: string;
  token_prefix: string;
  token_last4: string;
  kind: TokenKind;
  name: string | null;
  reporter_id: number | null;
  consumer_id: number | null;
  /** The person for whom it acts, who made it, or with whom its line of makers began. */
  user_id: number | null;
  /** The login that a user token belongs to. */
  family_id: number | null;
  /** The approval that an app token rests on. */
  app_id: number | null;
  /** An admin token's first role. Any others are in `token_roles`. */
  role: string | null;
  maker_kind: Schemas['Token']['maker_kind'];
  /** The admin token that made this one. It limits an admin token. */
  maker_token_id: number | null;
  /** The token that this one was rotated to. */
  successor_id: number | null;
  expires_at: number | null;
  revoked_at: number | null;
  last_used_at: number | null;
  created_at: number;
}

export type TokenQuery = NonNullable<operations['listTokens']['parameters']['query']>;

type TokenFacts = Pick<TokenRow, 'kind' | 'maker_kind'> &
  Partial<Omit<TokenRow, 'id' | `token_${string}` | 'revoked_at' | 'last_used_at' | 'created_at'>>;

type TokenChanges = Partial<Pick<TokenRow, 'role' | 'successor_id' | 'expires_at'>>;

const tokens = (from: Queryable): Knex.QueryBuilder<TokenRow, TokenRow[]> => from.knex('api_tokens');

/** Stores the token's hash and its first and last characters, never the token itself. */
export async function insertToken(tx: Transaction, token: string, facts: TokenFacts): Promise<TokenRow> {
  const [id] = await tokens(tx).insert({
    ...facts,
    token_hash: hashToken(token),
    token_prefix: token.slice(0, 8),
    token_last4: token.slice(-4),
    created_at: tx.now,
  });
  return (await lookUpToken(tx, { id }))!;
}

export function lookUpToken(from: Queryable, where: Partial<TokenRow>): Promise<TokenRow | undefined> {
  return tokens(from).where(where).first();
}

/** The unrevoked token with this hash. It has a time-out, as every request may wait for it. */
export function lookUpPresentedToken(from: Queryable, hash: string): Promise<TokenRow | undefined> {
  return tokens(from).where({ token_hash: hash, revoked_at: null }).first().timeout(DATABASE_WAIT_MS);
}

/** Oldest first. */
export function tokensWhere(from: Queryable, where: Partial<TokenRow>): Promise<TokenRow[]> {
  return tokens(from).where(where).orderBy('id');
}

/** Oldest first. */
export function tokensOfKinds<Kind extends TokenKind>(
  from: Queryable,
  kinds: readonly Kind[],
): Promise<(TokenRow & { kind: Kind })[]> {
  return from.knex('api_tokens').whereIn('kind', kinds).orderBy('id').select<(TokenRow & { kind: Kind })[]>();
}

/** One page of the tokens of these kinds that match, newest first. */
export function pageOfTokens<Kind extends TokenKind, Item>(
  from: Queryable,
  kinds: readonly Kind[],
  { page, page_size, status, now, ...columns }: TokenQuery & { now: number },
  present: (row: TokenRow & { kind: Kind }) => Item,
): Promise<Page<Item>> {
  const query = whereGiven(tokens(from).whereIn('kind', kinds).orderBy('id', 'desc'), columns);
  if (status === 'revoked') query.whereNotNull('revoked_at');
  else if (status) query.whereNull('revoked_at');
  if (status === 'expired') query.where('expires_at', '<=', now);
  if (status === 'active') query.whereRaw('(expires_at IS NULL OR expires_at > ?)', [now]);
  return paginate(query, { page, page_size }, present);
}

export async function updateToken(tx: Transaction, id: number, changes: TokenChanges): Promise<void> {
  await tokens(tx).where({ id }).update(changes);
}

export function storeTokenUse(tx: Transaction, id: number, usedAt: number): Promise<void> {
  return tx.sql.run('UPDATE api_tokens SET last_used_at = ? WHERE id = ?', [usedAt, id]);
}

/** The tokens that one admin token made count as made by its successor from now on. */
export async function replaceMaker(tx: Transaction, oldId: number, newId: number): Promise<void> {
  await tokens(tx).where({ maker_token_id: oldId }).update({ maker_token_id: newId });
}

/** Revokes the matching tokens that are not revoked yet, and says how many those were. */
export function revokeTokens(
  tx: Transaction,
  where: { id: number } | { token_hash: string } | { family_id: number } | { app_id: number },
): Promise<number> {
  return tokens(tx)
    .where({ ...where, revoked_at: null })
    .update({ revoked_at: tx.now });
}

export async function familyHasRevokedToken(from: Queryable, familyId: number): Promise<boolean> {
  return (
    (await tokens(from).where({ family_id: familyId }).whereNotNull('revoked_at').first('id')) !== undefined
  );
}

export async function deleteExpiredTokensOfFamily(tx: Transaction, familyId: number): Promise<void> {
  await tokens(tx).where({ family_id: familyId }).where('expires_at', '<=', tx.now).delete();
}

/** Deletes one batch of the tokens of the families that the subquery selects. */
export function pruneTokensOfFamilies(tx: Transaction, familyIds: Knex.QueryBuilder): Promise<number> {
  return deleteBatch(tx, 'api_tokens', 'id', (rows) => rows.whereIn('family_id', familyIds));
}

/** Deletes one batch of the app tokens that expired before this time. */
export function pruneAppTokens(tx: Transaction, before: number): Promise<number> {
  return deleteBatch(tx, 'api_tokens', 'id', (rows) =>
    rows.where('expires_at', '<', before).whereNotNull('app_id'),
  );
}

/** What holds for a consumer's token, or undefined if it is revoked or the consumer inactive. */
export async function termsOfConsumerToken(
  from: Queryable,
  tokenId: number,
): Promise<Pick<ConsumerPrincipal, 'policyId' | 'expiresAt'> | undefined> {
  const token = await from.sql.first<Pick<TokenRow, 'consumer_id' | 'expires_at'>>(
    'SELECT consumer_id, expires_at FROM api_tokens WHERE id = ? AND revoked_at IS NULL',
    [tokenId],
  );
  if (!token?.consumer_id) return undefined;
  const policyId = await policyOfConsumer(from, token.consumer_id);
  return policyId === undefined ? undefined : { policyId, expiresAt: token.expires_at };
}
