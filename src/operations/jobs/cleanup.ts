import { ALLOWLIST, MANUAL_BLOCKS, removeExpiredEntries } from '../../blocklists/entries/entry-table.js';
import { removeOldMachineAddresses } from '../../blocklists/machine-addresses.js';
import type { Database } from '../../platform/database/database.js';
import type { Job, TrustedNow } from '../../platform/job.js';
import { HOUR } from '../../platform/time/clock.js';
import { removeOldIdempotencyKeys } from '../../reputation/ingest/idempotency.js';
import { removeOldRuns } from './runs.js';

/** Removes a few hundred rows at most that are past their time at `now`, and says how many. It is called again until it answers 0. */
export type CleanupStep = (now: number) => Promise<number>;

export function cleanupJob(db: Database, trustedNow: TrustedNow, extraSteps: readonly CleanupStep[]): Job {
  const steps: CleanupStep[] = [
    (now) => db.transaction((tx) => removeExpiredEntries(tx, MANUAL_BLOCKS, now)),
    (now) => db.transaction((tx) => removeExpiredEntries(tx, ALLOWLIST, now)),
    (now) => db.transaction((tx) => removeOldIdempotencyKeys(tx, now)),
    (now) => db.transaction((tx) => removeOldMachineAddresses(tx, now)),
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
          const next = async (): Promise<number> => step(await trustedNow());
          for (let removed = await next(); removed > 0; removed = await next()) await stepped(removed);
        } catch (error) {
          signal.throwIfAborted();
          failures.push(error);
        }
      }
      if (failures.length > 0) throw failures[0];
    },
  };
}
