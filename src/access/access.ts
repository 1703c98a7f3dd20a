import type { Permission } from '../../generated/access.js';
import { forbidden, invalid, unauthorized } from '../api/http/errors.js';
import {
  type Grants,
  type Rank,
  grantsOf,
  highestRank,
  holds,
  intersect,
  isRank,
} from '../api/principal/grants.js';
import type { Actor, AdminTokenPrincipal, UserPrincipal } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import { roleIdsOfKey } from './keys/key-roles.js';
import { lineageOf, liveKeys } from './keys/lineage.js';
import type { PermissionUses } from './keys/permission-uses.js';
import type { Catalog } from './roles/catalog.js';
import { lookUpRole, storedGrants } from './roles/role-table.js';
import type { TokenRow } from './tokens/token-table.js';
import { lookUpUser, roleIdsOfUser, userDisabled } from './users/user-table.js';

/** Works out what a person or an admin token may do. It reads afresh each time, so a change holds at once. */
export class Access {
  constructor(
    private readonly db: Database,
    readonly catalog: Catalog,
    private readonly uses: PermissionUses,
  ) {}

  /** The person as a principal, or 403. */
  async ofUser(userId: number, from: Queryable = this.db): Promise<UserPrincipal> {
    const user = await lookUpUser(from, userId);
    if (!user) throw forbidden().naming({ user_id: userId });
    if (user.disabled) throw userDisabled(user);
    const grants = await this.ofRoles(from, await roleIdsOfUser(from, user));
    return { kind: 'user', userId, name: user.display_name, grants };
  }

  /** What the token's roles allow, limited by what the tokens and the person that made it may do now. */
  async ofAdminToken(token: TokenRow, from: Queryable = this.db): Promise<AdminTokenPrincipal> {
    let grants =
      token.user_id === null ? this.ofRank('admin') : (await this.ofUser(token.user_id, from)).grants;
    for (const key of await lineageOf(from, token)) {
      grants = intersect(grants, await this.ofRoles(from, await roleIdsOfKey(from, key)));
    }
    const noteUse: Grants['noteUse'] = (permission, recordId) =>
      this.uses.note(token.id, { permission, recordId });
    return { kind: 'admin', tokenId: token.id, name: token.name, grants: { ...grants, noteUse } };
  }

  ofRank(rank: Rank): Grants {
    return grantsOf(rank, this.catalog.builtInGrants(rank));
  }

  /** What the roles allow together. */
  async ofRoles(from: Queryable, roleIds: readonly string[]): Promise<Grants> {
    const builtIn = roleIds.flatMap((id) => this.catalog.builtInGrants(id));
    const custom = await storedGrants(from, this.catalog, roleIds);
    return grantsOf(highestRank(roleIds.filter(isRank)), [...builtIn, ...custom]);
  }

  /** What the role that a field of the input names allows, or 400. */
  async ofNamedRole(from: Queryable, field: string, roleId: string): Promise<Grants> {
    if (!(await lookUpRole(from, roleId))) throw invalid({ [field]: 'there is no such role' });
    return this.ofRoles(from, [roleId]);
  }

  /**
   * What the actor holds under the write lock, which must still include the permission. A request is admitted
   * before its body is read, and the actor may have lost a role since.
   */
  async confirm(tx: Transaction, actor: Actor, permission: Permission): Promise<Grants> {
    if (actor.kind === 'system') return this.ofRank('admin');
    const grants = intersect(actor.grants, await this.reread(tx, actor));
    if (!holds(grants, permission)) throw forbidden();
    return grants;
  }

  private async reread(tx: Transaction, actor: Exclude<Actor, { kind: 'system' }>): Promise<Grants> {
    if (actor.kind !== 'admin') return (await this.ofUser(actor.userId, tx)).grants;
    const [key] = await liveKeys(tx, tx.now, actor.tokenId);
    if (!key) throw unauthorized();
    return (await this.ofAdminToken(key, tx)).grants;
  }
}
