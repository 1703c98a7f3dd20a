import type { Database } from '../../platform/database/database.js';
import { ScoreBatch } from './score-batch.js';

const ADDRESSES_PER_STEP = 500;
/** A stored score that is off by less than this share is not worth a write. */
const TOLERANCE = 0.01;

/**
 * One step of bringing stored scores, which search sorts by, up to now, and of removing those that no longer
 * count. Lists do not depend on it. Answers where the next step starts, or undefined after the last.
 */
export function refreshScores(db: Database, afterAddressId: number): Promise<number | undefined> {
  return db.transaction(async (tx) => {
    const rows = await tx.sql.tuples<[number]>(
      `SELECT DISTINCT address_id FROM ip_scores WHERE address_id > ? ORDER BY address_id LIMIT ${ADDRESSES_PER_STEP}`,
      [afterAddressId],
    );
    const scores = await ScoreBatch.open(tx, tx.now);
    await scores.loadIds(rows.flat());
    await scores.bringUpToDate();
    for (const entry of scores.addresses.values()) {
      for (const [categoryId, tally] of entry.tallies) {
        const score = scores.scoreOf(categoryId, tally);
        if (score < tally.score * (1 - TOLERANCE))
          scores.put(entry, categoryId, { ...tally, score, scoredAt: tx.now });
      }
    }
    await scores.save(tx);
    return rows.length < ADDRESSES_PER_STEP ? undefined : rows.at(-1)![0];
  });
}
