import type { Actor } from '../../api/principal/principal.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { findKey } from '../keys/lineage.js';
import { type TokenRow, tokensOfKinds } from './token-table.js';

/** The kinds that are made through the API or the CLI, and rotated. */
export const MANAGED_KINDS = ['reporter', 'consumer', 'admin'] as const;

export type ManagedToken = TokenRow & { kind: (typeof MANAGED_KINDS)[number] };
export type Maker = Pick<TokenRow, 'maker_kind' | 'maker_token_id' | 'user_id'>;

/** The actor, as what it makes records it. */
export async function makerOf(from: Queryable, actor: Actor): Promise<Maker> {
  if (actor.kind === 'system') return { maker_kind: 'system', maker_token_id: null, user_id: null };
  if (actor.kind !== 'admin') return { maker_kind: 'user', maker_token_id: null, user_id: actor.userId };
  const { id, user_id } = await findKey(from, actor.tokenId);
  return { maker_kind: 'admin-token', maker_token_id: id, user_id };
}

/** The wanted expiry or that of the token that is the maker, whichever comes first. Null is never. */
export async function expiryWithinMaker(
  from: Queryable,
  { maker_token_id }: Maker,
  wanted: number | null,
): Promise<number | null> {
  const limit = maker_token_id === null ? null : (await findKey(from, maker_token_id)).expires_at;
  return limit === null ? wanted : Math.min(limit, wanted ?? Infinity);
}

/**
 * What a token made, directly or through others, oldest first and whether or not it still works. A rotation hands
 * what a token made to its successor, so the walk follows rotations both ways.
 */
export async function descendantsOf(from: Queryable, id: number): Promise<ManagedToken[]> {
  const tokens = await tokensOfKinds(from, MANAGED_KINDS);
  const leadsTo = new Map<number | null, number[]>();
  const link = (fromId: number | null, toId: number): void => {
    if (!leadsTo.get(fromId)?.push(toId)) leadsTo.set(fromId, [toId]);
  };
  for (const token of tokens) {
    link(token.maker_token_id, token.id);
    if (token.successor_id === null) continue;
    link(token.id, token.successor_id);
    link(token.successor_id, token.id);
  }

  // A set's loop also visits what is added on the way.
  const reached = new Set([id]);
  for (const each of reached) for (const next of leadsTo.get(each) ?? []) reached.add(next);
  return tokens.filter((token) => token.id !== id && reached.has(token.id));
}
