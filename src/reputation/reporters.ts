import { SCOPED_FIELDS } from '../../generated/access.js';
import type { NameQuery, Page } from '../api/admin/paging.js';
import { checkScopedFields } from '../api/admin/scoped-fields.js';
import { audit } from '../api/audit/record.js';
import { inUse, invalid } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { removeWaitingHolds, waitingReports } from './holds.js';
import { forgetNewAddressCounts } from './ingest/brake.js';
import { hasReports } from './report-table.js';
import { reporterTable } from './reporter-table.js';
import { deleteRetractionsOf } from './retractions.js';
import { type Rescorer, isRescoring, requestRescore } from './scores/rescores.js';

type Reporter = Schemas['Reporter'];

const DEFAULTS = {
  description: '',
  trust_weight: 1,
  dedupe_seconds: 0,
  is_active: true,
  rate_limit_per_second: null,
  max_new_per_hour: null,
  first_report_at: null,
  last_report_at: null,
};

export class Reporters {
  constructor(
    private readonly db: Database,
    private readonly rescorer: Rescorer,
    private readonly defaultRate: number,
  ) {}

  list(query: NameQuery, visible?: readonly number[]): Promise<Page<Reporter>> {
    return reporterTable.list(this.db, query, { visible, match: { name: query.name } });
  }

  get(id: number): Promise<Reporter> {
    return reporterTable.get(this.db, id);
  }

  /** For the CLI, where people name reporters. */
  async named(name: string): Promise<Reporter> {
    const row = await reporterTable.lookUp(this.db, { name });
    if (!row) throw invalid({ name: 'there is no such reporter' });
    return reporterTable.present(this.db, row);
  }

  create(actor: Actor, input: Schemas['ReporterInput']): Promise<Reporter> {
    return this.db.transaction((tx) => this.createIn(tx, actor, input));
  }

  createIn(tx: Transaction, actor: Actor, input: Schemas['ReporterInput']): Promise<Reporter> {
    return reporterTable.create(tx, actor, { ...DEFAULTS, ...input });
  }

  update(actor: Actor, id: number, patch: Schemas['ReporterPatch']): Promise<Reporter> {
    return this.db.transaction(async (tx) => {
      const row = await reporterTable.find(tx, id);
      checkScopedFields(actor, 'reporters.write', SCOPED_FIELDS.updateReporter, {
        before: await reporterTable.present(tx, row),
        patch,
        defaults: { rate_limit_per_second: this.defaultRate },
      });
      return reporterTable.update(tx, actor, row, patch);
    });
  }

  /** Lets the reports that its brake held count. */
  async release(actor: Actor, id: number): Promise<Schemas['Release']> {
    const released = await this.db.transaction(async (tx) => {
      await reporterTable.find(tx, id);
      const { count } = await waitingReports(tx, id);
      if (count === 0) return 0;
      await removeWaitingHolds(tx, id);
      await requestRescore(tx, { reporter_id: id });
      await audit(tx, actor, {
        category: 'reputation',
        action: 'reports.released',
        subjectType: 'reporter',
        subjectId: id,
        details: { count },
      });
      return count;
    });
    await this.rescorer.finishIfBrief();
    return { released, finished: !(await isRescoring(this.db, { reporter_id: id })) };
  }

  remove(actor: Actor, id: number, hard = false): Promise<unknown> {
    return this.db.transaction(async (tx) => {
      const row = await reporterTable.find(tx, id);
      if (!hard) return reporterTable.update(tx, actor, row, { is_active: false }, 'deactivated');
      if (await hasReports(tx, { reporter_id: id })) throw inUse('the reporter has reports');
      await deleteRetractionsOf(tx, id);
      await forgetNewAddressCounts(tx, id);
      return reporterTable.remove(tx, actor, row);
    });
  }
}
