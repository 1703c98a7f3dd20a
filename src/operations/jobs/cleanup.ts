import { audit } from '../../api/audit/record.js';
import { SYSTEM } from '../../api/principal/principal.js';
import {
  ALLOWLIST,
  type EntryKind,
  type ListEntryRow,
  MANUAL_BLOCKS,
} from '../../blocklists/entries/list-entries.js';
import type { Database } from '../../platform/database/database.js';
import type { Job } from '../../platform/job.js';
import { HOUR, formatOptionalTime } from '../../platform/time/clock.js';
import { IDEMPOTENCY_KEY_LIFETIME } from '../../reputation/ingest/idempotency.js';
import { removeOldRuns } from './runs.js';

/** Removes a few hundred rows at most, and says how many. It is called again until it answers 0. */
export type CleanupStep = () => Promise<number>;

const ROWS_PER_STEP = 200;

export function cleanupJob(db: Database, extraSteps: readonly CleanupStep[]): Job {
  const steps: CleanupStep[] = [
    () => removeExpiredEntries(db, MANUAL_BLOCKS),
    () => removeExpiredEntries(db, ALLOWLIST),
    () => removeOldIdempotencyKeys(db),
    () => removeOldRuns(db),
    ...extraSteps,
  ];
  return {
    name: 'cleanup',
    description: 'Removes what has expired or is past its retention.',
    intervalMs: HOUR,
    async run({ signal, stepped }) {
      // One step that keeps failing must not starve those after it.
      const failures: unknown[] = [];
      for (const step of steps) {
        try {
          for (let removed = await step(); removed > 0; removed = await step()) await stepped(removed);
        } catch (error) {
          signal.throwIfAborted();
          failures.push(error);
        }
      }
      if (failures.length > 0) throw failures[0];
    },
  };
}

/** They left the lists when they expired, so nothing is announced. */
function removeExpiredEntries(db: Database, { table, subject }: EntryKind): Promise<number> {
  return db.transaction(async (tx) => {
    const rows = await tx.knex<ListEntryRow>(table).where('expires_at', '<=', tx.now).limit(ROWS_PER_STEP);
    for (const { id, value, reason, expires_at } of rows) {
      await audit(tx, SYSTEM, {
        category: 'reputation',
        action: `${subject}.expired`,
        subjectType: subject,
        subjectId: id,
        details: { before: { value, reason, expires_at: formatOptionalTime(expires_at) } },
      });
    }
    const ids = rows.map(({ id }) => id);
    return tx.knex(table).whereIn('id', ids).delete();
  });
}

function removeOldIdempotencyKeys(db: Database): Promise<number> {
  return db.transaction(async (tx) => {
    const keys = await tx.sql.tuples<[string]>(
      `SELECT key_hash FROM idempotency_keys WHERE created_at <= ? LIMIT ${ROWS_PER_STEP}`,
      [tx.now - IDEMPOTENCY_KEY_LIFETIME],
    );
    return tx.knex('idempotency_keys').whereIn('key_hash', keys.flat()).delete();
  });
}
