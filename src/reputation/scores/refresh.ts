import type { Database } from '../../platform/database/database.js';
import { ScoreBatch } from './score-batch.js';
import { scoredAddressIds } from './score-table.js';

const ADDRESSES_PER_STEP = 500;
/** A stored score that is off by less than this share is not worth a write. */
const TOLERANCE = 0.01;

/**
 * One step of bringing stored scores, which search sorts by, up to now, and of removing those that no longer
 * count. Lists do not depend on it. Answers how many addresses keep a score, and where the next step
 * starts, which is undefined after the last.
 */
export function refreshScores(
  db: Database,
  afterAddressId: number,
  now: number,
): Promise<{ addresses: number; next: number | undefined }> {
  return db.transaction(async (tx) => {
    const ids = await scoredAddressIds(tx, afterAddressId, ADDRESSES_PER_STEP);
    const scores = await ScoreBatch.open(tx, now);
    await scores.loadIds(ids);
    await scores.bringUpToDate();
    for (const entry of scores.addresses.values()) {
      for (const [categoryId, tally] of entry.tallies) {
        const score = scores.scoreOf(categoryId, tally);
        if (score < tally.score * (1 - TOLERANCE))
          scores.put(entry, categoryId, { ...tally, score, scoredAt: now });
      }
    }
    await scores.save(tx);
    const scored = [...scores.addresses.values()].filter(({ tallies }) => tallies.size > 0);
    return { addresses: scored.length, next: ids.length < ADDRESSES_PER_STEP ? undefined : ids.at(-1) };
  });
}
