import { correctingReportTimes } from '../platform/database/correction-pass.js';
import type { Transaction } from '../platform/database/transaction.js';
import { ScoreBatch } from './scores/score-batch.js';

export interface ReportTimes {
  observed_at: number;
  received_at: number;
}

const REPORTS_PER_STEP = 400;

/**
 * Corrects the times of the next reports in a range of ids, and their scores. `correct` answers undefined for a report
 * that is right. Answers the id after which the next step starts, or null after the last.
 */
export async function redateReports(
  tx: Transaction,
  { afterId, throughId }: { afterId: number; throughId: number },
  correct: (times: ReportTimes) => ReportTimes | undefined,
): Promise<number | null> {
  const rows = await tx.sql.rows<ReportTimes & Record<'id' | 'address_id', number>>(
    `SELECT id, address_id, observed_at, received_at FROM reports
      WHERE id > ? AND id <= ? ORDER BY id LIMIT ${REPORTS_PER_STEP}`,
    [afterId, throughId],
  );
  const corrected = rows.flatMap((row) => {
    const times = correct(row);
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
