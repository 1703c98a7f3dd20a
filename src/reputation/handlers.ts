import type { IncomingHttpHeaders } from 'node:http';
import { parseField } from '../api/admin/input.js';
import { type Handlers, created, noContent, ok } from '../api/http/handler.js';
import { formatAddress, parseAddress } from '../ip/address.js';
import type { Database } from '../platform/database/database.js';
import type { Categories } from './categories.js';
import type { Reporters } from './reporters.js';
import type { Reports } from './reports.js';
import type { Retractions } from './retractions.js';
import { withdraw } from './withdraw.js';

const idempotencyKey = (headers: IncomingHttpHeaders): string | undefined =>
  headers['idempotency-key']?.toString();

/** What a batch costs against the rate limit, beyond the one that every request does. */
export function batchSurcharge(reports: number): number {
  return Math.ceil(reports / 100) - 1;
}

export function reportHandlers(
  reports: Reports,
  db: Database,
): Handlers<'createReport' | 'createReports' | 'withdrawReports'> {
  return {
    createReport: async ({ principal, body, headers }) => ({
      status: 202,
      body: await reports.submit(principal, body, idempotencyKey(headers)),
    }),
    createReports: async ({ principal, body, headers, allowance }) => {
      allowance?.charge(batchSurcharge(body.reports.length));
      return {
        status: 202,
        body: await reports.submitBatch(principal, body.reports, idempotencyKey(headers)),
      };
    },
    withdrawReports: async ({ principal, body }) => {
      const address = parseField('ip', body.ip, parseAddress);
      return ok({ ip: formatAddress(address), withdrawn: await withdraw(db, principal, address) });
    },
  };
}

export function reporterHandlers(
  reporters: Reporters,
): Handlers<'listReporters' | 'releaseReports' | `${'get' | 'create' | 'update' | 'delete'}Reporter`> {
  return {
    listReporters: async ({ query, visible }) => ok(await reporters.list(query, visible)),
    getReporter: async ({ params }) => ok(await reporters.get(params.id)),
    createReporter: async ({ principal, body }) => created(await reporters.create(principal, body)),
    updateReporter: async ({ principal, params, body }) =>
      ok(await reporters.update(principal, params.id, body)),
    releaseReports: async ({ principal, params }) => ok(await reporters.release(principal, params.id)),
    deleteReporter: ({ principal, params, query }) =>
      noContent(reporters.remove(principal, params.id, query.hard)),
  };
}

export function retractionHandlers(
  retractions: Retractions,
): Handlers<'listRetractions' | 'retractReports' | 'undoRetraction'> {
  return {
    listRetractions: async ({ params, query }) => ok(await retractions.list(params.id, query)),
    retractReports: async ({ principal, params, body }) =>
      created(await retractions.create(principal, params.id, body)),
    undoRetraction: ({ principal, params }) =>
      noContent(retractions.undo(principal, params.id, params.retraction_id)),
  };
}

export function categoryHandlers(
  categories: Categories,
): Handlers<'listCategories' | `${'get' | 'create' | 'update' | 'delete'}Category`> {
  return {
    listCategories: async ({ query }) => ok(await categories.list(query)),
    getCategory: async ({ params }) => ok(await categories.get(params.id)),
    createCategory: async ({ principal, body }) => created(await categories.create(principal, body)),
    updateCategory: async ({ principal, params, body }) =>
      ok(await categories.update(principal, params.id, body)),
    deleteCategory: ({ principal, params }) => noContent(categories.remove(principal, params.id)),
  };
}
