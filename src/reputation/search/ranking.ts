import type { Knex } from 'knex';
import { TimeSlicer } from '../../platform/time/time-slicer.js';

export const IDS_PER_SLICE = 20_000;
/** MySQL cuts the result of GROUP_CONCAT, by default at 1,024 bytes. */
const UNCUT_LENGTH = 1000;

/** Rows to be ranked, highest `key` first, and then highest `id`. */
export interface RankingQuery {
  /** Columns, or SQL of our own. Neither is ever null. */
  id: string;
  key: string;
  lastId: number;
  /** Whether the slice that starts at that id can have any rows. */
  reaches(firstId: number): boolean;
  /** The rows of that slice, or those of them whose key is above a bound. */
  rowsFrom(firstId: number, above?: number): Knex.QueryBuilder;
}

interface RankedRow {
  id: number;
  value: number;
}

/**
 * The ids of the leading rows and, if `counted`, the number of all. Scores and times have no index, which every
 * report would pay for. So the rows are scanned: in slices, to let other requests in, and newest first, so that the
 * leaders are mostly found early and the rest need no sorting.
 */
export async function rank(
  knex: Knex,
  ranking: RankingQuery,
  places: number,
  counted: boolean,
): Promise<{ ids: number[]; total: number }> {
  const { id, key, lastId } = ranking;
  const slicer = new TimeSlicer();
  let leaders: RankedRow[] = [];
  let total = 0;
  for (let firstId = lastId - (lastId % IDS_PER_SLICE); firstId >= 0; firstId -= IDS_PER_SLICE) {
    await slicer.pauseIfDue();
    if (!ranking.reaches(firstId)) continue;
    const toBeat = places === 0 ? Number.MAX_SAFE_INTEGER : leaders[places - 1]?.value;
    const query = ranking.rowsFrom(firstId, toBeat);
    if (counted) {
      // The pass that counts also names the rows that beat the leaders, so that only those are read again.
      const [found] = await ranking
        .rowsFrom(firstId)
        .select<{ total: number; ids: string | null }[]>(
          knex.raw(`COUNT(*) AS total, GROUP_CONCAT(CASE WHEN ${key} > ? THEN ${id} END) AS ids`, [
            toBeat ?? Number.MIN_SAFE_INTEGER,
          ]),
        );
      total += found!.total;
      if (found!.ids === null) continue;
      if (found!.ids.length < UNCUT_LENGTH) query.whereRaw(`${id} IN (${found!.ids})`);
    }
    const better = await query
      .orderByRaw(`${key} DESC, ${id} DESC`)
      .limit(places)
      .select<RankedRow[]>(knex.raw(`${id} AS id, ${key} AS value`));
    // The sort is stable, and those found earlier have the higher ids.
    leaders = [...leaders, ...better].sort((a, b) => b.value - a.value).slice(0, places);
  }
  return { ids: leaders.map((place) => place.id), total };
}
