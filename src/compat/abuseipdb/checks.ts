import type { ConsumerPrincipal, ReporterPrincipal } from '../../api/principal/principal.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import type { LiveLists } from '../../blocklists/live/live-lists.js';
import { statusOf } from '../../insight/status.js';
import { type Address, addressToBytes, familyOf, formatAddress } from '../../ip/address.js';
import { hostCidr } from '../../ip/cidr.js';
import { SPECIAL } from '../../ip/special.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, DAY } from '../../platform/time/clock.js';
import { FORGIVEN, RETRACTED } from '../../reputation/scores/history.js';
import { ScoreBatch } from '../../reputation/scores/score-batch.js';
import { numbersOf } from './categories.js';
import { CERTAIN, confidenceOf } from './confidence.js';
import { formatAbuseTime } from './times.js';

type Check = Schemas['AbuseIpdbCheck']['data'];
type Asker = ReporterPrincipal | ConsumerPrincipal;

const MAX_REPORTS_SHOWN = 1000;
/** It takes an address and a time. */
const RECENT_REPORTS = `addresses a JOIN reports r ON r.address_id = a.id JOIN categories c ON c.id = r.category_id
  WHERE a.ip_bin = ? AND r.observed_at >= ? AND NOT (${FORGIVEN}) AND NOT ${RETRACTED}`;

/** What AbuseIPDB clients are told about one address. */
export class AbuseChecks {
  constructor(
    private readonly deps: { db: Database; clock: Clock; lists: LiveLists; blocklists: Blocklists },
  ) {}

  /** By the scores and the lists as they are: a report's answer must not wait for the lists. */
  async confidence(address: Address): Promise<number> {
    const { db, clock, lists } = this.deps;
    const status = statusOf(lists.layers, hostCidr(address), true);
    if (status !== 'scored') return status === 'manual' ? CERTAIN : 0;
    return scoredConfidence(db, address, clock.now());
  }

  async check(asker: Asker, address: Address, maxAgeInDays: number, verbose: boolean): Promise<Check> {
    const { db, clock, lists } = this.deps;
    await lists.fresh();
    const isWhitelisted = statusOf(lists.layers, hostCidr(address), true) === 'allowlisted';
    const bytes = addressToBytes(address);
    const since = clock.now() - maxAgeInDays * DAY;
    const [counts] = await db.sql.tuples<[number, number, number | null]>(
      `SELECT COUNT(*), COUNT(DISTINCT r.reporter_id), MAX(r.observed_at) FROM ${RECENT_REPORTS}`,
      [bytes, since],
    );
    const [totalReports, numDistinctUsers, lastReportedAt] = counts!;
    const [place] = await db.sql.tuples<[string | null, string | null]>(
      'SELECT country_code, as_org FROM addresses WHERE ip_bin = ?',
      [bytes],
    );
    return {
      ipAddress: formatAddress(address),
      isPublic: !SPECIAL.contains(address),
      ipVersion: familyOf(address),
      isWhitelisted,
      abuseConfidenceScore: isWhitelisted ? 0 : await this.confidenceFor(asker, address),
      countryCode: place?.[0] ?? null,
      usageType: null,
      isp: place?.[1] ?? null,
      domain: null,
      hostnames: [],
      isTor: false,
      totalReports,
      numDistinctUsers,
      lastReportedAt: lastReportedAt === null ? null : formatAbuseTime(lastReportedAt),
      reports: verbose ? await this.reports(asker, bytes, since) : undefined,
    };
  }

  /** For a consumer, manual blocks and feeds count as far as its policy takes them. */
  private async confidenceFor(asker: Asker, address: Address): Promise<number> {
    if (asker.kind === 'reporter') return this.confidence(address);
    const { db, clock, blocklists } = this.deps;
    const entry = (await blocklists.listOf(asker)).entryCovering(hostCidr(address));
    return entry && entry.source !== 'score' ? CERTAIN : scoredConfidence(db, address, clock.now());
  }

  private async reports(asker: Asker, bytes: Buffer, since: number): Promise<Check['reports']> {
    const rows = await this.deps.db.sql.tuples<[number, number, string, string | null]>(
      `SELECT r.observed_at, r.reporter_id, c.slug, r.metadata FROM ${RECENT_REPORTS}
       ORDER BY r.observed_at DESC, r.id DESC LIMIT ${MAX_REPORTS_SHOWN}`,
      [bytes, since],
    );
    return rows.map(([observedAt, reporterId, slug, json]) => {
      const { comment, abuseipdb_categories: sent } = JSON.parse(json ?? '{}') as Record<string, unknown>;
      return {
        reportedAt: formatAbuseTime(observedAt),
        comment: asker.kind === 'reporter' && typeof comment === 'string' ? comment : '',
        categories: numbersOf(slug, sent),
        reporterId,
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
