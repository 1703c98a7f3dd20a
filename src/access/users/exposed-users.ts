import { slicesOf } from '../../api/audit/filters.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { type UserRow, lookUpUser } from './user-table.js';

/**
 * The users for whom these admin tokens made a password link, which includes all whom they added. A token's holder
 * may know their passwords. A used link is deleted, so this reads the audit log.
 */
export async function usersExposedTo(from: Queryable, keyIds: readonly number[]): Promise<UserRow[]> {
  const filters = { action: 'user.password_link_created', actor_kind: 'admin-token' } as const;
  const makers = new Set(keyIds);
  const userIds = new Set<number>();
  for (const slice of await slicesOf(from, filters)) {
    const rows = await slice().select<{ actor_id: number; subject_id: string }[]>('actor_id', 'subject_id');
    for (const row of rows) if (makers.has(row.actor_id)) userIds.add(Number(row.subject_id));
  }
  const users = [];
  for (const id of [...userIds].sort((a, b) => a - b)) users.push(await lookUpUser(from, id));
  return users.filter((user) => user !== undefined);
}
