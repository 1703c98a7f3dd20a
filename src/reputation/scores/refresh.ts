import type { Database } from '../../platform/database/database.js';
import { ScoreSheet } from './score-sheet.js';

const ADDRESSES_PER_STEP = 500;
/** A stored score that is off by less than this share is not worth a write. */
const TOLERANCE = 0.01;

/**
 * One step of bringing stored scores, which search sorts by, up to now, and of removing those that no longer
 * count. Lists do not depend on it. Answers where the next step starts, or undefined after the last.
 */
export function refreshScores(db: Database, afterAddressId: number): Promise<number | undefined> {
  return db.transaction(async (tx) => {
    const rows = await tx.sql.rows<[number]>(
      `SELECT DISTINCT address_id FROM ip_scores WHERE address_id > ? ORDER BY address_id LIMIT ${ADDRESSES_PER_STEP}`,
      [afterAddressId],
    );
    const sheet = await ScoreSheet.open(tx, tx.now);
    await sheet.loadIds(rows.flat());
    await sheet.bringUpToDate();
    for (const entry of sheet.addresses.values()) {
      for (const [categoryId, tally] of entry.tallies) {
        const score = sheet.scoreOf(categoryId, tally);
        if (score < tally.score * (1 - TOLERANCE))
          sheet.put(entry, categoryId, { ...tally, score, scoredAt: tx.now });
      }
    }
    await sheet.save(tx);
    return rows.length < ADDRESSES_PER_STEP ? undefined : rows.at(-1)![0];
  });
}
