import { audit } from '../../api/audit/record.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Job } from '../../platform/job.js';
import { HOUR } from '../../platform/time/clock.js';
import { readCategories } from '../category-table.js';
import { refreshScores } from './refresh.js';
import { type Rescorer, requestRescore } from './rescores.js';
import { countScores } from './score-table.js';

export function recomputeScoresJob(db: Database): Job {
  return {
    name: 'recompute-scores',
    description: 'Refreshes the stored scores that search sorts by, and removes those that have faded away.',
    intervalMs: HOUR,
    async run({ stepped }) {
      for (let after: number | undefined = 0; after !== undefined;) {
        const { addresses, next } = await refreshScores(db, after);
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
    for (const category_id of (await readCategories(tx)).keys()) await requestRescore(tx, { category_id });
    await audit(tx, actor, { category: 'reputation', action: 'scores.rebuilt', subjectType: 'scores' });
  });
  await rescorer.finish();
  return countScores(db);
}
