// The few questions that one running sum cannot answer, and that go back to the tables.
import { setImmediate } from 'node:timers/promises';
import { addressFromBytes, addressToBytes } from '../../ip/address.js';
import { type Cidr, isHost, rangeOf } from '../../ip/cidr.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { type Decay, fadeSql } from './decay.js';
import { TALLY_SELECT, tallyFromRow } from './tally-rows.js';
import { type Tally, combine, crossing, projected, quorumUntil, tallyOf } from './tally.js';

const MAX_ROWS_PER_READ = 8192;

/** Conditions on a report `r` and its address `a`. */
export const FORGIVEN = 'r.id <= a.forgiven_through_id';
export const RETRACTED = `EXISTS (
  SELECT 1 FROM retractions x
  WHERE x.reporter_id = r.reporter_id AND x.undone_at IS NULL AND r.id <= x.through_report_id
    AND (x.from_at IS NULL OR r.received_at >= x.from_at) AND (x.to_at IS NULL OR r.received_at <= x.to_at))`;

/** The reports of a category that count, apart from their age. It takes the category's id. */
const COUNTING_REPORTS = `addresses a JOIN reports r ON r.address_id = a.id
  WHERE r.category_id = ? AND r.weight_at_report > 0 AND NOT (${FORGIVEN}) AND NOT ${RETRACTED}`;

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
  const rows = await from.sql.tuplesIn<[number, number, number, number, number, number]>(
    `SELECT a.id, r.reporter_id, SUM(r.weight_at_report * ${fadeSql(decay)}), SUM(r.weight_at_report),
       MIN(r.observed_at), MAX(r.observed_at)
     FROM ${COUNTING_REPORTS} AND r.observed_at > ? AND a.id IN (?) GROUP BY a.id, r.reporter_id`,
    [now, decay.span, id, now - decay.lifetime],
    addressIds,
  );
  const tallies = new Map<number, Tally>();
  for (const [addressId, reporterId, score, weight, oldestAt, newestAt] of rows) {
    const part = { ...tallyOf({ reporterId, weight, observedAt: newestAt }, decay, now), score, oldestAt };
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
  const [next] = await from.sql.tuples<[number]>(
    `SELECT r.observed_at FROM ${COUNTING_REPORTS} AND a.id = ? AND r.observed_at > ? ORDER BY r.observed_at LIMIT 1`,
    [id, addressId, horizon],
  );
  if (!next) return undefined;
  const [expired] = await from.sql.tuples<[number | null, number | null]>(
    `SELECT SUM(r.weight_at_report * ${fadeSql(decay)}), SUM(r.weight_at_report)
     FROM ${COUNTING_REPORTS} AND a.id = ? AND r.observed_at BETWEEN ? AND ?`,
    [now, decay.span, id, addressId, tally.oldestAt, horizon],
  );
  const score = projected(tally, decay, now) - (expired![0] ?? 0);
  const weight = tally.weight - (expired![1] ?? 0);
  // Subtracting nearly all of a sum leaves mostly rounding error.
  if (weight < tally.weight * 1e-4 || score <= 0)
    return (await talliesFromReports(from, { id, decay }, [addressId], now)).get(addressId);
  return { ...tally, score, scoredAt: now, weight, oldestAt: next[0] };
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
    const rows = await from.sql.tuples<[number, number, number, number]>(
      `SELECT r.reporter_id, r.weight_at_report, r.observed_at, r.id FROM ${COUNTING_REPORTS}
       AND a.ip_bin ${isHost(cidr) ? '= ?' : 'BETWEEN ? AND ?'}
       AND r.observed_at > ? AND r.observed_at <= ? AND (r.observed_at < ? OR r.id < ?)
       ORDER BY r.observed_at DESC, r.id DESC LIMIT ${limit}`,
      [id, ...place, now - decay.lifetime, before.observedAt, before.observedAt, before.id],
    );
    read += rows.length;
    for (const [reporterId, weight, observedAt, reportId] of rows) {
      const exit = observedAt + decay.lifetime;
      if (until >= exit) return { until, read };
      const report = { reporterId, weight, observedAt };
      tally = combine(tally, tallyOf(report, decay, tally?.scoredAt ?? observedAt), decay);
      const quorum = quorumUntil(tally.reporters, decay, minReporters);
      until = Math.max(until, Math.min(crossing(tally, decay, threshold), exit, quorum));
      before = { observedAt, id: reportId };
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
    const rows = await from.sql.tuples<[Buffer, ...unknown[]]>(
      `SELECT a.ip_bin, ${TALLY_SELECT} FROM addresses a JOIN ip_scores s ON s.address_id = a.id
       WHERE s.category_id = ? AND a.ip_bin BETWEEN ? AND ? ORDER BY a.ip_bin LIMIT ${MAX_ROWS_PER_READ}`,
      [id, addressToBytes(start), addressToBytes(last)],
    );
    read += rows.length;
    for (const row of rows) tally = combine(tally, tallyFromRow(row, 1)!, decay);
    if (rows.length < MAX_ROWS_PER_READ) break;
    start = addressFromBytes(rows.at(-1)![0]) + 1n;
  }
  return { tally, read };
}
