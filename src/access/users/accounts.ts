import type { Page, PageQuery } from '../../api/admin/paging.js';
import { Resource } from '../../api/admin/resource.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatTime } from '../../platform/time/clock.js';
import type { Access } from '../access.js';
import { requireToHold } from '../roles/escalation.js';
import { keepingAnAdmin } from '../roles/last-admin.js';
import { type UserRow, assignedRoleIds, presentUser, roleIdsOfUser } from './user-table.js';

type Account = Schemas['Account'];

export const accountTable = new Resource<UserRow, Account>({
  table: 'users',
  subject: 'user',
  category: 'auth',
  topic: 'credentials',
  present: async (row, from) => ({
    id: row.id,
    ...presentUser(row),
    role_ids: await assignedRoleIds(from, row.id),
    disabled: Boolean(row.disabled),
    last_login_at: formatTime(row.last_login_at),
    created_at: formatTime(row.created_at),
  }),
});

/** People, as administrators see and change them. */
export class Accounts {
  constructor(
    private readonly db: Database,
    private readonly access: Access,
  ) {}

  list(paging: PageQuery): Promise<Page<Account>> {
    return accountTable.list(this.db, paging);
  }

  get(id: number): Promise<Account> {
    return accountTable.get(this.db, id);
  }

  update(actor: Actor, id: number, { disabled }: Schemas['AccountPatch']): Promise<Account> {
    return this.db.transaction(async (tx) => {
      const held = await this.access.confirm(tx, actor, 'users.write');
      const user = await accountTable.find(tx, id);
      // Enabling a person hands all their roles back to them.
      if (user.disabled && disabled === false) {
        requireToHold(held, await this.access.ofRoles(tx, await roleIdsOfUser(tx, user)));
      }
      const verb = disabled ? 'disabled' : 'enabled';
      return keepingAnAdmin(tx, actor, () => accountTable.update(tx, actor, user, { disabled }, verb));
    });
  }
}
