import type { Page, PageQuery } from '../../api/admin/paging.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Access } from '../access.js';
import { requireToHold } from '../roles/escalation.js';
import { keepingAnAdmin } from '../roles/last-admin.js';
import { accountTable, roleIdsOfUser } from './user-table.js';

type Account = Schemas['Account'];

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
