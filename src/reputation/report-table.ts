// `reports`: append-only. The sums that scores are made of are in scores/report-sums.ts.
import { type Page, type PageQuery, paginate } from '../api/admin/paging.js';
import type { Flag } from '../api/admin/resource.js';
import { type Address, addressToBytes, formatAddress } from '../ip/address.js';
import type { Range } from '../ip/range-set.js';
import type { AppendOnlyTable } from '../platform/database/append-only.js';
import type { Value } from '../platform/database/sql.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { formatTime } from '../platform/time/clock.js';
import { COUNTS, FORGIVEN, HELD, RETRACTED, WITHDRAWN } from './report-status.js';

type Report = Schemas['Report'];

interface HistoryRow extends Pick<Report, 'id' | 'category' | 'reporter_id' | 'reporter' | 'weight'> {
  metadata: string | null;
  observed_at: number;
  received_at: number;
  retracted: Flag;
  forgiven: Flag;
  withdrawn: Flag;
  held: Flag;
}

export interface RecentReport {
  observed_at: number;
  reporter_id: number;
  category: string;
  /** JSON. */
  metadata: string | null;
}

export const REPORTS: AppendOnlyTable = { table: 'reports', timeColumn: 'received_at' };

const REPORT_COLUMNS = [
  'id',
  'address_id',
  'ip_bin',
  'category_id',
  'reporter_id',
  'weight_at_report',
  'observed_at',
  'received_at',
  'metadata',
  'hold_id',
];

/** The reports on an address that count, since some time. It takes the address's bytes and that time. */
const RECENT = `addresses a JOIN reports r ON r.address_id = a.id JOIN categories c ON c.id = r.category_id
  WHERE a.ip_bin = ? AND r.observed_at >= ? AND ${COUNTS}`;

/** Each row is in the order of `REPORT_COLUMNS`. */
export function insertReports(tx: Transaction, rows: Value[][]): Promise<void> {
  return tx.sql.insert('reports', REPORT_COLUMNS, rows);
}

export async function hasReports(
  from: Queryable,
  of: { category_id: number } | { reporter_id: number },
): Promise<boolean> {
  return (await from.knex('reports').where(of).first('id')) !== undefined;
}

/** A reporter's newest report on each of these addresses, in each category, unless it has withdrawn that one. */
export function newestReportsBy(
  from: Queryable,
  reporterId: number,
  addressIds: number[],
): Promise<Record<'address_id' | 'category_id' | 'id' | 'received_at' | 'held', number>[]> {
  return from.sql.rowsIn(
    `SELECT r.address_id, r.category_id, r.id, r.received_at, ${HELD} AS held FROM (
        SELECT MAX(id) AS id FROM reports WHERE reporter_id = ? AND address_id IN (?) GROUP BY address_id, category_id
      ) newest JOIN reports r ON r.id = newest.id WHERE NOT ${WITHDRAWN}`,
    [reporterId],
    addressIds,
  );
}

/** Every report on an address, newest first, whether or not it counts. */
export function reportHistory(
  { knex }: Queryable,
  address: Address,
  paging: PageQuery,
  reporterIds?: readonly number[],
): Promise<Page<Report>> {
  const query = knex({ a: 'addresses' })
    .join({ r: 'reports' }, 'r.address_id', 'a.id')
    .join({ c: 'categories' }, 'c.id', 'r.category_id')
    .join({ p: 'reporters' }, 'p.id', 'r.reporter_id')
    .where('a.ip_bin', addressToBytes(address))
    .orderBy('r.id', 'desc')
    .select('r.id', 'r.reporter_id', 'r.metadata', 'r.observed_at', 'r.received_at')
    .select({ category: 'c.slug', reporter: 'p.name', weight: 'r.weight_at_report' })
    .select(knex.raw(`${RETRACTED} AS retracted, ${FORGIVEN} AS forgiven`))
    .select(knex.raw(`${WITHDRAWN} AS withdrawn, ${HELD} AS held`));
  if (reporterIds) query.whereIn('r.reporter_id', reporterIds);
  return paginate(query, paging, (row: HistoryRow) => ({
    ...row,
    ip: formatAddress(address),
    metadata: JSON.parse(row.metadata ?? 'null') as Report['metadata'],
    observed_at: formatTime(row.observed_at),
    received_at: formatTime(row.received_at),
    retracted: Boolean(row.retracted),
    forgiven: Boolean(row.forgiven),
    withdrawn: Boolean(row.withdrawn),
    held: Boolean(row.held),
  }));
}

/** How many reports of a category that count were observed since then. */
export function countReports(
  from: Queryable,
  addressId: number,
  categoryId: number,
  since: number,
): Promise<number> {
  return from.sql.scalar(
    `SELECT COUNT(*) FROM addresses a JOIN reports r ON r.address_id = a.id
      WHERE a.id = ? AND r.category_id = ? AND r.observed_at >= ? AND ${COUNTS}`,
    [addressId, categoryId, since],
  );
}

export function summarizeRecentReports(
  from: Queryable,
  address: Address,
  since: number,
): Promise<{ reports: number; reporters: number; newest_at: number | null }> {
  return from.sql.one(
    `SELECT COUNT(*) AS reports, COUNT(DISTINCT r.reporter_id) AS reporters, MAX(r.observed_at) AS newest_at FROM ${RECENT}`,
    [addressToBytes(address), since],
  );
}

/** Newest first. */
export function recentReports(
  from: Queryable,
  address: Address,
  since: number,
  limit: number,
): Promise<RecentReport[]> {
  return from.sql.rows(
    `SELECT r.observed_at, r.reporter_id, c.slug AS category, r.metadata FROM ${RECENT}
      ORDER BY r.observed_at DESC, r.id DESC LIMIT ${limit}`,
    [addressToBytes(address), since],
  );
}

/** By reporter id, how many reports that count were observed since then on addresses in these ranges. */
export async function countReportsWithin(
  from: Queryable,
  ranges: readonly Range[],
  since: number,
): Promise<Map<number, number>> {
  const counts = new Map<number, number>();
  for (const { first, last } of ranges) {
    const rows = await from.sql.rows<{ reporter_id: number; reports: number }>(
      `SELECT r.reporter_id, COUNT(*) AS reports FROM addresses a CROSS JOIN reports r ON r.address_id = a.id
        WHERE a.ip_bin BETWEEN ? AND ? AND a.last_report_at >= ? AND r.observed_at >= ? AND ${COUNTS} GROUP BY 1`,
      [addressToBytes(first), addressToBytes(last), since, since],
    );
    for (const { reporter_id, reports } of rows)
      counts.set(reporter_id, (counts.get(reporter_id) ?? 0) + reports);
  }
  return counts;
}
