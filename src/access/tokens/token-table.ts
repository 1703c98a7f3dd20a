import { consumerTable } from '../../blocklists/consumers.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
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
  user_id: number | null;
  /** The login that a user token belongs to. */
  family_id: number | null;
  /** The approval that an app token rests on. */
  app_id: number | null;
  role: string | null;
  expires_at: number | null;
  revoked_at: number | null;
  last_used_at: number | null;
  created_at: number;
}

type TokenFacts = Pick<TokenRow, 'kind'> &
  Partial<Omit<TokenRow, 'id' | `token_${string}` | 'revoked_at' | 'last_used_at' | 'created_at'>>;

/** Stores what identifies a token, never the token. */
export async function insertToken(tx: Transaction, token: string, facts: TokenFacts): Promise<TokenRow> {
  const [id] = await tx.knex<TokenRow>('api_tokens').insert({
    ...facts,
    token_hash: hashToken(token),
    token_prefix: token.slice(0, 8),
    token_last4: token.slice(-4),
    created_at: tx.now,
  });
  return (await tx.knex<TokenRow>('api_tokens').where({ id }).first())!;
}

/** The policy of the token's consumer, or undefined if the token is revoked or the consumer inactive. */
export async function currentPolicyOfToken(from: Queryable, tokenId: number): Promise<number | undefined> {
  const token = await from.sql.first<Pick<TokenRow, 'consumer_id'>>(
    'SELECT consumer_id FROM api_tokens WHERE id = ? AND revoked_at IS NULL',
    [tokenId],
  );
  if (!token?.consumer_id) return undefined;
  const consumer = await consumerTable.lookUp(from, { id: token.consumer_id });
  return consumer?.is_active ? consumer.policy_id : undefined;
}
