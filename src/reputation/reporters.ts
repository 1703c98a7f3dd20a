import { requireGlobal } from '../api/admin/input.js';
import type { Page, PageQuery } from '../api/admin/paging.js';
import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import { inUse } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { formatOptionalTime, formatTime } from '../platform/time/clock.js';

type Reporter = Schemas['Reporter'];

export interface ReporterRow extends StoredRow {
  name: string;
  description: string;
  trust_weight: number;
  dedupe_seconds: number;
  is_active: Flag;
  rate_limit_per_second: number | null;
  first_report_at: number | null;
  last_report_at: number | null;
}

export const reporterTable = new Resource<ReporterRow, Reporter>({
  table: 'reporters',
  subject: 'reporter',
  category: 'config',
  unique: 'name',
  topic: 'credentials',
  present: (row) => ({
    id: row.id,
    name: row.name,
    description: row.description,
    trust_weight: row.trust_weight,
    dedupe_seconds: row.dedupe_seconds,
    is_active: Boolean(row.is_active),
    rate_limit_per_second: row.rate_limit_per_second,
    first_report_at: formatOptionalTime(row.first_report_at),
    last_report_at: formatOptionalTime(row.last_report_at),
    created_at: formatTime(row.created_at),
  }),
});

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
      if (await tx.knex('reports').where({ reporter_id: id }).first('id'))
        throw inUse('the reporter has reports');
      await tx.knex('retractions').where({ reporter_id: id }).delete();
      return reporterTable.remove(tx, actor, row);
    });
  }
}
