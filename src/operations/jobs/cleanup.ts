import { ALLOWLIST, MANUAL_BLOCKS, removeExpiredEntries } from '../../blocklists/entries/entry-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Job } from '../../platform/job.js';
import { HOUR } from '../../platform/time/clock.js';
import { removeOldIdempotencyKeys } from '../../reputation/ingest/idempotency.js';
import { removeOldRuns } from './runs.js';

/** Removes a few hundred rows at most, and says how many. It is called again until it answers 0. */
export type CleanupStep = () => Promise<number>;

export function cleanupJob(db: Database, extraSteps: readonly CleanupStep[]): Job {
  const steps: CleanupStep[] = [
    () => db.transaction((tx) => removeExpiredEntries(tx, MANUAL_BLOCKS)),
    () => db.transaction((tx) => removeExpiredEntries(tx, ALLOWLIST)),
    () => db.transaction(removeOldIdempotencyKeys),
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
