import type { Database } from '../../platform/database/database.js';
import { HOUR } from '../../platform/time/clock.js';
import { pruneRequests } from '../apps/request-table.js';
import { pruneAppTokens, pruneTokensOfFamilies } from '../tokens/token-table.js';
import { expiredFamilyIds, pruneFamilies, pruneRefreshTokens } from './family-table.js';
import { pruneLogins } from './login-table.js';

/** What has ended stays a while, so that an app that polls, or a code that is replayed, still finds it. */
const KEEP_MS = HOUR;

/** A step of the cleanup job: removes some ended logins, access requests or their tokens, and says how many. */
export function removeEndedDelegations(db: Database, now: number): Promise<number> {
  return db.transaction(async (tx) => {
    const before = now - KEEP_MS;
    // Tokens come before the families and approvals that they refer to.
    const prunings = [
      () => pruneTokensOfFamilies(tx, expiredFamilyIds(tx, before)),
      () => pruneAppTokens(tx, before),
      () => pruneRefreshTokens(tx, before),
      () => pruneFamilies(tx, before),
      () => pruneLogins(tx, before),
      () => pruneRequests(tx, before),
    ];
    for (const prune of prunings) {
      const count = await prune();
      if (count > 0) return count;
    }
    return 0;
  });
}
