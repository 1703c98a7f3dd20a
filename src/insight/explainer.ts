import { type Page, type PageQuery, paginate } from '../api/admin/paging.js';
import { ALL_RECORDS, type RecordFilter } from '../api/principal/record-filter.js';
import type { LiveLists } from '../blocklists/live/live-lists.js';
import type { PolicyList } from '../blocklists/live/policy-list.js';
import { type Address, addressToBytes, formatAddress } from '../ip/address.js';
import { type Cidr, hostCidr, isHost, rangeOf } from '../ip/cidr.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, DAY, formatOptionalTime, formatTime } from '../platform/time/clock.js';
import {
  FORGIVEN,
  RETRACTED,
  type ScoredCategory,
  combinedTally,
  talliesFromReports,
} from '../reputation/scores/history.js';
import { ScoreBatch } from '../reputation/scores/score-batch.js';
import { type Tally, combine, isExactAt } from '../reputation/scores/tally.js';
import { narrowReason } from './narrowing.js';
import { type Evidence, reasonsFrom } from './reasons.js';
import { statusOf } from './status.js';

interface HistoryRow {
  id: number;
  category: string;
  reporter_id: number;
  reporter: string;
  weight: number;
  metadata: string | null;
  observed_at: number;
  received_at: number;
  retracted: number;
  forgiven: number;
}

const UNKNOWN: Schemas['Enrichment'] = { country_code: null, asn: null, as_org: null };

/** Says why an address is or is not listed. Verdicts are read from the lists and layers that consumers are served. */
export class Explainer {
  constructor(private readonly deps: { db: Database; clock: Clock; lists: LiveLists }) {}

  async explain(address: Address, maySee: RecordFilter = ALL_RECORDS): Promise<Schemas['IpExplanation']> {
    const { db, clock, lists } = this.deps;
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
          : await this.prefixTally(category, cidr, now);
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
        report_count_30d: await this.countReports(entry!.id, categoryId, now - 30 * DAY),
      });
    }
    const enrichment =
      entry &&
      (await db.knex('addresses').where({ id: entry.id }).first<Schemas['Enrichment']>(Object.keys(UNKNOWN)));
    return {
      ip: formatAddress(address),
      status: statusOf(lists.layers, host, byCategory.length > 0),
      scores: byCategory.sort((a, b) => b.score - a.score),
      enrichment: enrichment ?? UNKNOWN,
      policies,
    };
  }

  history(
    address: Address,
    paging: PageQuery,
    reporterIds?: readonly number[],
  ): Promise<Page<Schemas['Report']>> {
    const { knex } = this.deps.db;
    const query = knex({ a: 'addresses' })
      .join({ r: 'reports' }, 'r.address_id', 'a.id')
      .join({ c: 'categories' }, 'c.id', 'r.category_id')
      .join({ p: 'reporters' }, 'p.id', 'r.reporter_id')
      .where('a.ip_bin', addressToBytes(address))
      .orderBy('r.id', 'desc')
      .select('r.id', 'r.reporter_id', 'r.metadata', 'r.observed_at', 'r.received_at')
      .select({ category: 'c.slug', reporter: 'p.name', weight: 'r.weight_at_report' })
      .select(knex.raw(`${RETRACTED} AS retracted, ${FORGIVEN} AS forgiven`));
    if (reporterIds) query.whereIn('r.reporter_id', reporterIds);
    return paginate(query, paging, (row: HistoryRow) => ({
      ...row,
      ip: formatAddress(address),
      metadata: JSON.parse(row.metadata ?? 'null') as Schemas['Report']['metadata'],
      observed_at: formatTime(row.observed_at),
      received_at: formatTime(row.received_at),
      retracted: Boolean(row.retracted),
      forgiven: Boolean(row.forgiven),
    }));
  }

  private async countReports(addressId: number, categoryId: number, since: number): Promise<number> {
    const [row] = await this.deps.db.sql.tuples<[number]>(
      `SELECT COUNT(*) FROM addresses a JOIN reports r ON r.address_id = a.id
       WHERE a.id = ? AND r.category_id = ? AND r.observed_at >= ? AND NOT (${FORGIVEN}) AND NOT ${RETRACTED}`,
      [addressId, categoryId, since],
    );
    return row![0];
  }

  private async prefixTally(category: ScoredCategory, prefix: Cidr, now: number): Promise<Tally | undefined> {
    const { db } = this.deps;
    const { tally } = await combinedTally(db, category, prefix);
    if (!tally || isExactAt(tally, category.decay, now)) return tally;
    const { first, last } = rangeOf(prefix);
    const bounds = [first, last].map(addressToBytes);
    const ids = await db.sql.tuples<[number]>(
      'SELECT id FROM addresses WHERE ip_bin BETWEEN ? AND ?',
      bounds,
    );
    const parts = [...(await talliesFromReports(db, category, ids.flat(), now)).values()];
    return parts.reduce<Tally | undefined>((sum, part) => combine(sum, part, category.decay), undefined);
  }
}

async function verdictOf(list: PolicyList, evidence: Evidence): Promise<Schemas['Verdict']> {
  const { policy, blocking, exclusions } = list.sources;
  const listed = list.entryCovering(evidence.host) !== undefined;
  const claims = blocking.flatMap(({ layer }) => layer.map.covers(evidence.host));
  const until = listed && claims.length > 0 ? Math.max(...claims.map((claim) => claim.until)) : null;

  const reasons: Schemas['Reason'][] = [];
  for (const exclusion of exclusions) reasons.push(...(await reasonsFrom(exclusion, false, evidence)));
  for (const source of blocking) reasons.push(...(await reasonsFrom(source, true, evidence)));
  // What decided comes first.
  reasons.sort((a, b) => Number(a.effect === 'none') - Number(b.effect === 'none'));
  return { policy, listed, until: formatOptionalTime(until), reasons };
}
