import { audit } from '../api/audit/record.js';
import type { ReporterPrincipal } from '../api/principal/principal.js';
import { type Address, formatAddress } from '../ip/address.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { WITHDRAWN } from './report-status.js';
import { ScoreBatch } from './scores/score-batch.js';

/** Makes a reporter's reports so far on an address stop counting, and says how many. They stay in its history. */
export function withdraw(db: Database, reporter: ReporterPrincipal, address: Address): Promise<number> {
  return db.transaction(async (tx) => {
    const scores = await ScoreBatch.open(tx, tx.now);
    await scores.loadAddresses([address]);
    const entry = scores.addresses.get(address);
    if (!entry) return 0;
    const count = await tx.sql.scalar<number>(
      `SELECT COUNT(*) FROM reports r WHERE r.reporter_id = ? AND r.address_id = ? AND NOT ${WITHDRAWN}`,
      [reporter.reporterId, entry.id],
    );
    if (count === 0) return 0;

    const key = ['address_id', 'reporter_id'];
    await tx.sql.insert(
      'withdrawals',
      [...key, 'through_report_id'],
      [[entry.id, reporter.reporterId, tx.lastId('report')]],
      { key, replace: ['through_report_id'] },
    );
    await scores.recomputeAll([entry]);
    await scores.save(tx, 'rescored');
    await audit(tx, reporter, {
      category: 'reputation',
      action: 'reports.withdrawn',
      subjectType: 'ip',
      subjectId: formatAddress(address),
      details: { count },
    });
    return count;
  });
}

/** After retention has removed reports of these addresses: a withdrawal goes with the last report of its reporter. */
export async function removeSpentWithdrawals(tx: Transaction, addressIds: number[]): Promise<void> {
  await tx
    .knex('withdrawals')
    .whereIn('address_id', addressIds)
    .whereRaw(
      `NOT EXISTS (SELECT 1 FROM reports r
        WHERE r.reporter_id = withdrawals.reporter_id AND r.address_id = withdrawals.address_id)`,
    )
    .delete();
}
