// `clock_mark` holds the latest time that a server has seen, and `clock_jumps` the jumps of the last weeks.
import type { Flag } from '../../api/admin/resource.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { NotedJump } from './jumps.js';

export interface StoredJump extends NotedJump {
  id: number;
  lastReportId: number;
  /** While reports are being corrected after it, how far that has got. */
  redateAfterId: number | null;
}

export async function readMark(from: Queryable): Promise<number | undefined> {
  const [seenAt] = await from.sql.column<number>('SELECT seen_at FROM clock_mark');
  return seenAt;
}

export function writeMark(tx: Transaction, seenAt: number): Promise<void> {
  return tx.sql.insert('clock_mark', ['id', 'seen_at'], [[1, seenAt]], { key: ['id'], replace: ['seen_at'] });
}

/** Oldest first. */
export async function readJumps(from: Queryable): Promise<StoredJump[]> {
  const rows = await from.sql.rows<Omit<StoredJump, 'whileStopped'> & { whileStopped: Flag }>(
    `SELECT id, from_at AS \`from\`, to_at AS \`to\`, while_stopped AS whileStopped, after_report_id AS afterReportId,
      last_report_id AS lastReportId, redate_after_id AS redateAfterId FROM clock_jumps ORDER BY id`,
  );
  return rows.map((row) => ({ ...row, whileStopped: Boolean(row.whileStopped) }));
}

export async function insertJump(
  tx: Transaction,
  jump: NotedJump,
  redateAfterId: number | null,
): Promise<void> {
  await tx.knex('clock_jumps').insert({
    from_at: jump.from,
    to_at: jump.to,
    while_stopped: jump.whileStopped,
    after_report_id: jump.afterReportId,
    last_report_id: tx.lastId('report'),
    redate_after_id: redateAfterId,
  });
}

export function saveRedating(tx: Transaction, id: number, afterId: number | null): Promise<void> {
  return tx.sql.run('UPDATE clock_jumps SET redate_after_id = ? WHERE id = ?', [afterId, id]);
}

/** Says how many. */
export function removeJumpsBefore(tx: Transaction, time: number): Promise<number> {
  return tx
    .knex('clock_jumps')
    .where('from_at', '<', time)
    .where('to_at', '<', time)
    .whereNull('redate_after_id')
    .delete();
}
