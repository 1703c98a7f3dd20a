import { correctingReportTimes } from '../platform/database/correction-pass.js';
import { type TimeShift, shifted } from '../platform/database/time-stamps.js';
import type { Transaction } from '../platform/database/transaction.js';
import { ScoreBatch } from './scores/score-batch.js';

interface ReportTimes {
  observed_at: number;
  received_at: number;
}

const REPORTS_PER_STEP = 400;

/**
 * Corrects the times of the next reports in a range of ids, and their scores. Answers
 * the id after which the next step starts, or null after the last.
 */
export async function redateReports(
  tx: Transaction,
  { afterId, throughId }: { afterId: number; throughId: number },
  shifts: readonly TimeShift[],
): Promise<number | null> {
  const rows = await tx.sql.rows<ReportTimes & Record<'id' | 'address_id', number>>(
    `SELECT id, address_id, observed_at, received_at FROM reports
      WHERE id > ? AND id <= ? ORDER BY id LIMIT ${REPORTS_PER_STEP}`,
    [afterId, throughId],
  );
  const corrected = rows.flatMap((row) => {
    const times = correctedTimes(row, shifts);
    return times ? { ...row, ...times } : [];
  });
  await correctingReportTimes(tx, async () => {
    for (const { id, observed_at, received_at } of corrected) {
      await tx.sql.run('UPDATE reports SET observed_at = ?, received_at = ? WHERE id = ?', [
        observed_at,
        received_at,
        id,
      ]);
      await tx.sql.run('UPDATE holds SET received_at = ? WHERE id = ?', [received_at, id]);
    }
  });

  const scores = await ScoreBatch.open(tx, tx.now);
  await scores.loadIds(corrected.map(({ address_id }) => address_id));
  const entries = new Map([...scores.addresses.values()].map((entry) => [entry.id, entry]));
  for (const { address_id, observed_at } of corrected) {
    const entry = entries.get(address_id)!;
    if ((entry.lastReportAt ?? 0) > tx.now) entry.lastReportAt = null;
    scores.noteReport(entry, observed_at);
  }
  await scores.recomputeAll([...entries.values()]);
  await scores.save(tx, 'rescored');
  return rows.length < REPORTS_PER_STEP ? null : rows.at(-1)!.id;
}

function correctedTimes(
  { observed_at, received_at }: ReportTimes,
  shifts: readonly TimeShift[],
): ReportTimes | undefined {
  const received = shifted(received_at, shifts);
  if (received === undefined) return undefined;
  // A reporter's own `observed_at` came from its own clock. Under one that ran ahead, that is the right time.
  const isOwn = received < received_at && observed_at < (received + received_at) / 2;
  const observed = isOwn ? observed_at : observed_at + (received - received_at);
  return { observed_at: Math.min(observed, received), received_at: received };
}

/** A retraction covers reports by their times, so its bounds move with them. */
export async function redateRetractions(
  tx: Transaction,
  afterReportId: number,
  shifts: readonly TimeShift[],
): Promise<void> {
  const rows = await tx.sql.rows<{ id: number; from_at: number | null; to_at: number | null }>(
    'SELECT id, from_at, to_at FROM retractions WHERE through_report_id > ?',
    [afterReportId],
  );
  for (const { id, from_at, to_at } of rows) {
    const bounds = [from_at, to_at].map((time) => (time === null ? null : (shifted(time, shifts) ?? time)));
    await tx.sql.run('UPDATE retractions SET from_at = ?, to_at = ? WHERE id = ?', [...bounds, id]);
  }
}
