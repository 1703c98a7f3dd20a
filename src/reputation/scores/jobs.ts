import { audit } from '../../api/audit/record.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Job } from '../../platform/job.js';
import { HOUR } from '../../platform/time/clock.js';
import { refreshScores } from './refresh.js';
import { type Rescorer, requestRescore } from './rescores.js';
import { readCategories } from './score-batch.js';

export function recomputeScoresJob(db: Database): Job {
  return {
    name: 'recompute-scores',
    description: 'Refreshes the stored scores that search sorts by, and removes those that have faded away.',
    intervalMs: HOUR,
    async run({ stepped }) {
      for (let after: number | undefined = 0; after !== undefined;) {
        const next = await refreshScores(db, after);
        const [row] = await db.sql.tuples<[number]>(
          'SELECT COUNT(DISTINCT address_id) FROM ip_scores WHERE address_id > ? AND address_id <= ?',
          [after, next ?? Number.MAX_SAFE_INTEGER],
        );
        await stepped(row![0]);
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
  const [row] = await db.sql.tuples<[number]>('SELECT COUNT(*) FROM ip_scores');
  return row![0];
}
