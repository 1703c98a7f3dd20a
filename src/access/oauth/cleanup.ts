import type { Knex } from 'knex';
import type { Database } from '../../platform/database/database.js';
import { HOUR } from '../../platform/time/clock.js';

const ROWS_PER_STEP = 200;
/** What has ended stays a while, so that an app that polls, or a code that is replayed, still finds it. */
const KEEP_MS = HOUR;

/** A step of the cleanup job: removes some ended logins, access requests or their tokens, and says how many. */
export function removeEndedDelegations(db: Database): Promise<number> {
  return db.transaction(async (tx) => {
    const ended = (table: string): Knex.QueryBuilder =>
      tx.knex(table).where('expires_at', '<', tx.now - KEEP_MS);
    const ofEndedFamilies = (table: string): Knex.QueryBuilder =>
      tx.knex(table).whereIn('family_id', ended('oauth_families').select('id'));
    const removals: [table: string, key: string, rows: (table: string) => Knex.QueryBuilder][] = [
      ['api_tokens', 'id', ofEndedFamilies],
      ['api_tokens', 'id', (table) => ended(table).whereNotNull('app_id')],
      ['oauth_refresh_tokens', 'token_hash', ofEndedFamilies],
      ['oauth_families', 'id', ended],
      ['oauth_logins', 'id', ended],
      ['app_requests', 'id', ended],
    ];
    for (const [table, key, rows] of removals) {
      const keys = await rows(table).limit(ROWS_PER_STEP).pluck<(string | number)[]>(key);
      if (keys.length > 0) return tx.knex(table).whereIn(key, keys).delete();
    }
    return 0;
  });
}
