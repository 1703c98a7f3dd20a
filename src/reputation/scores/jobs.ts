import { audit } from '../../api/audit/record.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Job, TrustedNow } from '../../platform/job.js';
import { HOUR } from '../../platform/time/clock.js';
import { refreshScores } from './refresh.js';
import { type Rescorer, requestFullRescore } from './rescores.js';
import { countScores } from './score-table.js';

export function recomputeScoresJob(db: Database, trustedNow: TrustedNow): Job {
  return {
    name: 'recompute-scores',
    description: 'Refreshes the stored scores that search sorts by, and removes those that have faded away.',
    intervalMs: HOUR,
    async run({ stepped }) {
      for (let after: number | undefined = 0; after !== undefined;) {
        const { addresses, next } = await refreshScores(db, after, await trustedNow());
        await stepped(addresses);
        after = next;
      }
    },
  };
}

/** Sums every score again from the reports, and says how many there are. If it is cut off, a server finishes it. */
export async function rebuildScores(
  { db, rescorer }: { db: Database; rescorer: Rescorer },
  actor: Actor,
): Promise<number> {
  await db.transaction(async (tx) => {
    await requestFullRescore(tx);
    await audit(tx, actor, { category: 'reputation', action: 'scores.rebuilt', subjectType: 'scores' });
  });
  await rescorer.finish();
  return countScores(db);
}
