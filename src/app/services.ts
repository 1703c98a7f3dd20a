// The composition root: the one place where services are made and given what they need.
import type { Redis } from 'ioredis';
import { Access } from '../access/access.js';
import { AccessRequests } from '../access/apps/access-requests.js';
import { AppTokens } from '../access/apps/app-tokens.js';
import { Apps } from '../access/apps/apps.js';
import { JwtVerifier } from '../access/apps/jwt-verifier.js';
import { Reviews } from '../access/apps/reviews.js';
import { Bootstrap } from '../access/bootstrap/bootstrap.js';
import { Keys } from '../access/keys/keys.js';
import { PermissionUses } from '../access/keys/permission-uses.js';
import { removeEndedDelegations } from '../access/oauth/cleanup.js';
import { Families } from '../access/oauth/families.js';
import { Logins } from '../access/oauth/logins.js';
import { Provider } from '../access/oauth/provider.js';
import { TokenEndpoint } from '../access/oauth/token-endpoint.js';
import { Assignments } from '../access/roles/assignments.js';
import { Catalog } from '../access/roles/catalog.js';
import { Roles } from '../access/roles/roles.js';
import { Credentials } from '../access/tokens/credentials.js';
import { currentPolicyOfToken } from '../access/tokens/token-table.js';
import { Tokens } from '../access/tokens/tokens.js';
import { Accounts } from '../access/users/accounts.js';
import { RoleMappings } from '../access/users/role-mappings.js';
import { Users } from '../access/users/users.js';
import { AuditLog } from '../api/audit/audit-log.js';
import { Sealer } from '../api/audit/chain.js';
import type { Contract } from '../api/http/contract.js';
import { Blocklists } from '../blocklists/blocklists.js';
import { consumerTable } from '../blocklists/consumer-table.js';
import { Consumers } from '../blocklists/consumers.js';
import { EntryImport } from '../blocklists/entries/entry-import.js';
import { ALLOWLIST, MANUAL_BLOCKS } from '../blocklists/entries/entry-table.js';
import { ListEntries } from '../blocklists/entries/list-entries.js';
import { LiveLists } from '../blocklists/live/live-lists.js';
import { Policies } from '../blocklists/policies.js';
import { policiesWhere } from '../blocklists/policy-table.js';
import { AbuseReports } from '../compat/abuseipdb/abuse-reports.js';
import { AbuseBlacklist } from '../compat/abuseipdb/blacklist.js';
import { AbuseChecks } from '../compat/abuseipdb/checks.js';
import { DecisionStream } from '../compat/crowdsec/stream.js';
import { FeedCopies } from '../feeds/feed-copies.js';
import { feedTable, readFeeds } from '../feeds/feed-table.js';
import { isPublicAddress } from '../feeds/feed-url.js';
import { Feeds } from '../feeds/feeds.js';
import { refreshFeedsJob } from '../feeds/refresh-job.js';
import { Dashboard } from '../insight/dashboard.js';
import { Explainer } from '../insight/explainer.js';
import { PolicyPreviews } from '../insight/policy-previews.js';
import { AddressSearch } from '../insight/search.js';
import { type CleanupStep, cleanupJob } from '../operations/jobs/cleanup.js';
import { Jobs } from '../operations/jobs/jobs.js';
import { retentionSteps } from '../operations/jobs/retention.js';
import { Metrics } from '../operations/metrics/metrics.js';
import type { Database } from '../platform/database/database.js';
import type { Logger } from '../platform/logging/logger.js';
import type { Settings } from '../platform/settings/settings.js';
import type { Clock } from '../platform/time/clock.js';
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

export interface Foundation {
  settings: Settings;
  contract: Contract;
  db: Database;
  clock: Clock;
  log: Logger;
  redis?: Redis;
}

/** Making a service starts nothing, so the CLI can use them without a server. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- `Services` is inferred from this
export function createServices(foundation: Foundation) {
  const { settings, contract, db, clock, log, redis } = foundation;
  const buckets = new TokenBuckets(clock, log, redis);

  const queue = new ReportQueue(createReportWriter(db, clock));
  const rescorer = new Rescorer(db, log);
  const reputation = {
    queue,
    rescorer,
    reports: new Reports({ queue, clock, contract }),
    reporters: new Reporters(db),
    retractions: new Retractions(db, rescorer),
    categories: new Categories({
      db,
      rescorer,
      cutoffDays: settings.SCORE_REPORT_HARD_CUTOFF_DAYS,
      policiesUsing: (tx, id) => policiesWhere(tx, ({ thresholds }) => thresholds.has(id)),
    }),
  };

  const lists = new LiveLists({ db, clock, log, readFeeds });
  const policies = new Policies(db, readFeeds);
  const policyOfToken = (tokenId: number): Promise<number | undefined> => currentPolicyOfToken(db, tokenId);
  const listing = {
    lists,
    blocklists: new Blocklists({ db, clock, log, lists, policyOfToken }),
    policies,
    consumers: new Consumers(db, policies.table),
    manualBlocks: new ListEntries(db, MANUAL_BLOCKS),
    allowlist: new ListEntries(db, ALLOWLIST),
  };

  const served = { db, clock, lists, blocklists: listing.blocklists };
  const compatible = {
    decisionStream: new DecisionStream(served),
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
  const permissionUses = new PermissionUses(foundation);
  const access = new Access(db, new Catalog(contract), permissionUses);
  const tokens = new Tokens(db, access);
  const provider = new Provider(settings, log);
  const jwts = new JwtVerifier({ settings, clock, log, provider });
  const apps = new Apps({ db, clock, log, access, jwts, tables });
  const auth = {
    access,
    credentials: new Credentials({ db, clock, log, access, apps }),
    tokens,
    users: new Users(db, settings.OIDC_DEFAULT_ROLE),
    roleMappings: new RoleMappings(db, access, settings.OIDC_DEFAULT_ROLE),
    accounts: new Accounts(db, access),
    roles: new Roles(db, access, tables),
    assignments: new Assignments(db, access),
    keys: new Keys({ db, clock, access }),
    permissionUses,
    bootstrap: new Bootstrap({ db, tokens, buckets }, settings.IRDB_BOOTSTRAP_TOKEN),
    auditLog: new AuditLog(db),
    sealer: new Sealer(db, log),
  };

  const admits = settings.FEED_ALLOW_PRIVATE_URLS ? () => true : isPublicAddress;
  const feedCopies = new FeedCopies({ db, log, admits });
  const importing = {
    feedCopies,
    feeds: new Feeds(db, admits),
    manualBlockImport: new EntryImport(foundation, MANUAL_BLOCKS),
    allowlistImport: new EntryImport(foundation, ALLOWLIST),
  };

  const cleanupSteps: CleanupStep[] = [...retentionSteps(db, settings), () => removeEndedDelegations(db)];
  const jobs = new Jobs(foundation, [
    recomputeScoresJob(db),
    refreshFeedsJob(foundation, feedCopies),
    new Enricher(db, settings),
    cleanupJob(db, cleanupSteps),
  ]);

  const families = new Families(db, settings.OAUTH_LOGIN_SECONDS);
  const logins = new Logins({ db, clock, settings, provider, families, users: auth.users });
  const appTokens = new AppTokens({ db, jwts, apps });
  const delegation = {
    logins,
    apps,
    tokenEndpoint: new TokenEndpoint({ provider, logins, families, appTokens }),
    accessRequests: new AccessRequests({ db, clock, settings, jwts, tables }),
    reviews: new Reviews(db, clock, tables),
  };

  const search = new AddressSearch({ db, clock, lists });
  const explaining = {
    search,
    explainer: new Explainer({ db, clock, lists }),
    previews: new PolicyPreviews({ db, clock, lists, policies }),
    dashboard: new Dashboard({ db, clock, lists, search, failingJobs: () => jobs.failing() }),
  };

  return {
    ...foundation,
    buckets,
    metrics: new Metrics({ db, clock, contract, lists, queue, jobs }),
    ...reputation,
    ...listing,
    ...compatible,
    ...auth,
    ...importing,
    jobs,
    ...delegation,
    ...explaining,
  };
}

export type Services = ReturnType<typeof createServices>;
