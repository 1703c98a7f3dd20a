// A key is an admin token, seen as a holder of roles.
import { audit } from '../../api/audit/record.js';
import { conflict, notFound } from '../../api/http/errors.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { TokenRow } from '../tokens/token-table.js';

export interface KeyRow extends TokenRow {
  maker_token_id?: number | null;
  successor_id?: number | null;
}

/** Every request of a key reads its whole lineage. */
const MAX_LINEAGE = 100;

/** The key, whether or not it still works, or 404. */
export async function findKey(from: Queryable, id: number): Promise<KeyRow> {
  const key = await from.knex<KeyRow>('api_tokens').where({ id, kind: 'admin' }).first();
  if (!key) throw notFound();
  return key;
}

/** The keys that are neither revoked nor expired: all of them, or the one with that id. */
export async function liveKeys(from: Queryable, now: number, id?: number): Promise<KeyRow[]> {
  const where = { kind: 'admin', revoked_at: null, ...(id !== undefined && { id }) } as const;
  const keys = await from.knex<KeyRow>('api_tokens').where(where).orderBy('id');
  return keys.filter((key) => (key.expires_at ?? Infinity) > now);
}

/** The key, the key that made it, and so on. Revoked makers count: their roles still set the limit. */
export async function lineageOf(from: Queryable, key: KeyRow): Promise<KeyRow[]> {
  const lineage = [key];
  for (let link = key; link.maker_token_id; lineage.push(link))
    link = await findKey(from, link.maker_token_id);
  return lineage;
}

/** Ties a new key to the key that made it, and to the person behind either. */
export async function recordMaker(tx: Transaction, keyId: number, actor: Actor): Promise<void> {
  if (actor.kind === 'system') return;
  const row = tx.knex<KeyRow>('api_tokens').where({ id: keyId });
  if (actor.kind !== 'admin') return void (await row.update({ user_id: actor.userId }));
  const maker = await findKey(tx, actor.tokenId);
  if ((await lineageOf(tx, maker)).length >= MAX_LINEAGE) {
    throw conflict('too_many_makers', {
      kind: `this token is the last of ${MAX_LINEAGE} that made each other; make the next as a person or on the host`,
    });
  }
  await row.update({ user_id: maker.user_id, maker_token_id: maker.id });
}

export async function roleIdsOfKey(from: Queryable, key: TokenRow): Promise<string[]> {
  const rows = await from.sql.tuples<[string]>(
    'SELECT role_id FROM token_roles WHERE token_id = ? ORDER BY role_id',
    [key.id],
  );
  return [...(key.role === null ? [] : [key.role]), ...rows.flat()];
}

/** The first role is kept in the token's own row, where lists of tokens show it. */
export async function storeKeyRoles(
  tx: Transaction,
  keyId: number,
  roleIds: readonly string[],
): Promise<void> {
  const [role = null, ...others] = roleIds;
  await tx.knex<KeyRow>('api_tokens').where({ id: keyId }).update({ role });
  await tx.knex('token_roles').where({ token_id: keyId }).delete();
  await tx.sql.insert(
    'token_roles',
    ['token_id', 'role_id'],
    others.map((roleId) => [keyId, roleId]),
  );
}

/** Replaces the key's roles, and audits that. Says whether they differed. */
export async function setKeyRoles(
  tx: Transaction,
  actor: Actor,
  key: KeyRow,
  roleIds: readonly string[],
  verb: string,
): Promise<boolean> {
  const before = await roleIdsOfKey(tx, key);
  const after = [...new Set(roleIds)];
  if (before.join() === after.join()) return false;
  await storeKeyRoles(tx, key.id, after);
  await audit(tx, actor, {
    category: 'auth',
    action: `token.${verb}`,
    subjectType: 'token',
    subjectId: key.id,
    details: { before: { role_ids: before }, after: { role_ids: after } },
  });
  tx.announce('credentials');
  return true;
}
