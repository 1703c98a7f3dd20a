import { audit, beforeAndAfter } from '../../api/audit/record.js';
import { conflict, inUse, invalid, notFound } from '../../api/http/errors.js';
import { grantsOf } from '../../api/principal/grants.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Access } from '../access.js';
import { roleIdsOfKey } from '../keys/key-roles.js';
import { lineageOf, liveKeys } from '../keys/lineage.js';
import { deleteExtraRoleEverywhere } from '../keys/token-role-table.js';
import type { ScopedTables } from '../scoped-tables.js';
import { anyUserAssigned } from '../users/user-table.js';
import { requireToHold } from './escalation.js';
import { checkedName, newRoleId } from './role-names.js';
import {
  type Role,
  allRoles,
  deleteGrant,
  deleteRole,
  insertGrant,
  insertRole,
  lookUpRole,
  storedGrants,
  updateRole,
} from './role-table.js';

export class Roles {
  constructor(
    private readonly db: Database,
    private readonly access: Access,
    private readonly tables: ScopedTables,
  ) {}

  async list(name?: string): Promise<Role[]> {
    return (await allRoles(this.db)).filter((role) => name === undefined || role.name === name.trim());
  }

  async get(id: string, from: Queryable = this.db): Promise<Schemas['RoleDetail']> {
    const { catalog } = this.access;
    const role = await lookUpRole(from, id);
    if (!role) throw notFound();
    const grants = role.built_in ? catalog.builtInGrants(id) : await storedGrants(from, catalog, [id]);
    return { role, permissions: grants.map((grant) => catalog.present(grant)) };
  }

  create(actor: Actor, { name: givenName, description = '' }: Schemas['RoleInput']): Promise<Role> {
    return this.db.transaction(async (tx) => {
      const others = await allRoles(tx);
      const name = checkedName(givenName, others);
      const fields = { id: newRoleId(name, others), name, description };
      await insertRole(tx, fields);
      await record(tx, actor, 'created', fields.id, { after: fields });
      return editableRole(tx, fields.id);
    });
  }

  update(actor: Actor, id: string, patch: Schemas['RolePatch']): Promise<Role> {
    return this.db.transaction(async (tx) => {
      const role = await editableRole(tx, id);
      const others = (await allRoles(tx)).filter((other) => other.id !== id);
      const name = checkedName(patch.name ?? role.name, others);
      const fields = { name, description: patch.description ?? role.description };
      const details = beforeAndAfter(role, fields);
      if (Object.keys(details.after).length === 0) return role;
      await updateRole(tx, id, fields);
      await record(tx, actor, 'updated', id, details);
      return editableRole(tx, id);
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.db.transaction(async (tx) => {
      await editableRole(tx, id);
      await requireUnused(tx, id);
      const { role, permissions } = await this.get(id, tx);
      await deleteExtraRoleEverywhere(tx, id);
      await deleteRole(tx, id);
      await record(tx, actor, 'deleted', id, { before: { ...role, permissions } });
    });
  }

  /** Granting twice is not an error. */
  async grant(actor: Actor, id: string, input: Schemas['GrantInput']): Promise<void> {
    const grant = this.access.catalog.parse(input);
    const shown = this.access.catalog.present(grant);
    await this.db.transaction(async (tx) => {
      const held = await this.access.confirm(tx, actor, 'auth.role.edit');
      await editableRole(tx, id);
      requireToHold(held, grantsOf('none', [grant]));
      await requireRecord(tx, this.tables, shown);
      if (!(await insertGrant(tx, id, shown))) return;
      await updateRole(tx, id);
      await record(tx, actor, 'permission_granted', id, { after: shown });
    });
  }

  async withdraw(actor: Actor, id: string, input: Schemas['GrantInput']): Promise<void> {
    const shown = this.access.catalog.present(this.access.catalog.parse(input));
    await this.db.transaction(async (tx) => {
      await editableRole(tx, id);
      if (!(await deleteGrant(tx, id, shown))) throw notFound();
      await updateRole(tx, id);
      await record(tx, actor, 'permission_withdrawn', id, { before: shown });
    });
  }
}

async function editableRole(tx: Transaction, id: string): Promise<Role> {
  const role = await lookUpRole(tx, id);
  if (!role) throw notFound();
  if (role.built_in) throw conflict('built_in_role', { id: 'a built-in role cannot be changed' });
  return role;
}

async function requireRecord(
  tx: Transaction,
  tables: ScopedTables,
  { scope_type, scope_id }: Schemas['Grant'],
): Promise<void> {
  if (scope_type === 'global') return;
  if (!(await tables[scope_type].lookUp(tx, { id: scope_id! }))) {
    throw invalid({ scope_id: `there is no such ${scope_type}` });
  }
}

async function requireUnused(tx: Transaction, id: string): Promise<void> {
  const userId = await anyUserAssigned(tx, id);
  if (userId !== undefined) throw inUse(`user ${userId} holds the role`);
  for (const key of await liveKeys(tx, tx.now)) {
    for (const link of await lineageOf(tx, key)) {
      if (!(await roleIdsOfKey(tx, link)).includes(id)) continue;
      throw inUse(`token ${link.id} holds the role${link === key ? '' : `, and limits token ${key.id}`}`);
    }
  }
}

async function record(
  tx: Transaction,
  actor: Actor,
  verb: string,
  id: string,
  details: object,
): Promise<void> {
  await audit(tx, actor, {
    category: 'auth',
    action: `role.${verb}`,
    subjectType: 'role',
    subjectId: id,
    details,
  });
  tx.announce('credentials');
}
