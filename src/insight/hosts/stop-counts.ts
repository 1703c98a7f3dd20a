// What the hosts' firewalls matched: `stop_counts` by hour, and `stopped_addresses` by source.
import { type Address, addressFromBytes, addressToBytes } from '../../ip/address.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { DAY, HOUR } from '../../platform/time/clock.js';

/** `observed` is what a host in that mode would have stopped. */
export interface Counts {
  stopped: number;
  observed: number;
}

const COUNTS = ['stopped', 'observed'];
const KEEP_HOURS = 90 * DAY;
const KEEP_ADDRESSES = 30 * DAY;
const ROWS_PER_STEP = 500;

export function addStopCounts(
  tx: Transaction,
  consumerId: number,
  { stopped, observed }: Counts,
): Promise<void> {
  const key = ['hour', 'consumer_id'];
  const rows = stopped + observed > 0 ? [[tx.now - (tx.now % HOUR), consumerId, stopped, observed]] : [];
  return tx.sql.insert('stop_counts', [...key, ...COUNTS], rows, { key, add: COUNTS });
}

export function addStoppedAddresses(
  tx: Transaction,
  consumerId: number,
  counts: [Address, Counts][],
): Promise<void> {
  const key = ['ip_bin', 'consumer_id'];
  const rows = counts.map(([address, { stopped, observed }]) => [
    addressToBytes(address),
    consumerId,
    stopped,
    observed,
    tx.now,
  ]);
  return tx.sql.insert('stopped_addresses', [...key, ...COUNTS, 'last_at'], rows, {
    key,
    add: COUNTS,
    replace: ['last_at'],
  });
}

/** The counts of a span of hours, by the value of one column. With `consumerIds`, of those hosts alone. */
export async function stopCountsBy(
  from: Queryable,
  column: 'hour' | 'consumer_id',
  [firstHour, now]: [number, number],
  consumerIds?: readonly number[],
): Promise<Map<number, Counts>> {
  const among = consumerIds ? `AND consumer_id IN (${[0, ...consumerIds].join()})` : '';
  const rows = await from.sql.rows<Counts & { id: number }>(
    `SELECT ${column} AS id, SUM(stopped) AS stopped, SUM(observed) AS observed FROM stop_counts
      WHERE hour BETWEEN ? AND ? ${among} GROUP BY 1`,
    [firstHour, now],
  );
  return new Map(rows.map(({ id, ...counts }) => [id, counts]));
}

/** The latest first. */
export function stopsOfAddress(
  from: Queryable,
  address: Address,
): Promise<(Counts & { consumer_id: number; last_at: number })[]> {
  return from.sql.rows(
    'SELECT consumer_id, stopped, observed, last_at FROM stopped_addresses WHERE ip_bin = ? ORDER BY last_at DESC, 1',
    [addressToBytes(address)],
  );
}

/** Of the addresses that were stopped since that time, those with the most packets on the hosts that saw them. */
export async function mostStopped(
  from: Queryable,
  since: number,
  limit: number,
): Promise<[Address, number][]> {
  const rows = await from.sql.rows<{ ip_bin: Buffer; packets: number }>(
    `SELECT ip_bin, SUM(stopped) AS packets FROM stopped_addresses WHERE last_at >= ? AND stopped > 0
      GROUP BY ip_bin ORDER BY packets DESC LIMIT ${limit}`,
    [since],
  );
  return rows.map(({ ip_bin, packets }) => [addressFromBytes(ip_bin), packets]);
}

/** A step of the cleanup job: removes the oldest counts, and says how many. */
export async function removeOldStopCounts(tx: Transaction, now: number): Promise<number> {
  const [hour] = await tx.sql.column<number>('SELECT hour FROM stop_counts WHERE hour < ? LIMIT 1', [
    now - KEEP_HOURS,
  ]);
  if (hour !== undefined) return tx.knex('stop_counts').where({ hour }).delete();
  const times = await tx.sql.column<number>(
    `SELECT last_at FROM stopped_addresses WHERE last_at < ? ORDER BY last_at LIMIT ${ROWS_PER_STEP}`,
    [now - KEEP_ADDRESSES],
  );
  return times.length === 0 ? 0 : tx.knex('stopped_addresses').where('last_at', '<=', times.at(-1)!).delete();
}
