// `token_roles` holds an admin token's roles beyond the first, which is in the token's own row.
import type { Queryable, Transaction } from '../../platform/database/transaction.js';

export function extraRoleIds(from: Queryable, tokenId: number): Promise<string[]> {
  return from.sql.column<string>('SELECT role_id FROM token_roles WHERE token_id = ? ORDER BY role_id', [
    tokenId,
  ]);
}

export async function replaceExtraRoles(
  tx: Transaction,
  tokenId: number,
  roleIds: readonly string[],
): Promise<void> {
  await tx.knex('token_roles').where({ token_id: tokenId }).delete();
  await tx.sql.insert(
    'token_roles',
    ['token_id', 'role_id'],
    roleIds.map((roleId) => [tokenId, roleId]),
  );
}

export async function deleteExtraRoleEverywhere(tx: Transaction, roleId: string): Promise<void> {
  await tx.knex('token_roles').where({ role_id: roleId }).delete();
}
