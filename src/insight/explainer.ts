import type { Page, PageQuery } from '../api/admin/paging.js';
import { ALL_RECORDS, type RecordFilter } from '../api/principal/record-filter.js';
import type { LiveLists } from '../blocklists/live/live-lists.js';
import type { PolicyList } from '../blocklists/live/policy-list.js';
import { type Address, formatAddress } from '../ip/address.js';
import { hostCidr, isHost } from '../ip/cidr.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, DAY, formatOptionalTime, formatTime } from '../platform/time/clock.js';
import { enrichmentOf } from '../reputation/address-table.js';
import { countReports, reportHistory } from '../reputation/report-table.js';
import { networkTally } from '../reputation/scores/report-sums.js';
import { ScoreBatch } from '../reputation/scores/score-batch.js';
import { narrowReason } from './app-views.js';
import type { Hosts } from './hosts/hosts.js';
import { claimsOn, protectionReasons } from './protection-reasons.js';
import { type Evidence, reasonsFrom } from './reasons.js';
import { statusOf } from './status.js';

const UNKNOWN: Schemas['Enrichment'] = { country_code: null, asn: null, as_org: null };

/** Says why an address is or is not listed. Verdicts are read from the lists and layers that consumers are served. */
export class Explainer {
  constructor(private readonly deps: { db: Database; clock: Clock; lists: LiveLists; hosts: Hosts }) {}

  async explain(address: Address, maySee: RecordFilter = ALL_RECORDS): Promise<Schemas['IpExplanation']> {
    const { db, clock, lists, hosts } = this.deps;
    await lists.fresh();
    const now = clock.now();
    const host = hostCidr(address);
    const scores = await ScoreBatch.open(db, now);
    await scores.loadAddresses([address]);
    await scores.bringUpToDate();
    const entry = scores.addresses.get(address);

    const evidence: Evidence = {
      from: db,
      host,
      now,
      scoreIn: async ({ category }, cidr) => {
        const tally = isHost(cidr)
          ? entry?.tallies.get(category.id)
          : await networkTally(db, category, cidr, now);
        return tally && { tally, score: scores.scoreOf(category.id, tally) };
      },
    };
    const policies: Schemas['Verdict'][] = [];
    for (const [policyId, list] of lists.all) {
      if (!maySee('policies', policyId)) continue;
      const verdict = await verdictOf(list, evidence);
      policies.push({ ...verdict, reasons: verdict.reasons.map((reason) => narrowReason(reason, maySee)) });
    }

    const byCategory: Schemas['IpScore'][] = [];
    for (const [categoryId, tally] of entry?.tallies ?? []) {
      byCategory.push({
        category: scores.categories.get(categoryId)!.slug,
        score: scores.scoreOf(categoryId, tally),
        last_report_at: formatTime(tally.newestAt),
        report_count_30d: await countReports(db, entry!.id, categoryId, now - 30 * DAY),
      });
    }
    const enrichment = entry && (await enrichmentOf(db, [entry.id])).get(entry.id);
    return {
      ip: formatAddress(address),
      status: statusOf(lists.layers, host, byCategory.length > 0),
      scores: byCategory.sort((a, b) => b.score - a.score),
      enrichment: enrichment ?? UNKNOWN,
      policies,
      stops: await hosts.whereStopped(address, maySee),
    };
  }

  history(
    address: Address,
    paging: PageQuery,
    reporterIds?: readonly number[],
  ): Promise<Page<Schemas['Report']>> {
    return reportHistory(this.deps.db, address, paging, reporterIds);
  }
}

async function verdictOf(list: PolicyList, evidence: Evidence): Promise<Schemas['Verdict']> {
  const { policy, blocking, exclusions } = list.sources;
  const listed = list.entryCovering(evidence.host) !== undefined;
  const claims = blocking.flatMap((source) => claimsOn(evidence.host, source, list.sources));
  const until = listed && claims.length > 0 ? Math.max(...claims.map((claim) => claim.until)) : null;

  const reasons: Schemas['Reason'][] = [];
  for (const exclusion of exclusions) reasons.push(...(await reasonsFrom(exclusion, false, evidence)));
  reasons.push(...protectionReasons(list.sources, evidence.host));
  for (const source of blocking) reasons.push(...(await reasonsFrom(source, true, evidence)));
  // What decided comes first.
  reasons.sort((a, b) => Number(a.effect === 'none') - Number(b.effect === 'none'));
  return { policy, listed, until: formatOptionalTime(until), reasons };
}
