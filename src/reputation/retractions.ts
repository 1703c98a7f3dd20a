import type { Page, PageQuery } from '../api/admin/paging.js';
import { Resource, type StoredRow } from '../api/admin/resource.js';
import { invalid, notFound } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { formatOptionalTime, formatTime, parseTime } from '../platform/time/clock.js';
import { reporterTable } from './reporter-table.js';
import { type Rescorer, isRescoring, requestRescore } from './scores/rescores.js';

type Retraction = Schemas['Retraction'];

interface RetractionRow extends StoredRow {
  reporter_id: number;
  from_at: number | null;
  to_at: number | null;
  /** The newest report when it was made. Later ones count, whatever `to_at` says. */
  through_report_id: number;
  reason: string;
  undone_at: number | null;
}

const retractionTable = new Resource<RetractionRow, Retraction>({
  table: 'retractions',
  subject: 'retraction',
  category: 'reputation',
  present: async (row, from) => ({
    id: row.id,
    reporter_id: row.reporter_id,
    from: formatOptionalTime(row.from_at),
    to: formatOptionalTime(row.to_at),
    reason: row.reason,
    finished: !(await isRescoring(from, { reporter_id: row.reporter_id })),
    created_at: formatTime(row.created_at),
    undone_at: formatOptionalTime(row.undone_at),
  }),
});

/** A retraction is a row that masks reports. The reports themselves are never touched. */
export class Retractions {
  constructor(
    private readonly db: Database,
    private readonly rescorer: Rescorer,
  ) {}

  async list(reporterId: number, paging: PageQuery): Promise<Page<Retraction>> {
    await reporterTable.find(this.db, reporterId);
    return retractionTable.list(this.db, paging, {
      newestFirst: true,
      filter: (query) => void query.where({ reporter_id: reporterId }),
    });
  }

  async create(actor: Actor, reporterId: number, input: Schemas['RetractionInput']): Promise<Retraction> {
    const from_at = input.from === undefined ? null : parseTime(input.from);
    const to_at = input.to === undefined ? null : parseTime(input.to);
    if (from_at !== null && to_at !== null && to_at < from_at)
      throw invalid({ to: 'must not be before from' });

    const { id } = await this.db.transaction(async (tx) => {
      const { id: reporter_id } = await reporterTable.find(tx, reporterId);
      await requestRescore(tx, { reporter_id });
      const reason = input.reason ?? '';
      const through_report_id = tx.lastId('report');
      return retractionTable.create(tx, actor, {
        reporter_id,
        from_at,
        to_at,
        through_report_id,
        reason,
        undone_at: null,
      });
    });
    await this.rescorer.finishIfBrief();
    return retractionTable.get(this.db, id);
  }

  async undo(actor: Actor, reporterId: number, id: number): Promise<void> {
    await this.db.transaction(async (tx) => {
      const row = await retractionTable.find(tx, id);
      if (row.reporter_id !== reporterId) throw notFound();
      if (row.undone_at !== null) return;
      await requestRescore(tx, { reporter_id: reporterId });
      await retractionTable.update(tx, actor, row, { undone_at: tx.now }, 'undone');
    });
    await this.rescorer.finishIfBrief();
  }
}

export async function deleteRetractionsOf(tx: Transaction, reporterId: number): Promise<void> {
  await tx.knex('retractions').where({ reporter_id: reporterId }).delete();
}

/** When the reporter's latest retraction that still stands was made, or 0. */
export async function lastRetractedAt(from: Queryable, reporterId: number): Promise<number> {
  const sql =
    'SELECT COALESCE(MAX(created_at), 0) FROM retractions WHERE reporter_id = ? AND undone_at IS NULL';
  return Number(await from.sql.scalar(sql, [reporterId]));
}
