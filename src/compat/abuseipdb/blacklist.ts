import { LRUCache } from 'lru-cache';
import { invalid } from '../../api/http/errors.js';
import type { ConsumerPrincipal } from '../../api/principal/principal.js';
import type { Blocklists } from '../../blocklists/blocklists.js';
import type { Snapshot } from '../../blocklists/live/snapshot.js';
import type { Page } from '../../ip/cidr-page.js';
import { formatCidr } from '../../ip/cidr.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, MINUTE } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { joinInSlices } from '../join-in-slices.js';
import { CERTAIN } from './confidence.js';
import { type ListedHost, listedHosts } from './listed-hosts.js';
import { formatAbuseTime } from './times.js';

export interface BlacklistQuery {
  confidenceMinimum?: number;
  limit?: number;
  ipVersion?: 4 | 6;
  onlyCountries?: string;
  exceptCountries?: string;
}

export interface Selection {
  hosts: ListedHost[];
  /** How many matched beyond the limit. */
  truncated: number;
  /** How many entries are networks, which this API cannot express. */
  networks: number;
  generatedAt: number;
}

const DEFAULT_LIMIT = 10_000;
/** Scores and countries may be this old. A page whose entries change is another page, and is read at once. */
const KEEP_FACTS = MINUTE;
const MAX_KEPT_PAGES = 512;

/** A consumer's list as AbuseIPDB clients take it: single addresses, the most certain first. */
export class AbuseBlacklist {
  private readonly pages = new LRUCache<Page, { readAt: number; facts: ReturnType<typeof listedHosts> }>({
    max: MAX_KEPT_PAGES,
    ttl: KEEP_FACTS,
    ttlAutopurge: true,
  });

  constructor(private readonly deps: { db: Database; clock: Clock; blocklists: Blocklists }) {}

  async select(consumer: ConsumerPrincipal, query: BlacklistQuery): Promise<Selection> {
    const { confidenceMinimum = 0, limit = DEFAULT_LIMIT, ipVersion } = query;
    const only = countriesIn(query, 'onlyCountries');
    const except = countriesIn(query, 'exceptCountries');
    const snapshot = (await this.deps.blocklists.listOf(consumer)).snapshot();
    const generatedAt = this.deps.clock.now();
    const slicer = new TimeSlicer();

    const byDoubt = Array.from({ length: CERTAIN + 1 }, (): ListedHost[] => []);
    let networks = 0;
    let matches = 0;
    for (const page of snapshot.map.pages) {
      if (ipVersion !== undefined && page.family !== ipVersion) continue;
      const facts = await this.factsOf(snapshot, page, generatedAt);
      networks += facts.networks;
      for (const host of facts.hosts) {
        const { confidence, country } = host;
        if (confidence < confidenceMinimum || (only.size > 0 && !only.has(country)) || except.has(country))
          continue;
        byDoubt[CERTAIN - confidence]!.push(host);
        matches++;
      }
      await slicer.pauseIfDue();
    }

    let hosts: ListedHost[] = [];
    for (const equals of byDoubt) {
      if (equals.length === 0 || hosts.length === limit) continue;
      hosts = hosts.concat(equals.sort((a, b) => b.reportedAt - a.reportedAt).slice(0, limit - hosts.length));
      await slicer.pauseIfDue();
    }
    return { hosts, truncated: matches - hosts.length, networks, generatedAt };
  }

  private factsOf(snapshot: Snapshot, page: Page, now: number): ReturnType<typeof listedHosts> {
    const kept = this.pages.get(page);
    if (kept && Math.abs(now - kept.readAt) < KEEP_FACTS) return kept.facts;
    const facts = listedHosts(this.deps.db, snapshot, page, now);
    this.pages.set(page, { readAt: now, facts });
    facts.catch(() => this.pages.delete(page));
    return facts;
  }
}

function countriesIn(query: BlacklistQuery, field: 'onlyCountries' | 'exceptCountries'): Set<string> {
  const codes = (query[field] ?? '').split(',').flatMap((code) => code.trim().toUpperCase() || []);
  if (!codes.every((code) => /^[A-Z]{2}$/.test(code)))
    throw invalid({ [field]: 'must be two-letter country codes, separated by commas' });
  return new Set(codes);
}

export function asPlainText({ hosts }: Selection): Promise<Buffer[]> {
  return joinInSlices(hosts, ({ cidr }) => `${formatCidr(cidr)}\n`, '');
}

/** The JSON of `AbuseIpdbBlacklist`. */
export async function asJson({ hosts, generatedAt }: Selection): Promise<Buffer[]> {
  const items = await joinInSlices(hosts, ({ cidr, country, confidence, reportedAt }) =>
    JSON.stringify({
      ipAddress: formatCidr(cidr),
      countryCode: country,
      abuseConfidenceScore: confidence,
      lastReportedAt: formatAbuseTime(reportedAt || generatedAt),
    } satisfies Schemas['AbuseIpdbBlacklist']['data'][number]),
  );
  const head = `{"meta":{"generatedAt":"${formatAbuseTime(generatedAt)}"},"data":[`;
  return [Buffer.from(head), ...items, Buffer.from(']}')];
}
