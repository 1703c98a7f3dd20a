import type { Page, PageQuery } from '../../api/admin/paging.js';
import { Resource, type StoredRow } from '../../api/admin/resource.js';
import { type Rank, atLeast } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatTime } from '../../platform/time/clock.js';
import type { Access } from '../access.js';
import { requireToHold } from '../roles/escalation.js';

type Mapping = Schemas['OidcRoleMapping'];
type MappingRow = StoredRow & Schemas['OidcRoleMappingInput'];

const mappingTable = new Resource<MappingRow, Mapping>({
  table: 'oidc_role_mappings',
  subject: 'oidc_role_mapping',
  category: 'auth',
  unique: 'group_id',
  present: ({ id, group_id, role, created_at }) => ({
    id,
    group_id,
    role,
    created_at: formatTime(created_at),
  }),
});

/** Compared here and not in SQL, where trailing spaces may not count. */
export async function ranksOfGroups(from: Queryable, groups: string[]): Promise<Rank[]> {
  const member = new Set(groups);
  return (await mappingTable.all(from)).filter((row) => member.has(row.group_id)).map((row) => row.role);
}

export class RoleMappings {
  constructor(
    private readonly db: Database,
    private readonly access: Access,
    private readonly defaultRole: Rank,
  ) {}

  list({ group_id, ...paging }: PageQuery & { group_id?: string }): Promise<Page<Mapping>> {
    return mappingTable.list(this.db, paging, { match: { group_id } });
  }

  get(id: number): Promise<Mapping> {
    return mappingTable.get(this.db, id);
  }

  create(actor: Actor, input: Schemas['OidcRoleMappingInput']): Promise<Mapping> {
    return this.db.transaction(async (tx) => {
      await this.requireRanks(tx, actor, [input.role]);
      return mappingTable.create(tx, actor, input);
    });
  }

  update(actor: Actor, id: number, patch: Schemas['OidcRoleMappingPatch']): Promise<Mapping> {
    return this.db.transaction(async (tx) => {
      const row = await mappingTable.find(tx, id);
      const moved = (patch.group_id ?? row.group_id) !== row.group_id;
      await this.requireRanks(tx, actor, [patch.role ?? row.role, moved ? this.gainWithout(row) : 'none']);
      return mappingTable.update(tx, actor, row, patch);
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await mappingTable.find(tx, id);
      await this.requireRanks(tx, actor, [this.gainWithout(row)]);
      return mappingTable.remove(tx, actor, row);
    });
  }

  /** A group that loses its mapping gets the default role, which may be the higher one. */
  private gainWithout(row: MappingRow): Rank {
    return atLeast(row.role, this.defaultRole) ? 'none' : this.defaultRole;
  }

  private async requireRanks(tx: Transaction, actor: Actor, ranks: Rank[]): Promise<void> {
    const held = await this.access.confirm(tx, actor, 'oidc_role_mappings.write');
    requireToHold(held, await this.access.ofRoles(tx, ranks));
  }
}
