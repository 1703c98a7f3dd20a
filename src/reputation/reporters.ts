import { requireGlobal } from '../api/admin/input.js';
import type { Page, PageQuery } from '../api/admin/paging.js';
import { inUse } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { hasReports } from './report-table.js';
import { reporterTable } from './reporter-table.js';
import { deleteRetractionsOf } from './retractions.js';

type Reporter = Schemas['Reporter'];

const DEFAULTS = {
  description: '',
  trust_weight: 1,
  dedupe_seconds: 0,
  is_active: true,
  rate_limit_per_second: null,
  first_report_at: null,
  last_report_at: null,
};

export class Reporters {
  constructor(private readonly db: Database) {}

  list(paging: PageQuery, visible?: readonly number[]): Promise<Page<Reporter>> {
    return reporterTable.list(this.db, paging, { visible });
  }

  get(id: number): Promise<Reporter> {
    return reporterTable.get(this.db, id);
  }

  create(actor: Actor, input: Schemas['ReporterInput']): Promise<Reporter> {
    return this.db.transaction((tx) => reporterTable.create(tx, actor, { ...DEFAULTS, ...input }));
  }

  update(actor: Actor, id: number, patch: Schemas['ReporterPatch']): Promise<Reporter> {
    return this.db.transaction(async (tx) => {
      const row = await reporterTable.find(tx, id);
      if ((patch.trust_weight ?? row.trust_weight) !== row.trust_weight)
        requireGlobal(actor, 'reporters.write');
      return reporterTable.update(tx, actor, row, patch);
    });
  }

  remove(actor: Actor, id: number, hard = false): Promise<unknown> {
    return this.db.transaction(async (tx) => {
      const row = await reporterTable.find(tx, id);
      if (!hard) return reporterTable.update(tx, actor, row, { is_active: false }, 'deactivated');
      if (await hasReports(tx, { reporter_id: id })) throw inUse('the reporter has reports');
      await deleteRetractionsOf(tx, id);
      return reporterTable.remove(tx, actor, row);
    });
  }
}
