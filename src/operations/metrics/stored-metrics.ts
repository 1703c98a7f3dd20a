import { type FeedRow, activeFeeds } from '../../feeds/feed-table.js';
import type { Attention } from '../../insight/attention/attention.js';
import type { Hosts } from '../../insight/hosts/hosts.js';
import type { Database } from '../../platform/database/database.js';
import { lastId } from '../../platform/database/sequences.js';
import { type Clock, SECOND } from '../../platform/time/clock.js';
import type { Jobs } from '../jobs/jobs.js';
import type { Gauges } from './gauges.js';
import { readHostMetrics } from './host-metrics.js';

/** What is read from the database, and so is the same on every replica. */
export async function readStored(
  gauges: Gauges,
  {
    db,
    clock,
    jobs,
    hosts,
    attention,
  }: { db: Database; clock: Clock; jobs: Jobs; hosts: Hosts; attention: Attention },
): Promise<void> {
  gauges.counter(
    'irdb_reports_total',
    'Reports ever stored by the whole installation.',
    await lastId(db, 'report'),
  );
  await readFeedGauges(gauges, db, clock.now());
  await readJobGauges(gauges, jobs, clock.now());
  await readHostMetrics(gauges, hosts);
  await readAttentionGauge(gauges, attention);
}

async function readAttentionGauge(gauges: Gauges, attention: Attention): Promise<void> {
  const counts = new Map<string, number>();
  for (const { kind, level } of (await attention.current()).attention)
    if (level === 'warning') counts.set(kind, (counts.get(kind) ?? 0) + 1);
  gauges.gauges('irdb_attention', 'Warnings on the dashboard. A kind that has none is left out.', 'kind', [
    ...counts,
  ]);
}

async function readFeedGauges(gauges: Gauges, db: Database, now: number): Promise<void> {
  // Those in trouble come first, so that they are the last to be cut off by the bound on series.
  const failing = ({ last_error }: FeedRow): number => Number(last_error !== null);
  const feeds = (await activeFeeds(db)).sort((a, b) => failing(b) - failing(a));
  gauges.gauges(
    'irdb_feed_age_seconds',
    'Time since an active feed was last refreshed with success or, if it never was, since it was added.',
    'feed',
    feeds.map((feed) => [feed.name, (now - (feed.last_success_at ?? feed.created_at)) / SECOND]),
  );
  gauges.gauges(
    'irdb_feed_interval_seconds',
    'How often a feed with a URL is fetched.',
    'feed',
    feeds.filter(({ url }) => url !== null).map(({ name, interval_seconds }) => [name, interval_seconds]),
  );
  gauges.gauges(
    'irdb_feed_failing',
    "Whether a feed's last refresh failed or is held.",
    'feed',
    feeds.map((feed) => [feed.name, failing(feed)]),
  );
}

/** The label is `name`: Prometheus puts `job` on every series itself. */
async function readJobGauges(gauges: Gauges, jobs: Jobs, now: number): Promise<void> {
  const all = await jobs.status();
  const failing = await jobs.failing();
  gauges.gauges(
    'irdb_job_age_seconds',
    'Time since a job last succeeded. Infinite if it never did.',
    'name',
    all.map(({ name, last_success_at: at }) => [
      name,
      at === null ? Infinity : (now - Date.parse(at)) / SECOND,
    ]),
  );
  gauges.gauges(
    'irdb_job_failing',
    "Whether a job's last finished run failed.",
    'name',
    all.map(({ name }) => [name, Number(failing.some((job) => job.name === name))]),
  );
}
