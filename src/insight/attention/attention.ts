import { consumerTable } from '../../blocklists/consumer-table.js';
import { hostnameEntries } from '../../blocklists/entries/entry-table.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import { readPolicyRules } from '../../blocklists/policy-table.js';
import { type FeedRow, activeFeeds } from '../../feeds/feed-table.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, DAY, formatTime } from '../../platform/time/clock.js';
import { duration, utcText } from '../../platform/time/words.js';
import { type ReporterRow, reporterTable } from '../../reputation/reporter-table.js';
import type { Hosts } from '../hosts/hosts.js';
import { hostsOutOfStep } from './hosts.js';
import { type AttentionItem, subjectOf, suggestion, warning } from './item.js';
import { behindCdn, heldReports, surges } from './reporters.js';

/** The parts of `attention` that the dashboard also has in fields of their own. */
type Failures = Pick<
  Schemas['Dashboard'],
  'silent_reporters' | 'stale_consumers' | 'failing_feeds' | 'failing_jobs'
>;

interface Dependencies {
  db: Database;
  clock: Clock;
  lists: LiveLists;
  hosts: Hosts;
  failingJobs: () => Promise<Failures['failing_jobs']>;
  clockTrouble: () => Promise<string | undefined>;
}

const UNCHANGED_AFTER = 30 * DAY;

/** Everything that needs a person. It is worked out when asked, so an item ends with its cause. */
export class Attention {
  constructor(private readonly deps: Dependencies) {}

  async current(): Promise<Failures & { attention: AttentionItem[] }> {
    const { db, clock, lists, hosts, clockTrouble } = this.deps;
    const now = clock.now();
    const reporters = await reporterTable.all(db);
    const active = reporters.filter(({ is_active }) => is_active);
    const feeds = await activeFeeds(db);
    const failures = await this.failures(reporters, feeds, now);
    const stale = new Set(failures.stale_consumers.map(({ consumer_id }) => consumer_id));
    const jump = await clockTrouble();
    const items = [
      ...(jump ? [warning('clock_jumped', subjectOf('server', { id: null, name: 'clock' }), jump)] : []),
      ...(await heldReports(db, reporters)),
      ...(await surges(db, active, now)),
      ...(await behindCdn(db, active, lists.layers, now)),
      ...hostsOutOfStep(
        (await hosts.all()).filter(({ consumer_id }) => !stale.has(consumer_id)),
        now,
      ),
      ...itemsOf(failures, now),
      ...feeds.flatMap((feed) => unchangedFeed(feed, now) ?? []),
      ...(await this.unresolvedHostnames(now)),
      ...(await this.unprotectedPolicies()),
    ];
    const attention = items.toSorted(
      (a, b) => Number(a.level === 'suggestion') - Number(b.level === 'suggestion'),
    );
    return { ...failures, attention };
  }

  private async failures(reporters: ReporterRow[], feeds: FeedRow[], now: number): Promise<Failures> {
    const { db, failingJobs } = this.deps;
    const isOld = (time: number | null): time is number => time !== null && time < now - DAY;
    return {
      silent_reporters: reporters.flatMap(({ id, name, is_active, last_report_at }) =>
        is_active && isOld(last_report_at)
          ? { reporter_id: id, name, last_report_at: formatTime(last_report_at) }
          : [],
      ),
      stale_consumers: (await consumerTable.all(db)).flatMap(({ id, name, is_active, last_pulled_at }) =>
        is_active && isOld(last_pulled_at)
          ? { consumer_id: id, name, last_pulled_at: formatTime(last_pulled_at) }
          : [],
      ),
      failing_feeds: feeds.flatMap(({ id, name, last_error }) =>
        last_error === null ? [] : { feed_id: id, name, error: last_error },
      ),
      failing_jobs: await failingJobs(),
    };
  }

  private async unresolvedHostnames(now: number): Promise<AttentionItem[]> {
    return (await hostnameEntries(this.deps.db)).flatMap(
      ({ id, hostname, resolve_error, resolved_at, expires_at }) => {
        if (!resolve_error || (expires_at ?? Infinity) <= now) return [];
        const message = `cannot be resolved: ${resolve_error}. Its answer of ${utcText(resolved_at!)} stays allowed.`;
        return warning('hostname_unresolved', subjectOf('allowlist_entry', { id, name: hostname }), message);
      },
    );
  }

  private async unprotectedPolicies(): Promise<AttentionItem[]> {
    const message =
      "lets scores and feeds list public DNS resolvers, root servers and Cloudflare's proxies. " +
      'Turn include_protected off, unless you mean to block those.';
    return [...(await readPolicyRules(this.deps.db))].flatMap(([id, { name, includeProtected }]) =>
      includeProtected
        ? suggestion('policy_includes_protected', subjectOf('policy', { id, name }), message)
        : [],
    );
  }
}

/** The worst first: a firewall with an old list, then what feeds the lists. */
function itemsOf(failures: Failures, now: number): AttentionItem[] {
  const ago = (time: string): string => `${duration(now - Date.parse(time))} ago`;
  return [
    ...failures.stale_consumers.map(({ consumer_id: id, name, last_pulled_at }) =>
      warning(
        'consumer_stale',
        subjectOf('consumer', { id, name }),
        `last pulled its list ${ago(last_pulled_at)}.`,
      ),
    ),
    ...failures.failing_feeds.map(({ feed_id: id, name, error }) =>
      warning('feed_failing', subjectOf('feed', { id, name }), `was not updated: ${error}`),
    ),
    ...failures.failing_jobs.map(({ name, error }) =>
      warning('job_failing', subjectOf('job', { id: null, name }), `failed: ${error}`),
    ),
    ...failures.silent_reporters.map(({ reporter_id: id, name, last_report_at }) =>
      warning(
        'reporter_silent',
        subjectOf('reporter', { id, name }),
        `last reported ${ago(last_report_at)}.`,
      ),
    ),
  ];
}

/** The ranges of a crawler or a CDN may rightly stay the same for months, so for an allow feed it is only a suggestion. */
function unchangedFeed(feed: FeedRow, now: number): AttentionItem | undefined {
  const age = now - (feed.last_changed_at ?? now);
  if (age < UNCHANGED_AFTER) return undefined;
  const message = `has not changed for ${duration(age)}. Check that it is still kept up: its addresses may have new owners.`;
  return (feed.action === 'block' ? warning : suggestion)('feed_unchanged', subjectOf('feed', feed), message);
}
