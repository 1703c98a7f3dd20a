// A key is an admin token, seen as a holder of roles. Its lineage is the chain of keys that made it, each of
// which limits what it may do.
import { conflict, notFound } from '../../api/http/errors.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { type TokenRow, lookUpToken, tokensWhere } from '../tokens/token-table.js';

/** Every request of a key reads its whole lineage. */
const MAX_LINEAGE = 100;

/** The key, whether or not it still works, or 404. */
export async function findKey(from: Queryable, id: number): Promise<TokenRow> {
  const key = await lookUpToken(from, { id, kind: 'admin' });
  if (!key) throw notFound();
  return key;
}

/** The keys that are neither revoked nor expired: all of them, or the one with that id. */
export async function liveKeys(from: Queryable, now: number, id?: number): Promise<TokenRow[]> {
  const where = { kind: 'admin', revoked_at: null, ...(id !== undefined && { id }) } as const;
  const keys = await tokensWhere(from, where);
  return keys.filter((key) => (key.expires_at ?? Infinity) > now);
}

/** The key, the key that made it, and so on. Revoked makers count: their roles still set the limit. */
export async function lineageOf(from: Queryable, key: TokenRow): Promise<TokenRow[]> {
  const lineage = [key];
  for (let link = key; link.maker_token_id; lineage.push(link))
    link = await findKey(from, link.maker_token_id);
  return lineage;
}

/** 409 if a key made by this one would have too long a lineage. */
export async function requireRoomInLineage(from: Queryable, makerId: number): Promise<void> {
  if ((await lineageOf(from, await findKey(from, makerId))).length < MAX_LINEAGE) return;
  throw conflict('too_many_makers', {
    kind: `this token is the last of ${MAX_LINEAGE} that made each other; make the next as a person or on the host`,
  });
}
