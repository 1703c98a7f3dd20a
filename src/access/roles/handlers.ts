import { type Handlers, created, noContent, ok } from '../../api/http/handler.js';
import type { Keys } from '../keys/keys.js';
import type { Assignments } from './assignments.js';
import type { Catalog } from './catalog.js';
import type { Roles } from './roles.js';

export function roleHandlers(
  roles: Roles,
  catalog: Catalog,
): Handlers<
  | `list${'Roles' | 'Permissions'}`
  | `${'get' | 'create' | 'update' | 'delete'}Role`
  | `${'grant' | 'withdraw'}Permission`
> {
  return {
    listPermissions: () => ok({ permissions: catalog.list() }),
    listRoles: async ({ query }) => ok({ roles: await roles.list(query.name) }),
    getRole: async ({ params }) => ok(await roles.get(params.id)),
    createRole: async ({ principal, body }) => created(await roles.create(principal, body)),
    updateRole: async ({ principal, params, body }) => ok(await roles.update(principal, params.id, body)),
    deleteRole: ({ principal, params }) => noContent(roles.remove(principal, params.id)),
    grantPermission: ({ principal, params, body }) => noContent(roles.grant(principal, params.id, body)),
    withdrawPermission: ({ principal, params: { id, permission }, query }) =>
      noContent(roles.withdraw(principal, id, { permission, ...query })),
  };
}

export function assignmentHandlers(
  assignments: Assignments,
  keys: Keys,
): Handlers<'getMyAccess' | 'listKeys' | `${'assign' | 'unassign'}${'User' | 'Key'}Role`> {
  return {
    getMyAccess: async ({ principal }) => ok(await assignments.describe(principal)),
    listKeys: async () => ok({ keys: await keys.list() }),
    assignUserRole: ({ principal, params, body }) =>
      noContent(assignments.giveToUser(principal, params.id, body.role_id)),
    unassignUserRole: ({ principal, params }) =>
      noContent(assignments.takeFromUser(principal, params.id, params.role_id)),
    assignKeyRole: ({ principal, params, body }) =>
      noContent(assignments.giveToKey(principal, params.id, body.role_id)),
    unassignKeyRole: ({ principal, params }) =>
      noContent(assignments.takeFromKey(principal, params.id, params.role_id)),
  };
}
