import { parseField } from '../api/admin/input.js';
import { forbidden } from '../api/http/errors.js';
import { type Handlers, ok } from '../api/http/handler.js';
import { recordFilterOf } from '../api/principal/record-filter.js';
import { type Address, parseAddress } from '../ip/address.js';
import type { Database } from '../platform/database/database.js';
import { forgive } from '../reputation/forgive.js';
import { narrowDashboard } from './app-views.js';
import type { Dashboard } from './dashboard.js';
import type { Explainer } from './explainer.js';
import type { PolicyPreviews } from './policy-previews.js';
import type { AddressSearch } from './search.js';

interface Services {
  db: Database;
  search: AddressSearch;
  explainer: Explainer;
  dashboard: Dashboard;
  previews: PolicyPreviews;
}

const addressIn = ({ ip }: { ip: string }): Address => parseField('ip', ip, parseAddress);

export function explainHandlers({
  db,
  search,
  explainer,
  dashboard,
  previews,
}: Services): Handlers<
  | 'listIps'
  | 'getIp'
  | 'listIpReports'
  | 'forgiveIp'
  | 'getDashboard'
  | 'previewPolicy'
  | 'getScoreDistribution'
> {
  return {
    listIps: async ({ principal, query }) => {
      const { reporter_id } = query;
      if (reporter_id !== undefined && !recordFilterOf(principal)('reporters', reporter_id))
        throw forbidden();
      return ok(await search.search(query));
    },
    getIp: async ({ principal, params }) =>
      ok(await explainer.explain(addressIn(params), recordFilterOf(principal))),
    listIpReports: async ({ principal, params, query }) => {
      const reporterIds = principal.kind === 'app' ? principal.records.reporters : undefined;
      return ok(await explainer.history(addressIn(params), query, reporterIds));
    },
    forgiveIp: async ({ principal, params, body }) => {
      await forgive(db, principal, addressIn(params), body?.reason);
      return ok(await explainer.explain(addressIn(params), recordFilterOf(principal)));
    },
    getDashboard: async ({ principal }) => {
      const consumerIds = principal.kind === 'app' ? principal.records.consumers : undefined;
      return ok(narrowDashboard(await dashboard.figures(consumerIds), principal));
    },
    previewPolicy: async ({ body }) => ok(await previews.preview(body)),
    getScoreDistribution: async ({ params }) => ok(await previews.distribution(params.id)),
  };
}
