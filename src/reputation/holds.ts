// `holds`: the reports of one reporter in one commit that came past its `max_new_per_hour`. Each of them carries the
// hold's id, which is that of the first. They count once the row is gone.
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import { RETRACTED } from './report-status.js';

export interface Hold {
  id: number;
  lastReportId: number;
  reports: number;
}

/** A hold has the columns of a report by which a retraction covers it. */
const WAITING = `holds r WHERE r.reporter_id = ? AND NOT ${RETRACTED}`;
const IDS_PER_DELETE = 500;

export function insertHold(tx: Transaction, reporterId: number, hold: Hold): Promise<void> {
  return tx.sql.insert(
    'holds',
    ['id', 'reporter_id', 'received_at', 'last_report_id', 'reports'],
    [[hold.id, reporterId, tx.now, hold.lastReportId, hold.reports]],
  );
}

export async function waitingReports(
  from: Queryable,
  reporterId: number,
): Promise<{ count: number; since: number | undefined }> {
  const row = await from.sql.first<{ reports: number | string | null; since: number | null }>(
    `SELECT SUM(r.reports) AS reports, MIN(r.received_at) AS since FROM ${WAITING}`,
    [reporterId],
  );
  return { count: Number(row?.reports ?? 0), since: row?.since ?? undefined };
}

export function reportersWithHolds(from: Queryable): Promise<number[]> {
  return from.sql.column('SELECT DISTINCT reporter_id FROM holds');
}

/** A retracted hold stays, so that undoing the retraction does not release it. */
export async function removeWaitingHolds(tx: Transaction, reporterId: number): Promise<void> {
  const ids = await tx.sql.column<number>(`SELECT r.id FROM ${WAITING}`, [reporterId]);
  for (let start = 0; start < ids.length; start += IDS_PER_DELETE)
    await tx
      .knex('holds')
      .whereIn('id', ids.slice(start, start + IDS_PER_DELETE))
      .delete();
}

/** After retention has removed the reports up to this id. */
export function removeHoldsThrough(tx: Transaction, reportId: number): Promise<void> {
  return tx.sql.run('DELETE FROM holds WHERE id <= ? AND last_report_id <= ?', [reportId, reportId]);
}
