import type { Tally, LatestReport } from './tally.js';

/** A tally as `ip_scores` holds it, in the order of `TALLY_COLUMNS`. */
export type TallyValues = [number, number, number, number, number, string, number];

export const TALLY_COLUMNS = [
  'score',
  'scored_at',
  'weight',
  'oldest_at',
  'newest_at',
  'reporters',
  'decay_version',
];

/** The same, from `ip_scores s`. */
export const TALLY_SELECT = TALLY_COLUMNS.map((column) => `s.${column}`).join(', ');

/** A changed score, as the `changes` table carries it. With no tally, nothing counts for that pair any more. */
export type ScoreRow = [ip: string, categoryId: number, ...tally: TallyValues | []];

export function tallyToValues(tally: Tally): TallyValues {
  const { score, scoredAt, weight, oldestAt, newestAt, reporters, version } = tally;
  return [score, scoredAt, weight, oldestAt, newestAt, JSON.stringify(reporters), version];
}

/** Reads the tally whose values start at that place in a row. */
export function tallyFromRow(row: readonly unknown[], start: number): Tally | undefined {
  if (row[start] == null) return undefined;
  const [score, scoredAt, weight, oldestAt, newestAt, reporters, version] = row.slice(start) as TallyValues;
  return {
    score,
    scoredAt,
    weight,
    oldestAt,
    newestAt,
    reporters: JSON.parse(reporters) as LatestReport[],
    version,
  };
}
