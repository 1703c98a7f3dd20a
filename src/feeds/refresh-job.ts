import type { Database } from '../platform/database/database.js';
import type { Job } from '../platform/job.js';
import { type Clock, HOUR } from '../platform/time/clock.js';
import type { FeedCopies } from './feed-copies.js';
import { dueFeedIds, feedTable } from './feed-table.js';

/** One feed at a time, so that memory holds one file. A source that fails flags its feed, not the job. */
export function refreshFeedsJob({ db, clock }: { db: Database; clock: Clock }, copies: FeedCopies): Job {
  const dueIds = (): Promise<number[]> => dueFeedIds(db, clock.now());

  return {
    name: 'refresh-feeds',
    description: 'Fetches the feeds that are due.',
    intervalMs: HOUR,
    hasWork: async () => (await dueIds()).length > 0,
    async run({ signal, stepped }) {
      for (const id of await dueIds()) {
        const feed = await feedTable.lookUp(db, { id });
        if (!feed?.url || !feed.is_active || feed.next_refresh_at > clock.now()) continue;
        await copies.refreshOnSchedule(feed, feed.url, signal);
        await stepped(1);
      }
    },
  };
}
