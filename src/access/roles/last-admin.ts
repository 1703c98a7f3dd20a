import { conflict } from '../../api/http/errors.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { roleIdsOfKey } from '../keys/key-roles.js';
import { lineageOf, liveKeys } from '../keys/lineage.js';
import { hasAdminUser } from '../users/user-table.js';

/** Makes a change, and fails its transaction with 409 if that took away the last admin. The host's CLI is exempt. */
export async function keepingAnAdmin<Result>(
  tx: Transaction,
  actor: Actor,
  change: () => Promise<Result>,
): Promise<Result> {
  const guarded = actor.kind !== 'system' && (await hasAdmin(tx, tx.now));
  const result = await change();
  if (guarded && !(await hasAdmin(tx, tx.now))) {
    throw conflict('last_admin', {
      id: 'no admin would be left (a token is one only while the person or token that made it has that role, and a local user only once they have set a password)',
    });
  }
  return result;
}

export async function hasAdmin(from: Queryable, now: number): Promise<boolean> {
  if (await hasAdminUser(from)) return true;

  // No person is an admin, so no token that a person made is one. Only tokens made on the host remain.
  for (const key of await liveKeys(from, now)) {
    if (key.user_id !== null) continue;
    let admin = true;
    for (const link of await lineageOf(from, key))
      admin &&= (await roleIdsOfKey(from, link)).includes('admin');
    if (admin) return true;
  }
  return false;
}
