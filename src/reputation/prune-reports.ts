import type { Knex } from 'knex';
import { audit } from '../api/audit/record.js';
import { SYSTEM } from '../api/principal/principal.js';
import { oldestIds, removeThrough } from '../platform/database/append-only.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import { DAY, formatTime } from '../platform/time/clock.js';
import { longestCutoffDays } from './category-table.js';
import { removeHoldsThrough } from './holds.js';
import { REPORTS } from './report-table.js';
import { ScoreBatch } from './scores/score-batch.js';
import { removeSpentWithdrawals } from './withdraw.js';

const REPORTS_PER_STEP = 500;

/** Those of these stored addresses that a manual block or an allowlist entry names by themselves. */
export type NamedAddresses = (from: Queryable, addresses: Buffer[]) => Promise<Buffer[]>;

/** Removes some of the oldest reports, and says how many. No score changes: they have all stopped counting. */
export async function pruneReports(
  tx: Transaction,
  { now, retainedSince }: { now: number; retainedSince: number },
  named: NamedAddresses,
): Promise<number> {
  // The stored cutoff is the one that scores follow, and this process may have been given other settings.
  const olderThan = Math.min(retainedSince, Math.floor(now - (await longestCutoffDays(tx)) * DAY));
  const ids = await oldestIds(tx, REPORTS, olderThan, REPORTS_PER_STEP);
  const through_id = ids.at(-1);
  if (through_id === undefined) return 0;

  const addressIds = await tx.sql.column<number>('SELECT DISTINCT address_id FROM reports WHERE id <= ?', [
    through_id,
  ]);
  // A running sum sheds an expired report by reading it, so that must happen while the report is still there.
  const scores = await ScoreBatch.open(tx, now);
  await scores.loadIds(addressIds);
  await scores.bringUpToDate();
  await scores.save(tx);

  await removeThrough(tx, REPORTS, through_id, olderThan);
  await removeHoldsThrough(tx, through_id);
  await removeSpentWithdrawals(tx, addressIds);
  await forgetAddresses(tx, addressIds, named);
  await audit(tx, SYSTEM, {
    category: 'reputation',
    action: 'reports.pruned',
    subjectType: 'reports',
    details: { count: ids.length, older_than: formatTime(olderThan), through_id },
  });
  return ids.length;
}

/** An address goes with its last report, unless an entry names it: search finds those by their row. */
async function forgetAddresses(tx: Transaction, addressIds: number[], named: NamedAddresses): Promise<void> {
  const unreported = (): Knex.QueryBuilder =>
    tx
      .knex('addresses')
      .whereIn('id', addressIds)
      .whereRaw('NOT EXISTS (SELECT 1 FROM reports r WHERE r.address_id = addresses.id)');
  const kept = await named(tx, await unreported().pluck<Buffer[]>('ip_bin'));
  await unreported().whereNotIn('ip_bin', kept).delete();
  await unreported().update({ score: 0, last_report_at: null });
}
