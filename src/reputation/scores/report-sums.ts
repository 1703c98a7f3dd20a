// The few questions that one running sum cannot answer, and for which the reports are read again.
import { setImmediate } from 'node:timers/promises';
import { addressFromBytes, addressToBytes } from '../../ip/address.js';
import { type Cidr, isHost, rangeOf } from '../../ip/cidr.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { addressIdsWithin } from '../address-table.js';
import { COUNTS } from '../report-status.js';
import { type Decay, fadeSql } from './decay.js';
import { TALLY_SELECT, type TallyRow, tallyFromRow } from './score-table.js';
import {
  type Tally,
  type WeightedReport,
  combine,
  crossing,
  isExactAt,
  projected,
  quorumUntil,
  tallyOf,
} from './tally.js';

const MAX_ROWS_PER_READ = 8192;

/** The reports of a category that count, apart from their age. It takes the category's id. */
const COUNTING_REPORTS = `addresses a JOIN reports r ON r.address_id = a.id
  WHERE r.category_id = ? AND r.weight_at_report > 0 AND ${COUNTS}`;

export interface ScoredCategory {
  id: number;
  decay: Decay;
}

/** The plain sum over each address's reports. An address for which nothing counts is left out. */
export async function talliesFromReports(
  from: Queryable,
  { id, decay }: ScoredCategory,
  addressIds: number[],
  now: number,
): Promise<Map<number, Tally>> {
  const rows = await from.sql.rowsIn<{ addressId: number; score: number; oldestAt: number } & WeightedReport>(
    `SELECT a.id AS addressId, r.reporter_id AS reporterId, SUM(r.weight_at_report * ${fadeSql(decay)}) AS score,
        SUM(r.weight_at_report) AS weight, MIN(r.observed_at) AS oldestAt, MAX(r.observed_at) AS observedAt
     FROM ${COUNTING_REPORTS} AND r.observed_at > ? AND a.id IN (?) GROUP BY a.id, r.reporter_id`,
    [now, decay.span, id, now - decay.lifetime],
    addressIds,
  );
  const tallies = new Map<number, Tally>();
  for (const row of rows) {
    const { addressId, score, oldestAt } = row;
    const part = { ...tallyOf(row, decay, now), score, oldestAt };
    tallies.set(addressId, combine(tallies.get(addressId), part, decay));
  }
  return tallies;
}

/** Takes the reports that have stopped counting out of a tally. Each is read this once. */
export async function withoutExpired(
  from: Queryable,
  { id, decay }: ScoredCategory,
  addressId: number,
  tally: Tally,
  now: number,
): Promise<Tally | undefined> {
  const horizon = now - decay.lifetime;
  if (tally.newestAt <= horizon) return undefined;
  const [oldestAt] = await from.sql.column<number>(
    `SELECT r.observed_at FROM ${COUNTING_REPORTS} AND a.id = ? AND r.observed_at > ? ORDER BY r.observed_at LIMIT 1`,
    [id, addressId, horizon],
  );
  if (oldestAt === undefined) return undefined;
  const expired = await from.sql.one<{ score: number | null; weight: number | null }>(
    `SELECT SUM(r.weight_at_report * ${fadeSql(decay)}) AS score, SUM(r.weight_at_report) AS weight
     FROM ${COUNTING_REPORTS} AND a.id = ? AND r.observed_at BETWEEN ? AND ?`,
    [now, decay.span, id, addressId, tally.oldestAt, horizon],
  );
  const score = projected(tally, decay, now) - (expired.score ?? 0);
  const weight = tally.weight - (expired.weight ?? 0);
  // Subtracting nearly all of a sum leaves mostly rounding error.
  if (weight < tally.weight * 1e-4 || score <= 0)
    return (await talliesFromReports(from, { id, decay }, [addressId], now)).get(addressId);
  return { ...tally, score, scoredAt: now, weight, oldestAt };
}

export interface Requirement {
  threshold: number;
  minReporters: number;
}

/**
 * When the reports on the addresses in `cidr` stop meeting the requirement, and how many had to be read.
 *
 * Reports leave oldest first, so in the end the score rests on the newest few. The newest k alone hold it up until
 * their own crossing, or until the k-th leaves; the answer is the best of those. Reading stops as soon as older
 * reports would leave too early to matter.
 */
export async function lapseFromReports(
  from: Queryable,
  { id, decay }: ScoredCategory,
  cidr: Cidr,
  { threshold, minReporters }: Requirement,
  now: number,
): Promise<{ until: number; read: number }> {
  const { first, last } = rangeOf(cidr);
  const place = isHost(cidr) ? [addressToBytes(first)] : [addressToBytes(first), addressToBytes(last)];
  let tally: Tally | undefined;
  let until = 0;
  let read = 0;
  let before = { observedAt: Number.MAX_SAFE_INTEGER, id: 0 };
  for (let limit = 64; ; limit = Math.min(limit * 8, MAX_ROWS_PER_READ)) {
    const rows = await from.sql.rows<WeightedReport & { id: number }>(
      `SELECT r.reporter_id AS reporterId, r.weight_at_report AS weight, r.observed_at AS observedAt, r.id
        FROM ${COUNTING_REPORTS}
       AND a.ip_bin ${isHost(cidr) ? '= ?' : 'BETWEEN ? AND ?'}
       AND r.observed_at > ? AND r.observed_at <= ? AND (r.observed_at < ? OR r.id < ?)
       ORDER BY r.observed_at DESC, r.id DESC LIMIT ${limit}`,
      [id, ...place, now - decay.lifetime, before.observedAt, before.observedAt, before.id],
    );
    read += rows.length;
    for (const report of rows) {
      const { observedAt } = report;
      const exit = observedAt + decay.lifetime;
      if (until >= exit) return { until, read };

      tally = combine(tally, tallyOf(report, decay, tally?.scoredAt ?? observedAt), decay);
      const quorum = quorumUntil(tally.reporters, decay, minReporters);
      until = Math.max(until, Math.min(crossing(tally, decay, threshold), exit, quorum));
      before = report;
    }
    if (rows.length < limit) return { until, read };
    await setImmediate();
  }
}

/** The tallies of the addresses in `cidr`, summed, and how many there are. */
export async function combinedTally(
  from: Queryable,
  { id, decay }: ScoredCategory,
  cidr: Cidr,
): Promise<{ tally: Tally | undefined; read: number }> {
  const { first, last } = rangeOf(cidr);
  let tally: Tally | undefined;
  let read = 0;
  for (let start = first; start <= last; await setImmediate()) {
    const rows = await from.sql.rows<TallyRow & { ip_bin: Buffer }>(
      `SELECT a.ip_bin, ${TALLY_SELECT} FROM addresses a JOIN ip_scores s ON s.address_id = a.id
       WHERE s.category_id = ? AND a.ip_bin BETWEEN ? AND ? ORDER BY a.ip_bin LIMIT ${MAX_ROWS_PER_READ}`,
      [id, addressToBytes(start), addressToBytes(last)],
    );
    read += rows.length;
    for (const row of rows) tally = combine(tally, tallyFromRow(row), decay);
    if (rows.length < MAX_ROWS_PER_READ) break;
    start = addressFromBytes(rows.at(-1)!.ip_bin) + 1n;
  }
  return { tally, read };
}

/** The exact tally of all the addresses in a network. */
export async function networkTally(
  from: Queryable,
  category: ScoredCategory,
  network: Cidr,
  now: number,
): Promise<Tally | undefined> {
  const { tally } = await combinedTally(from, category, network);
  if (!tally || isExactAt(tally, category.decay, now)) return tally;
  const ids = await addressIdsWithin(from, [rangeOf(network)]);
  const parts = [...(await talliesFromReports(from, category, ids, now)).values()];
  return parts.reduce<Tally | undefined>((sum, part) => combine(sum, part, category.decay), undefined);
}
