// `ip_scores`: the running sum of each address and category.
import { type Cidr, parseCidr } from '../../ip/cidr.js';
import { lastId } from '../../platform/database/sequences.js';
import type { Value } from '../../platform/database/sql.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { LatestReport, Tally } from './tally.js';

export interface TallyRow {
  score: number;
  scored_at: number;
  weight: number;
  oldest_at: number;
  newest_at: number;
  /** JSON: `LatestReport[]`. */
  reporters: string;
  decay_version: number;
}

export interface ScoreRow extends TallyRow {
  address_id: number;
  category_id: number;
}

const TALLY_COLUMNS = [
  'score',
  'scored_at',
  'weight',
  'oldest_at',
  'newest_at',
  'reporters',
  'decay_version',
];

/** The columns of a `TallyRow`, from `ip_scores s`. */
export const TALLY_SELECT = TALLY_COLUMNS.map((column) => `s.${column}`).join(', ');

/** In the order of `TALLY_COLUMNS`. */
type TallyValues = [number, number, number, number, number, string, number];

/** A changed score, as the `changes` table carries it. With no tally, nothing counts for that pair any more. */
export type ScoreChange = [ip: string, categoryId: number, ...tally: TallyValues | []];

export function tallyToValues(tally: Tally): TallyValues {
  const { score, scoredAt, weight, oldestAt, newestAt, reporters, version } = tally;
  return [score, scoredAt, weight, oldestAt, newestAt, JSON.stringify(reporters), version];
}

export function tallyFromRow(row: TallyRow): Tally {
  return {
    score: row.score,
    scoredAt: row.scored_at,
    weight: row.weight,
    oldestAt: row.oldest_at,
    newestAt: row.newest_at,
    reporters: JSON.parse(row.reporters) as LatestReport[],
    version: row.decay_version,
  };
}

export function readScoreChange(change: ScoreChange): { host: Cidr; categoryId: number; tally?: Tally } {
  if (change.length === 2) return { host: parseCidr(change[0]), categoryId: change[1] };
  const [ip, categoryId, score, scored_at, weight, oldest_at, newest_at, reporters, decay_version] = change;
  const tally = tallyFromRow({ score, scored_at, weight, oldest_at, newest_at, reporters, decay_version });
  return { host: parseCidr(ip), categoryId, tally };
}

/** Every score of these categories, a few thousand addresses at a time. */
export async function* scanScores<Key extends 'ip_text' | 'address_id'>(
  from: Queryable,
  key: Key,
  categoryIds: readonly number[],
  addressesPerRead: number,
): AsyncGenerator<(TallyRow & Pick<ScoreRow & { ip_text: string }, Key | 'category_id'>)[]> {
  const end = categoryIds.length === 0 ? 0 : await lastId(from, 'address');
  for (let afterId = 0; afterId < end; afterId += addressesPerRead) {
    yield await from.sql.rows(
      `SELECT s.${key}, s.category_id, ${TALLY_SELECT} FROM ip_scores s
        WHERE s.address_id > ? AND s.address_id <= ? AND s.category_id IN (${categoryIds.join()})`,
      [afterId, afterId + addressesPerRead],
    );
  }
}

/** The ids of the next addresses that have a score. */
export function scoredAddressIds(from: Queryable, afterId: number, limit: number): Promise<number[]> {
  return from.sql.column(
    `SELECT DISTINCT address_id FROM ip_scores WHERE address_id > ? ORDER BY address_id LIMIT ${limit}`,
    [afterId],
  );
}

export function countScores(from: Queryable): Promise<number> {
  return from.sql.scalar('SELECT COUNT(*) FROM ip_scores');
}

/** Each row is an address's id, a category's id, the address as bytes and as text, and `tallyToValues`. */
export function upsertScores(tx: Transaction, rows: Value[][]): Promise<void> {
  const key = ['address_id', 'category_id'];
  return tx.sql.insert('ip_scores', [...key, 'ip_bin', 'ip_text', ...TALLY_COLUMNS], rows, {
    key,
    replace: TALLY_COLUMNS,
  });
}

export function deleteScore(tx: Transaction, addressId: number, categoryId: number): Promise<void> {
  return tx.sql.run('DELETE FROM ip_scores WHERE address_id = ? AND category_id = ?', [
    addressId,
    categoryId,
  ]);
}

export function deleteScoresOfCategory(tx: Transaction, categoryId: number): Promise<void> {
  return tx.sql.run('DELETE FROM ip_scores WHERE category_id = ?', [categoryId]);
}
