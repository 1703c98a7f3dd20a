import type { ScopeType } from '../../api/http/contract.js';
import type { Grant } from '../../api/principal/grants.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Catalog } from './catalog.js';

export type Role = Schemas['Role'];
export type RoleRow = Omit<Role, 'built_in'> & { created_at: number };
export type GrantRow = { role_id: string; permission: string } & Record<`${ScopeType}_id`, number | null>;

const BUILT_IN_ROLES: readonly Role[] = [
  { id: 'viewer', name: 'Viewer', description: 'Looks up addresses, lists and the audit log.' },
  { id: 'operator', name: 'Operator', description: 'A viewer who also blocks, allows and forgives.' },
  { id: 'admin', name: 'Admin', description: 'Does everything.' },
  { id: 'auditor', name: 'Auditor', description: 'Reads and exports the audit log, and nothing else.' },
].map((role) => ({ ...role, built_in: true }));

function presentRole({ id, name, description }: RoleRow): Role {
  return { id, name, description, built_in: false };
}

export async function allRoles(from: Queryable): Promise<Role[]> {
  const rows = await from.knex<RoleRow>('roles').orderBy('id');
  return [...BUILT_IN_ROLES, ...rows.map(presentRole)];
}

export async function lookUpRole(from: Queryable, id: string): Promise<Role | undefined> {
  const builtIn = BUILT_IN_ROLES.find((role) => role.id === id);
  if (builtIn) return builtIn;
  const row = await from.knex<RoleRow>('roles').where({ id }).first();
  // MySQL would also match an id with trailing spaces.
  return row?.id === id ? presentRole(row) : undefined;
}

/** The row of `role_permissions` that stores a grant. */
export function grantRow(roleId: string, { permission, scope_type, scope_id }: Schemas['Grant']): GrantRow {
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
  const customIds = roleIds.filter((id) => !BUILT_IN_ROLES.some((role) => role.id === id));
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
