// The roles of a key, which is an admin token.
import { audit } from '../../api/audit/record.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { type TokenRow, updateToken } from '../tokens/token-table.js';
import { extraRoleIds, replaceExtraRoles } from './token-role-table.js';

export async function roleIdsOfKey(from: Queryable, key: TokenRow): Promise<string[]> {
  const others = await extraRoleIds(from, key.id);
  return [...(key.role === null ? [] : [key.role]), ...others];
}

/** The first role is kept in the token's own row, where lists of tokens show it. */
export async function storeKeyRoles(
  tx: Transaction,
  keyId: number,
  roleIds: readonly string[],
): Promise<void> {
  const [role = null, ...others] = roleIds;
  await updateToken(tx, keyId, { role });
  await replaceExtraRoles(tx, keyId, others);
}

/** Replaces the key's roles, and audits that. Says whether they differed. */
export async function setKeyRoles(
  tx: Transaction,
  actor: Actor,
  key: TokenRow,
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
