import type { Flag } from '../../api/admin/resource.js';
import { type ApiError, forbidden } from '../../api/http/errors.js';
import type { Rank } from '../../api/principal/grants.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';

export interface UserRow {
  id: number;
  identity: string;
  subject: string | null;
  email: string | null;
  display_name: string;
  /** What the last login gave. */
  role: Rank;
  is_local: Flag;
  disabled: Flag;
  last_login_at: number;
  created_at: number;
}

export const userDisabled = (): ApiError => forbidden('user_disabled');

export function presentUser(row: UserRow): Schemas['User'] {
  const { id: user_id, role, email, display_name } = row;
  return { user_id, role, email, display_name, is_local: Boolean(row.is_local) };
}

export function lookUpUser(from: Queryable, id: number): Promise<UserRow | undefined> {
  return from.knex<UserRow>('users').where({ id }).first();
}

/** The roles that were given to the person by hand. */
export function assignedRoleIds(from: Queryable, userId: number): Promise<string[]> {
  return from.knex('user_roles').where({ user_id: userId }).orderBy('role_id').pluck<string[]>('role_id');
}

/** Those, and the role of their last login. */
export async function roleIdsOfUser(from: Queryable, user: UserRow): Promise<string[]> {
  const mapped = user.role === 'none' ? [] : [user.role];
  return [...new Set([...mapped, ...(await assignedRoleIds(from, user.id))])];
}
