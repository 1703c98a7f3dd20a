// People are stored in `users`, and the roles that an administrator assigned to them in `user_roles`.
import { type Flag, Resource } from '../../api/admin/resource.js';
import { type ApiError, forbidden } from '../../api/http/errors.js';
import { type Rank, highestRank, isRank } from '../../api/principal/grants.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { foldUsername } from '../../platform/local-users.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatTime } from '../../platform/time/clock.js';

export interface UserRow {
  id: number;
  /** `local` for the local admin, a random key for a user whom an admin added, or the hash of the OIDC subject. */
  identity: string;
  /** Only a user whom an admin added has one. */
  username: string | null;
  subject: string | null;
  email: string | null;
  display_name: string;
  /** The role that the person's last login mapped to. */
  role: Rank;
  is_local: Flag;
  disabled: Flag;
  /** Raised to end the person's browser sessions. */
  session_epoch: number;
  has_signed_in: Flag;
  /** Set from when an admin adds the user until they first use a link. */
  awaits_password: Flag;
  last_login_at: number;
  created_at: number;
}

export type Profile = Pick<UserRow, 'identity' | 'subject' | 'email' | 'display_name' | 'role' | 'is_local'>;

interface UserRoleRow {
  user_id: number;
  role_id: string;
}

export const accountTable = new Resource<UserRow, Schemas['Account']>({
  table: 'users',
  subject: 'user',
  category: 'auth',
  unique: 'username',
  topic: 'credentials',
  async present(row, from) {
    const role_ids = await assignedRoleIds(from, row.id);
    return {
      id: row.id,
      ...presentUser(row),
      role: row.username === null ? row.role : highestRank(role_ids.filter(isRank)),
      role_ids,
      username: row.username,
      disabled: Boolean(row.disabled),
      has_signed_in: Boolean(row.has_signed_in),
      last_login_at: formatTime(row.last_login_at),
      created_at: formatTime(row.created_at),
    };
  },
});

export function userDisabled({ id, display_name }: UserRow): ApiError {
  return forbidden('user_disabled').naming({
    actor_kind: 'user',
    actor_id: id,
    actor_name: display_name,
    user_id: id,
  });
}

export function presentUser(row: UserRow): Schemas['User'] {
  const { id: user_id, role, email, display_name } = row;
  return { user_id, role, email, display_name, is_local: Boolean(row.is_local) };
}

export function lookUpUser(from: Queryable, id: number): Promise<UserRow | undefined> {
  return from.knex<UserRow>('users').where({ id }).first();
}

export function lookUpUserByIdentity(from: Queryable, identity: string): Promise<UserRow | undefined> {
  return from.knex<UserRow>('users').where({ identity }).first();
}

export function lookUpAddedUser(from: Queryable, username: string): Promise<UserRow | undefined> {
  return accountTable.lookUp(from, { username: foldUsername(username) });
}

/** Stores the profile that a login gave: in the row with that id, or in a new one. */
export async function storeLogin(tx: Transaction, id: number | undefined, profile: Profile): Promise<void> {
  const values = { ...profile, has_signed_in: true, last_login_at: tx.now };
  if (id === undefined) await tx.knex<UserRow>('users').insert({ ...values, created_at: tx.now });
  else await tx.knex<UserRow>('users').where({ id }).update(values);
}

export async function storePasswordSet(tx: Transaction, id: number): Promise<void> {
  await tx.knex<UserRow>('users').where({ id }).update({ awaits_password: false });
}

/** Whether anybody who can sign in has the admin role, from their login or by assignment. */
export async function hasAdminUser(from: Queryable): Promise<boolean> {
  const assigned = from.knex('user_roles').where({ role_id: 'admin' }).select('user_id');
  const admin = await from
    .knex<UserRow>('users')
    .where({ disabled: false, awaits_password: false })
    .where((admins) => void admins.where({ role: 'admin' }).orWhereIn('id', assigned))
    .first('id');
  return admin !== undefined;
}

export async function insertUserRole(tx: Transaction, userId: number, roleId: string): Promise<void> {
  await tx.knex<UserRoleRow>('user_roles').insert({ user_id: userId, role_id: roleId });
}

export async function deleteUserRole(tx: Transaction, userId: number, roleId: string): Promise<void> {
  await tx.knex<UserRoleRow>('user_roles').where({ user_id: userId, role_id: roleId }).delete();
}

/** The id of some person to whom this role is assigned. */
export async function anyUserAssigned(from: Queryable, roleId: string): Promise<number | undefined> {
  return (await from.knex<UserRoleRow>('user_roles').where({ role_id: roleId }).first('user_id'))?.user_id;
}

/** The roles that were given to the person by hand. */
export function assignedRoleIds(from: Queryable, userId: number): Promise<string[]> {
  return from.knex('user_roles').where({ user_id: userId }).orderBy('role_id').pluck<string[]>('role_id');
}

/** The person's assigned roles, and the role of their last login. */
export async function roleIdsOfUser(from: Queryable, user: UserRow): Promise<string[]> {
  const mapped = user.role === 'none' ? [] : [user.role];
  return [...new Set([...mapped, ...(await assignedRoleIds(from, user.id))])];
}
