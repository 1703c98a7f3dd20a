import { type ApiError, conflict, forbidden, notFound } from '../../api/http/errors.js';
import { eachGrant } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Access } from '../access.js';
import { closeBootstrap } from '../bootstrap/bootstrap-table.js';
import { roleIdsOfKey, setKeyRoles } from '../keys/key-roles.js';
import { findKey, lineageOf, liveKeys } from '../keys/lineage.js';
import type { TokenRow } from '../tokens/token-table.js';
import {
  accountTable,
  assignedRoleIds,
  deleteUserRole,
  insertUserRole,
  roleIdsOfUser,
} from '../users/user-table.js';
import { requireToHold } from './escalation.js';
import { keepingAnAdmin } from './last-admin.js';

const toOneself = (): ApiError => forbidden('forbidden', { id: 'nobody can give a role to themselves' });

/** Who holds which role. Giving one twice is not an error. */
export class Assignments {
  constructor(
    private readonly db: Database,
    private readonly access: Access,
  ) {}

  async describe(actor: Exclude<Actor, { kind: 'system' }>): Promise<Schemas['MyAccess']> {
    const { db, access } = this;
    const { rank } = actor.grants;
    const effect = {
      admin: rank === 'admin',
      effective_permissions: eachGrant(actor.grants).map((grant) => access.catalog.present(grant)),
    };
    switch (actor.kind) {
      case 'admin': {
        const roles = await roleIdsOfKey(db, await findKey(db, actor.tokenId));
        return { actor_id: actor.tokenId, actor_type: 'admin-token', roles, ...effect };
      }
      case 'user': {
        const roles = await roleIdsOfUser(db, await accountTable.find(db, actor.userId));
        return { actor_id: actor.userId, actor_type: 'user', roles, ...effect };
      }
      case 'app':
        return {
          actor_id: actor.appId,
          actor_type: 'app',
          roles: actor.role === 'none' ? [] : [actor.role],
          ...effect,
        };
    }
  }

  giveToUser(actor: Actor, userId: number, roleId: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      await accountTable.find(tx, userId);
      await this.requireMayGive(tx, actor, roleId);
      const behind =
        'userId' in actor ? [actor.userId] : (await keysBehind(tx, actor)).map((key) => key.user_id);
      if (behind.includes(userId)) throw toOneself();
      if ((await assignedRoleIds(tx, userId)).includes(roleId)) return;
      if (roleId === 'admin') await closeBootstrap(tx);
      await changeUserRoles(tx, actor, userId, 'role_assigned', () => insertUserRole(tx, userId, roleId));
    });
  }

  takeFromUser(actor: Actor, userId: number, roleId: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const user = await accountTable.find(tx, userId);
      if (!(await roleIdsOfUser(tx, user)).includes(roleId)) throw notFound();
      if (!(await assignedRoleIds(tx, userId)).includes(roleId)) {
        throw conflict('role_from_login', {
          role_id: "comes from the person's login, and was not given by hand",
        });
      }
      await changeUserRoles(tx, actor, userId, 'role_removed', () =>
        keepingAnAdmin(tx, actor, () => deleteUserRole(tx, userId, roleId)),
      );
    });
  }

  giveToKey(actor: Actor, keyId: number, roleId: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const [key] = await liveKeys(tx, tx.now, keyId);
      if (!key) throw notFound();
      await this.requireMayGive(tx, actor, roleId);
      if ((await keysBehind(tx, actor)).some(({ id }) => id === keyId)) throw toOneself();
      await setKeyRoles(tx, actor, key, [...(await roleIdsOfKey(tx, key)), roleId], 'role_assigned');
    });
  }

  /** Also from a revoked token, whose roles still limit the tokens that it made. */
  takeFromKey(actor: Actor, keyId: number, roleId: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      const key = await findKey(tx, keyId);
      const roleIds = await roleIdsOfKey(tx, key);
      if (!roleIds.includes(roleId)) throw notFound();
      const kept = roleIds.filter((id) => id !== roleId);
      await keepingAnAdmin(tx, actor, () => setKeyRoles(tx, actor, key, kept, 'role_removed'));
    });
  }

  private async requireMayGive(tx: Transaction, actor: Actor, roleId: string): Promise<void> {
    const held = await this.access.confirm(tx, actor, 'auth.role.assign');
    requireToHold(held, await this.access.ofNamedRole(tx, 'role_id', roleId));
  }
}

/** An admin token and its makers: a role for any of them would be a role for itself. */
async function keysBehind(tx: Transaction, actor: Actor): Promise<TokenRow[]> {
  return actor.kind === 'admin' ? lineageOf(tx, await findKey(tx, actor.tokenId)) : [];
}

async function changeUserRoles(
  tx: Transaction,
  actor: Actor,
  userId: number,
  verb: string,
  change: () => Promise<unknown>,
): Promise<void> {
  const before = { role_ids: await assignedRoleIds(tx, userId) };
  await change();
  await accountTable.record(tx, actor, verb, userId, {
    before,
    after: { role_ids: await assignedRoleIds(tx, userId) },
  });
}
