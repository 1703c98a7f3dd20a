import { sealPending } from '../../api/audit/chain.js';
import { pruneAuditLog } from '../../api/audit/prune-audit-log.js';
import { namedByEntries } from '../../blocklists/entries/entry-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Settings } from '../../platform/settings/settings.js';
import { DAY } from '../../platform/time/clock.js';
import { pruneReports } from '../../reputation/prune-reports.js';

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
    async () =>
      reportDays === undefined
        ? 0
        : step((tx, olderThan) => pruneReports(tx, olderThan, namedByEntries), reportDays),
    async () => {
      if (auditDays === undefined) return 0;
      // Only sealed rows are removed, and no server may be running to seal them.
      await sealPending(db);
      return step(pruneAuditLog, auditDays);
    },
  ];
}
