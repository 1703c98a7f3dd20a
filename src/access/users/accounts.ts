import type { NameQuery, Page } from '../../api/admin/paging.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { foldUsername } from '../../platform/local-users.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Access } from '../access.js';
import { approvalsOf, endApproval } from '../apps/request-table.js';
import { revokeKeys } from '../enrolment/key-table.js';
import { revokeFamily } from '../oauth/families.js';
import { liveFamiliesOf } from '../oauth/family-table.js';
import { deleteOpenLogins } from '../oauth/login-table.js';
import { requireToHold } from '../roles/escalation.js';
import { keepingAnAdmin } from '../roles/last-admin.js';
import { tokensWhere } from '../tokens/token-table.js';
import { revokeToken } from '../tokens/tokens.js';
import { cancelLinksMadeBy, deleteLinkOf } from './password-link-table.js';
import { type UserRow, accountTable, roleIdsOfUser } from './user-table.js';

type Account = Schemas['Account'];

/** People, as administrators see and change them. */
export class Accounts {
  constructor(
    private readonly db: Database,
    private readonly access: Access,
  ) {}

  list({
    name,
    username,
    email,
    ...paging
  }: NameQuery & { username?: string; email?: string }): Promise<Page<Account>> {
    const match = { display_name: name, username: username && foldUsername(username), email };
    return accountTable.list(this.db, paging, { match });
  }

  get(id: number): Promise<Account> {
    return accountTable.get(this.db, id);
  }

  update(actor: Actor, id: number, { disabled }: Schemas['AccountPatch']): Promise<Account> {
    return this.db.transaction(async (tx) => {
      const held = await this.access.confirm(tx, actor, 'users.write');
      const user = await accountTable.find(tx, id);
      if (disabled) return disable(tx, actor, user);
      if (disabled === undefined || !user.disabled) return accountTable.present(tx, user);

      // Enabling a person hands all their roles back to them.
      requireToHold(held, await this.access.ofRoles(tx, await roleIdsOfUser(tx, user)));
      await revokeCredentials(tx, actor, id);
      const changes = { disabled, session_epoch: user.session_epoch + 1 };
      return accountTable.update(tx, actor, user, changes, 'enabled');
    });
  }
}

async function disable(tx: Transaction, actor: Actor, user: UserRow): Promise<Account> {
  await deleteLinkOf(tx, user.id);
  await cancelLinksMadeBy(tx, actor, { maker_user_id: user.id });
  await revokeKeys(tx, actor, { user_id: user.id });
  return keepingAnAdmin(tx, actor, () =>
    accountTable.update(tx, actor, user, { disabled: true }, 'disabled'),
  );
}

/**
 * Everything that acts on a person's authority. It is revoked when they are enabled, not when they are disabled:
 * until then it is refused anyway, with a 403 that tells its holder why.
 */
async function revokeCredentials(tx: Transaction, actor: Actor, userId: number): Promise<void> {
  const reason = 'user_disabled';
  for (const key of await tokensWhere(tx, { kind: 'admin', user_id: userId, revoked_at: null })) {
    await revokeToken(tx, actor, key, { reason });
  }
  for (const family of await liveFamiliesOf(tx, userId)) await revokeFamily(tx, family.id, reason, actor);
  for (const approval of await approvalsOf(tx, userId)) await endApproval(tx, actor, approval, 'revoked');
  await deleteOpenLogins(tx, userId);
}
