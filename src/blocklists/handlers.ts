import { type Handlers, created, noContent, ok } from '../api/http/handler.js';
import { parseCidr } from '../ip/cidr.js';
import type { Schemas } from '../platform/schemas.js';
import type { Consumers } from './consumers.js';
import { blockerOf } from './entries/blocker.js';
import { type ListEntries, readValue } from './entries/list-entries.js';
import type { Blocker, Lockouts } from './entries/lockouts.js';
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
  lockouts: Lockouts,
): Handlers<'listManualBlocks' | `${Verb | 'preview'}ManualBlock`> {
  async function warned(
    blocker: Blocker,
    writing: Promise<Schemas['ListEntry']>,
  ): Promise<Schemas['ListEntry']> {
    const entry = await writing;
    const warnings = [...(await lockouts.of([parseCidr(entry.value)], blocker)), ...entry.warnings];
    return { ...entry, warnings: [...new Set(warnings)] };
  }

  return {
    listManualBlocks: async ({ query }) => ok(await blocks.list(query)),
    getManualBlock: async ({ params }) => ok(await blocks.get(params.id)),
    previewManualBlock: async (request) =>
      ok({ lockouts: await lockouts.of([readValue(request.body.value).cidr], blockerOf(request)) }),
    createManualBlock: async (request) => {
      const { principal, body, query } = request;
      return created(await warned(blockerOf(request), blocks.create(principal, body, query.force)));
    },
    updateManualBlock: async (request) => {
      const { principal, params, body, query } = request;
      return ok(await warned(blockerOf(request), blocks.update(principal, params.id, body, query.force)));
    },
    deleteManualBlock: ({ principal, params }) => noContent(blocks.remove(principal, params.id)),
  };
}

export function allowlistHandlers(
  allowlist: ListEntries,
): Handlers<'listAllowlistEntries' | `${Verb}AllowlistEntry`> {
  return {
    listAllowlistEntries: async ({ query }) => ok(await allowlist.list(query)),
    getAllowlistEntry: async ({ params }) => ok(await allowlist.get(params.id)),
    createAllowlistEntry: async ({ principal, body, query }) =>
      created(await allowlist.create(principal, body, query.force)),
    updateAllowlistEntry: async ({ principal, params, body, query }) =>
      ok(await allowlist.update(principal, params.id, body, query.force)),
    deleteAllowlistEntry: ({ principal, params }) => noContent(allowlist.remove(principal, params.id)),
  };
}
