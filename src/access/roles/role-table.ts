// Roles are stored in `roles`, and the grants of custom ones in `role_permissions`. Those of built-in roles follow
// the contract.
import type { ScopeType } from '../../api/http/contract.js';
import type { Grant } from '../../api/principal/grants.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatTime } from '../../platform/time/clock.js';
import type { Catalog } from './catalog.js';

export type Role = Schemas['Role'];
type RoleRow = Pick<Role, 'id' | 'name' | 'description'> & { created_at: number; updated_at: number };
type GrantRow = { role_id: string; permission: string } & Record<`${ScopeType}_id`, number | null>;

const BUILT_IN_IDS = ['viewer', 'operator', 'admin', 'auditor'];

function presentRole({ id, name, description, created_at, updated_at }: RoleRow): Role {
  const times = { created_at: formatTime(created_at), updated_at: formatTime(updated_at) };
  return { id, name, description, built_in: BUILT_IN_IDS.includes(id), ...times };
}

/** The built-in roles, then the others by id. */
export async function allRoles(from: Queryable): Promise<Role[]> {
  const roles = (await from.knex<RoleRow>('roles').orderBy('id')).map(presentRole);
  const builtIn = BUILT_IN_IDS.flatMap((id) => roles.filter((role) => role.id === id));
  return [...builtIn, ...roles.filter(({ built_in }) => !built_in)];
}

export async function lookUpRole(from: Queryable, id: string): Promise<Role | undefined> {
  const row = await from.knex<RoleRow>('roles').where({ id }).first();
  // MySQL would also match an id with trailing spaces.
  return row?.id === id ? presentRole(row) : undefined;
}

export async function insertRole(tx: Transaction, fields: Omit<RoleRow, `${string}_at`>): Promise<void> {
  await tx.knex<RoleRow>('roles').insert({ ...fields, created_at: tx.now, updated_at: tx.now });
}

/** With no fields it only notes the time, as after a change of the role's grants. */
export async function updateRole(
  tx: Transaction,
  id: string,
  fields?: Pick<RoleRow, 'name' | 'description'>,
): Promise<void> {
  await tx
    .knex<RoleRow>('roles')
    .where({ id })
    .update({ ...fields, updated_at: tx.now });
}

export async function deleteRole(tx: Transaction, id: string): Promise<void> {
  await tx.knex<RoleRow>('roles').where({ id }).delete();
}

/** False if the role has this grant already. */
export async function insertGrant(
  tx: Transaction,
  roleId: string,
  grant: Schemas['Grant'],
): Promise<boolean> {
  const row = grantRow(roleId, grant);
  if (await tx.knex('role_permissions').where(row).first('id')) return false;
  await tx.knex<GrantRow>('role_permissions').insert(row);
  return true;
}

/** False if the role has no such grant. */
export async function deleteGrant(
  tx: Transaction,
  roleId: string,
  grant: Schemas['Grant'],
): Promise<boolean> {
  return (await tx.knex<GrantRow>('role_permissions').where(grantRow(roleId, grant)).delete()) > 0;
}

/** The row of `role_permissions` that stores a grant. */
function grantRow(roleId: string, { permission, scope_type, scope_id }: Schemas['Grant']): GrantRow {
  const row = {
    role_id: roleId,
    permission,
    reporter_id: null,
    consumer_id: null,
    policy_id: null,
    feed_id: null,
  };
  return scope_type === 'global' ? row : { ...row, [`${scope_type}_id`]: scope_id };
}

/** The grants of the custom roles among these. One that the contract no longer allows counts for nothing. */
export async function storedGrants(
  from: Queryable,
  catalog: Catalog,
  roleIds: readonly string[],
): Promise<Grant[]> {
  const customIds = roleIds.filter((id) => !BUILT_IN_IDS.includes(id));
  if (customIds.length === 0) return [];
  const rows = await from.knex<GrantRow>('role_permissions').whereIn('role_id', customIds).orderBy('id');
  return rows.flatMap((row): Grant[] => {
    const { permission } = row;
    if (!catalog.has(permission)) return [];
    if ((row.reporter_id ?? row.consumer_id ?? row.policy_id ?? row.feed_id) === null)
      return [{ permission }];
    const scopeType = catalog.scopeTypeOf(permission);
    const recordId = scopeType && row[`${scopeType}_id`];
    return recordId ? [{ permission, recordId }] : [];
  });
}
