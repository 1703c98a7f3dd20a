import { type Handlers, created, noContent, ok } from '../api/http/handler.js';
import type { Consumers } from './consumers.js';
import type { ListEntries } from './entries/list-entries.js';
import type { Policies } from './policies.js';

type Verb = 'get' | 'create' | 'update' | 'delete';

export function policyHandlers(policies: Policies): Handlers<'listPolicies' | `${Verb}Policy`> {
  return {
    listPolicies: async ({ query, visible }) => ok(await policies.list(query, visible)),
    getPolicy: async ({ params }) => ok(await policies.get(params.id)),
    createPolicy: async ({ principal, body }) => created(await policies.create(principal, body)),
    updatePolicy: async ({ principal, params, body }) =>
      ok(await policies.update(principal, params.id, body)),
    deletePolicy: ({ principal, params }) => noContent(policies.remove(principal, params.id)),
  };
}

export function consumerHandlers(consumers: Consumers): Handlers<'listConsumers' | `${Verb}Consumer`> {
  return {
    listConsumers: async ({ query, visible }) => ok(await consumers.list(query, visible)),
    getConsumer: async ({ params }) => ok(await consumers.get(params.id)),
    createConsumer: async ({ principal, body }) => created(await consumers.create(principal, body)),
    updateConsumer: async ({ principal, params, body }) =>
      ok(await consumers.update(principal, params.id, body)),
    deleteConsumer: ({ principal, params, query }) =>
      noContent(consumers.remove(principal, params.id, query.hard)),
  };
}

export function manualBlockHandlers(
  blocks: ListEntries,
): Handlers<'listManualBlocks' | `${Verb}ManualBlock`> {
  return {
    listManualBlocks: async ({ query }) => ok(await blocks.list(query)),
    getManualBlock: async ({ params }) => ok(await blocks.get(params.id)),
    createManualBlock: async ({ principal, body }) => created(await blocks.create(principal, body)),
    updateManualBlock: async ({ principal, params, body }) =>
      ok(await blocks.update(principal, params.id, body)),
    deleteManualBlock: ({ principal, params }) => noContent(blocks.remove(principal, params.id)),
  };
}

export function allowlistHandlers(
  allowlist: ListEntries,
): Handlers<'listAllowlistEntries' | `${Verb}AllowlistEntry`> {
  return {
    listAllowlistEntries: async ({ query }) => ok(await allowlist.list(query)),
    getAllowlistEntry: async ({ params }) => ok(await allowlist.get(params.id)),
    createAllowlistEntry: async ({ principal, body }) => created(await allowlist.create(principal, body)),
    updateAllowlistEntry: async ({ principal, params, body }) =>
      ok(await allowlist.update(principal, params.id, body)),
    deleteAllowlistEntry: ({ principal, params }) => noContent(allowlist.remove(principal, params.id)),
  };
}
