import { sealPending } from '../../api/audit/chain.js';
import { pruneAuditLog } from '../../api/audit/prune-audit-log.js';
import { namedByEntries } from '../../blocklists/entries/entry-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Settings } from '../../platform/settings/settings.js';
import { DAY } from '../../platform/time/clock.js';
import { pruneReports } from '../../reputation/prune-reports.js';
import type { CleanupStep } from './cleanup.js';

/** Steps of the `cleanup` job. Each call is one short transaction, and answers how many rows it removed. */
export function retentionSteps(
  db: Database,
  settings: Pick<Settings, 'AUDIT_RETENTION_DAYS' | 'REPORT_RETENTION_DAYS'>,
): CleanupStep[] {
  const { AUDIT_RETENTION_DAYS: auditDays, REPORT_RETENTION_DAYS: reportDays } = settings;
  return [
    async (now) => {
      if (reportDays === undefined) return 0;
      const retainedSince = Math.floor(now - reportDays * DAY);
      return db.transaction((tx) => pruneReports(tx, { now, retainedSince }, namedByEntries));
    },
    async (now) => {
      if (auditDays === undefined) return 0;
      // Only sealed rows are removed, and no server may be running to seal them.
      await sealPending(db);
      return db.transaction((tx) => pruneAuditLog(tx, Math.floor(now - auditDays * DAY)));
    },
  ];
}
