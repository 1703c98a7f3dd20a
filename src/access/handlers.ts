import { type Handlers, created, noContent, ok } from '../api/http/handler.js';
import type { Tokens } from './tokens/tokens.js';
import type { Accounts } from './users/accounts.js';
import type { LocalUsers } from './users/local-users.js';
import type { RoleMappings } from './users/role-mappings.js';
import type { Users } from './users/users.js';

export function tokenHandlers(
  tokens: Tokens,
): Handlers<'listTokens' | 'listTokenDescendants' | `${'get' | 'create' | 'revoke'}Token`> {
  return {
    listTokens: async ({ query }) => ok(await tokens.list(query)),
    getToken: async ({ params }) => ok(await tokens.get(params.id)),
    listTokenDescendants: async ({ params, query }) => ok(await tokens.listDescendants(params.id, query)),
    createToken: async ({ principal, body }) => created(await tokens.create(principal, body)),
    revokeToken: ({ principal, params, query }) =>
      noContent(tokens.revoke(principal, params.id, query.cascade)),
  };
}

export function userHandlers(users: Users): Handlers<'getMe' | 'getUser' | `upsert${'Oidc' | 'Local'}User`> {
  return {
    getMe: async ({ principal }) => ok(await users.describe(principal)),
    getUser: async ({ params, query }) => ok(await users.get(params.id, query.with_identity)),
    upsertOidcUser: async ({ body }) => ok(await users.upsertOidc(body)),
    upsertLocalUser: async ({ body }) => ok(await users.upsertLocal(body)),
  };
}

export function accountHandlers(accounts: Accounts): Handlers<'listUsers' | 'getAccount' | 'updateUser'> {
  return {
    listUsers: async ({ query }) => ok(await accounts.list(query)),
    getAccount: async ({ params }) => ok(await accounts.get(params.id)),
    updateUser: async ({ principal, params, body }) => ok(await accounts.update(principal, params.id, body)),
  };
}

export function localUserHandlers(
  users: LocalUsers,
): Handlers<'createUser' | 'recordPasswordChange' | `${'create' | 'check' | 'redeem'}PasswordLink`> {
  return {
    createUser: async ({ principal, body }) => created(await users.add(principal, body)),
    createPasswordLink: async ({ principal, params }) => created(await users.renewLink(principal, params.id)),
    checkPasswordLink: async ({ body }) => ok(await users.checkLink(body.token)),
    redeemPasswordLink: async ({ body }) => ok(await users.redeemLink(body.token)),
    recordPasswordChange: ({ params }) => noContent(users.recordPasswordChange(params.id)),
  };
}

export function roleMappingHandlers(
  mappings: RoleMappings,
): Handlers<'listOidcRoleMappings' | `${'get' | 'create' | 'update' | 'delete'}OidcRoleMapping`> {
  return {
    listOidcRoleMappings: async ({ query }) => ok(await mappings.list(query)),
    getOidcRoleMapping: async ({ params }) => ok(await mappings.get(params.id)),
    createOidcRoleMapping: async ({ principal, body }) => created(await mappings.create(principal, body)),
    updateOidcRoleMapping: async ({ principal, params, body }) =>
      ok(await mappings.update(principal, params.id, body)),
    deleteOidcRoleMapping: ({ principal, params }) => noContent(mappings.remove(principal, params.id)),
  };
}
