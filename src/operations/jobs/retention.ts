import { sealPending } from '../audit/chain.js';
import { pruneAuditLog } from '../audit/prune-audit-log.js';
import type { Database } from '../db/database.js';
import type { Transaction } from '../db/transaction.js';
import type { Settings } from '../settings/settings.js';
import { DAY } from '../time/clock.js';
import { pruneReports } from './prune-reports.js';

type Prune = (tx: Transaction, olderThan: number) => Promise<number>;

/** Steps of the `cleanup` job. Each call is one short transaction, and answers how many rows it removed. */
export function retentionSteps(
  db: Database,
  settings: Pick<Settings, 'AUDIT_RETENTION_DAYS' | 'REPORT_RETENTION_DAYS'>,
): (() => Promise<number>)[] {
  const { AUDIT_RETENTION_DAYS: auditDays, REPORT_RETENTION_DAYS: reportDays } = settings;
  const step = (prune: Prune, days: number): Promise<number> =>
    db.transaction((tx) => prune(tx, Math.floor(tx.now - days * DAY)));
  return [
    async () => (reportDays === undefined ? 0 : step(pruneReports, reportDays)),
    async () => {
      if (auditDays === undefined) return 0;
      // Only sealed rows are removed, and no server may be running to seal them.
      await sealPending(db);
      return step(pruneAuditLog, auditDays);
    },
  ];
}
