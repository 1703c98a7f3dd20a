import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { formatOptionalTime, formatTime } from '../platform/time/clock.js';
import { waitingReports } from './holds.js';

export interface ReporterRow extends StoredRow {
  name: string;
  description: string;
  trust_weight: number;
  dedupe_seconds: number;
  is_active: Flag;
  rate_limit_per_second: number | null;
  max_new_per_hour: number | null;
  first_report_at: number | null;
  last_report_at: number | null;
}

export const reporterTable = new Resource<ReporterRow, Schemas['Reporter']>({
  table: 'reporters',
  subject: 'reporter',
  category: 'config',
  unique: 'name',
  topic: 'credentials',
  present: async (row, from) => ({
    id: row.id,
    name: row.name,
    description: row.description,
    trust_weight: row.trust_weight,
    dedupe_seconds: row.dedupe_seconds,
    is_active: Boolean(row.is_active),
    rate_limit_per_second: row.rate_limit_per_second,
    max_new_per_hour: row.max_new_per_hour,
    ...heldFields(await waitingReports(from, row.id)),
    first_report_at: formatOptionalTime(row.first_report_at),
    last_report_at: formatOptionalTime(row.last_report_at),
    created_at: formatTime(row.created_at),
  }),
});

export type ReporterRules = Pick<
  ReporterRow,
  'id' | 'name' | 'trust_weight' | 'dedupe_seconds' | 'max_new_per_hour'
>;

/** Every commit of reports calls this and `markReported`, so they are prepared statements. */
export function activeReporters(from: Queryable, ids: number[]): Promise<ReporterRules[]> {
  const sql =
    'SELECT id, name, trust_weight, dedupe_seconds, max_new_per_hour FROM reporters WHERE is_active AND id IN (?)';
  return from.sql.rowsIn(sql, [], ids);
}

export function markReported(tx: Transaction, id: number): Promise<void> {
  return tx.sql.run(
    'UPDATE reporters SET first_report_at = COALESCE(first_report_at, ?), last_report_at = ? WHERE id = ?',
    [tx.now, tx.now, id],
  );
}

function heldFields({
  count,
  since,
}: {
  count: number;
  since: number | undefined;
}): Pick<Schemas['Reporter'], 'held_reports' | 'held_since'> {
  return { held_reports: count, ...(since !== undefined && { held_since: formatTime(since) }) };
}
