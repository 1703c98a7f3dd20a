import type { ConsumerPrincipal, ReporterPrincipal } from '../../api/principal/principal.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import { isExcluded } from '../../blocklists/live/derive-entries.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import { statusOf } from '../../insight/status.js';
import { type Address, familyOf, formatAddress } from '../../ip/address.js';
import { covers, hostCidr } from '../../ip/cidr.js';
import { PROTECTED } from '../../ip/protected.js';
import { NEVER_LISTED, SPECIAL } from '../../ip/special.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, DAY } from '../../platform/time/clock.js';
import { factsOfAddresses } from '../../reputation/address-table.js';
import { recentReports, summarizeRecentReports } from '../../reputation/report-table.js';
import { ScoreBatch } from '../../reputation/scores/score-batch.js';
import { numbersOf } from './categories.js';
import { CERTAIN, confidenceOf } from './confidence.js';
import { formatAbuseTime } from './times.js';

type Check = Schemas['AbuseIpdbCheck']['data'];
type Asker = ReporterPrincipal | ConsumerPrincipal;

const MAX_REPORTS_SHOWN = 1000;

/** What AbuseIPDB clients are told about one address. They block by its confidence, so what no list may hold has none. */
export class AbuseChecks {
  constructor(
    private readonly deps: { db: Database; clock: Clock; lists: LiveLists; blocklists: Blocklists },
  ) {}

  /** By the scores and the lists as they are: a report's answer must not wait for the lists. */
  async confidence(address: Address): Promise<number> {
    const { db, clock, lists } = this.deps;
    const host = hostCidr(address);
    if (NEVER_LISTED.some((range) => covers(range, host))) return 0;
    const status = statusOf(lists.layers, host, true);
    if (status !== 'scored') return status === 'manual' ? CERTAIN : 0;
    return PROTECTED.overlaps(host) ? 0 : scoredConfidence(db, address, clock.now());
  }

  async check(asker: Asker, address: Address, maxAgeInDays: number, verbose: boolean): Promise<Check> {
    const { db, clock, lists } = this.deps;
    await lists.fresh();
    const isWhitelisted = statusOf(lists.layers, hostCidr(address), true) === 'allowlisted';
    const since = clock.now() - maxAgeInDays * DAY;
    const recent = await summarizeRecentReports(db, address, since);
    const [facts] = await factsOfAddresses(db, [address]);
    return {
      ipAddress: formatAddress(address),
      isPublic: !SPECIAL.contains(address),
      ipVersion: familyOf(address),
      isWhitelisted,
      abuseConfidenceScore: isWhitelisted ? 0 : await this.confidenceFor(asker, address),
      countryCode: facts?.country_code ?? null,
      usageType: null,
      isp: facts?.as_org ?? null,
      domain: null,
      hostnames: [],
      isTor: false,
      totalReports: recent.reports,
      numDistinctUsers: recent.reporters,
      lastReportedAt: recent.newest_at === null ? null : formatAbuseTime(recent.newest_at),
      reports: verbose ? await this.reports(asker, address, since) : undefined,
    };
  }

  /** For a consumer, manual blocks and feeds count as far as its policy takes them. */
  private async confidenceFor(asker: Asker, address: Address): Promise<number> {
    if (asker.kind === 'reporter') return this.confidence(address);
    const { db, clock, blocklists } = this.deps;
    const host = hostCidr(address);
    const list = await blocklists.listOf(asker);
    const entry = list.entryCovering(host);
    if (entry && entry.source !== 'score') return CERTAIN;
    const { sources } = list;
    const isSpared = isExcluded(sources, host) || (!sources.includeProtected && PROTECTED.overlaps(host));
    return isSpared ? 0 : scoredConfidence(db, address, clock.now());
  }

  private async reports(asker: Asker, address: Address, since: number): Promise<Check['reports']> {
    const reports = await recentReports(this.deps.db, address, since, MAX_REPORTS_SHOWN);
    return reports.map((report) => {
      const { comment, abuseipdb_categories: sent } = JSON.parse(report.metadata ?? '{}') as Record<
        string,
        unknown
      >;
      return {
        reportedAt: formatAbuseTime(report.observed_at),
        comment: asker.kind === 'reporter' && typeof comment === 'string' ? comment : '',
        categories: numbersOf(report.category, sent),
        reporterId: report.reporter_id,
      };
    });
  }
}

async function scoredConfidence(db: Database, address: Address, now: number): Promise<number> {
  const scores = await ScoreBatch.open(db, now);
  await scores.loadAddresses([address]);
  await scores.bringUpToDate();
  return confidenceOf(scores, address);
}
