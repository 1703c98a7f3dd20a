// The composition root: the one place where services are made and given what they need.
import { Enrolment } from '../access/enrolment/enrolment.js';
import { removeEndedDelegations } from '../access/oauth/cleanup.js';
import { termsOfConsumerToken } from '../access/tokens/token-table.js';
import { Blocklists } from '../blocklists/blocklists.js';
import { consumerTable } from '../blocklists/consumer-table.js';
import { Consumers } from '../blocklists/consumers.js';
import { EntryImport } from '../blocklists/entries/entry-import.js';
import { ALLOWLIST, MANUAL_BLOCKS } from '../blocklists/entries/entry-table.js';
import { ListEntries } from '../blocklists/entries/list-entries.js';
import { Lockouts } from '../blocklists/entries/lockouts.js';
import { resolveHostnamesJob } from '../blocklists/entries/resolve-job.js';
import { LiveLists } from '../blocklists/live/live-lists.js';
import { MachineAddresses } from '../blocklists/machine-addresses.js';
import { Policies } from '../blocklists/policies.js';
import { policiesWhere } from '../blocklists/policy-table.js';
import { AbuseReports } from '../compat/abuseipdb/abuse-reports.js';
import { AbuseBlacklist } from '../compat/abuseipdb/blacklist.js';
import { AbuseChecks } from '../compat/abuseipdb/checks.js';
import { DecisionStream } from '../compat/crowdsec/stream.js';
import { egressOf } from '../feeds/egress.js';
import { FeedCopies } from '../feeds/feed-copies.js';
import { feedTable, readFeeds } from '../feeds/feed-table.js';
import { Feeds } from '../feeds/feeds.js';
import { refreshFeedsJob } from '../feeds/refresh-job.js';
import { Attention } from '../insight/attention/attention.js';
import { Dashboard } from '../insight/dashboard.js';
import { Explainer } from '../insight/explainer.js';
import { Hosts } from '../insight/hosts/hosts.js';
import { removeOldStopCounts } from '../insight/hosts/stop-counts.js';
import { PolicyPreviews } from '../insight/policy-previews.js';
import { AddressSearch } from '../insight/search.js';
import { ClockGuard } from '../operations/clock/clock-guard.js';
import { type CleanupStep, cleanupJob } from '../operations/jobs/cleanup.js';
import { Jobs } from '../operations/jobs/jobs.js';
import { retentionSteps } from '../operations/jobs/retention.js';
import { Metrics } from '../operations/metrics/metrics.js';
import { TokenBuckets } from '../platform/token-buckets.js';
import { Categories } from '../reputation/categories.js';
import { Enricher } from '../reputation/geo/enricher.js';
import { ReportQueue } from '../reputation/ingest/queue.js';
import { createReportWriter } from '../reputation/ingest/writers.js';
import { reporterTable } from '../reputation/reporter-table.js';
import { Reporters } from '../reputation/reporters.js';
import { Reports } from '../reputation/reports.js';
import { Retractions } from '../reputation/retractions.js';
import { recomputeScoresJob } from '../reputation/scores/jobs.js';
import { Rescorer } from '../reputation/scores/rescores.js';
import { createAccessServices } from './access-services.js';
import type { Foundation } from './foundation.js';

/** Making a service starts nothing, so the CLI can use them without a server. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- `Services` is inferred from this
export function createServices(foundation: Foundation) {
  const { settings, contract, db, clock, log, redis } = foundation;
  const buckets = new TokenBuckets(clock, log, redis);
  const clockGuard = new ClockGuard(foundation);
  const trustedNow = (): Promise<number> => clockGuard.trustedNow();

  const queue = new ReportQueue(createReportWriter(db, clock));
  const rescorer = new Rescorer(db, log);
  const reputation = {
    queue,
    rescorer,
    reports: new Reports({ queue, clock, contract }),
    reporters: new Reporters(db, rescorer, settings.API_RATE_LIMIT_PER_SECOND),
    retractions: new Retractions(db, rescorer),
    categories: new Categories({
      db,
      rescorer,
      cutoffDays: settings.SCORE_REPORT_HARD_CUTOFF_DAYS,
      policiesUsing: (tx, actor, id) => policiesWhere(tx, actor, ({ thresholds }) => thresholds.has(id)),
    }),
  };

  const lists = new LiveLists({ db, clock, log, readFeeds });
  const policies = new Policies(db, readFeeds);
  const machineAddresses = new MachineAddresses(foundation);
  const listing = {
    lists,
    machineAddresses,
    lockouts: new Lockouts({ db, clock, machineAddresses }),
    blocklists: new Blocklists({ db, clock, log, lists, termsOfToken: (id) => termsOfConsumerToken(db, id) }),
    policies,
    consumers: new Consumers(db, policies.table, settings.API_RATE_LIMIT_PER_SECOND),
    manualBlocks: new ListEntries(foundation, MANUAL_BLOCKS),
    allowlist: new ListEntries(foundation, ALLOWLIST),
  };

  const served = { db, clock, lists, blocklists: listing.blocklists };
  const compatible = {
    decisionStream: new DecisionStream({ ...served, trustedNow }),
    abuseReports: new AbuseReports(reputation.reports),
    abuseChecks: new AbuseChecks(served),
    abuseBlacklist: new AbuseBlacklist(served),
  };

  const tables = {
    reporter: reporterTable,
    consumer: consumerTable,
    policy: policies.table,
    feed: feedTable,
  };

  const auth = createAccessServices(foundation, buckets, tables);
  const enrolment = new Enrolment({
    db,
    clock,
    access: auth.access,
    tokens: auth.tokens,
    policies: policies.table,
    reporters: reputation.reporters,
    consumers: listing.consumers,
  });

  const egress = egressOf(settings);
  const feedCopies = new FeedCopies({ db, log, egress });
  const importing = {
    feedCopies,
    feeds: new Feeds(db, egress.admits),
    manualBlockImport: new EntryImport(foundation, MANUAL_BLOCKS),
    allowlistImport: new EntryImport(foundation, ALLOWLIST),
  };

  const cleanupSteps: CleanupStep[] = [
    ...retentionSteps(db, settings),
    (now) => removeEndedDelegations(db, now),
    (now) => clockGuard.removeOldJumps(now),
    (now) => db.transaction((tx) => removeOldStopCounts(tx, now)),
  ];
  const jobs = new Jobs(foundation, [
    recomputeScoresJob(db, trustedNow),
    refreshFeedsJob(foundation, feedCopies),
    new Enricher(db, settings),
    cleanupJob(db, trustedNow, cleanupSteps),
    resolveHostnamesJob(foundation),
  ]);

  const search = new AddressSearch({ db, clock, lists });
  const hosts = new Hosts(foundation);
  const attention = new Attention({
    db,
    clock,
    lists,
    hosts,
    failingJobs: () => jobs.failing(),
    clockTrouble: () => clockGuard.trouble(),
  });
  const explaining = {
    search,
    hosts,
    explainer: new Explainer({ db, clock, lists, hosts }),
    previews: new PolicyPreviews({ db, clock, lists, policies }),
    dashboard: new Dashboard({ db, clock, lists, search, hosts, attention }),
  };

  return {
    ...foundation,
    buckets,
    clockGuard,
    metrics: new Metrics({ db, clock, contract, lists, queue, jobs, hosts, attention }),
    ...reputation,
    ...listing,
    ...compatible,
    ...auth,
    enrolment,
    ...importing,
    jobs,
    ...explaining,
  };
}

export type Services = ReturnType<typeof createServices>;
