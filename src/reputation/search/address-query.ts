import type { Knex } from 'knex';
import type { operations } from '../../../generated/api.js';
import type { Range } from '../../ip/range-set.js';
import type { Database } from '../../platform/database/database.js';
import { lastId } from '../../platform/database/sequences.js';
import { addressIdsWithin, withinRanges } from '../address-table.js';
import { IDS_PER_SLICE, type RankingQuery } from './ranking.js';

export type SearchQuery = NonNullable<operations['listIps']['parameters']['query']>;

/** Address ids, by the first id of their slice. */
export type SlicedIds = Map<number, number[]>;

/** What the caller has resolved of a search: its category, its text, and the lists behind its status. */
export interface Selection {
  categoryId?: number;
  ranges?: readonly Range[];
  /** An address must be in each of these, and in none of `except`. */
  only?: SlicedIds[];
  except?: SlicedIds[];
}

/** With more addresses than this in the searched ranges, a scan is faster than looking each one up. */
const MAX_LOOK_UPS = 20_000;

/** The addresses that a search matches, with what it sorts them by. */
export async function rankingQueryOf(
  db: Database,
  filters: SearchQuery,
  { categoryId, ranges, only: required = [], except = [] }: Selection,
): Promise<RankingQuery> {
  const { min_score, max_score, country, asn, reporter_id, status } = filters;
  const only = [...required];

  const few = ranges && (await addressIdsWithin(db, ranges, MAX_LOOK_UPS + 1));
  const scanned = few && few.length > MAX_LOOK_UPS ? ranges : undefined;
  if (few && !scanned) only.push(sliced(few));

  const [id, score, lastReport] =
    categoryId === undefined
      ? ['a.id', 'a.score', 'COALESCE(a.last_report_at, 0)']
      : ['s.address_id', 's.score', 's.newest_at'];
  const key = filters.sort === 'last_report' ? lastReport : score;

  function matching(above: number | undefined): Knex.QueryBuilder {
    const query = db.knex(categoryId === undefined ? { a: 'addresses' } : { s: 'ip_scores' });
    // First, since it turns nearly every row away, and SQLite tests in this order.
    if (above !== undefined) query.whereRaw(`${key} > ?`, [above]);
    if (categoryId !== undefined) {
      query.where('s.category_id', categoryId);
      if ((scanned ?? country ?? asn ?? status) !== undefined) query.join({ a: 'addresses' }, 'a.id', id);
    } else if (status !== 'allowlisted' && status !== 'manual') {
      query.whereNotNull('a.last_report_at');
    }
    if (min_score !== undefined) query.where(score, '>=', min_score);
    if (max_score !== undefined) query.where(score, '<=', max_score);
    if (country !== undefined) query.where('a.country_code', country.toUpperCase());
    if (asn !== undefined) query.where('a.asn', asn);
    if (status === 'scored' || status === 'clean') query.where('a.score', status === 'scored' ? '>' : '=', 0);
    // The plus sign keeps SQLite from the index of addresses.
    if (scanned) withinRanges(query, '+a.ip_bin', scanned);
    return query;
  }

  function rowsFrom(firstId: number, above?: number): Knex.QueryBuilder {
    const query = matching(above);
    const slice = [firstId, firstId + IDS_PER_SLICE - 1] as const;
    // The ids are numbers from the database, and may be too many to bind.
    for (const ids of only) query.whereRaw(`${id} IN (${ids.get(firstId)!.join()})`);
    for (const ids of except)
      if (ids.has(firstId)) query.whereRaw(`${id} NOT IN (${ids.get(firstId)!.join()})`);
    if (reporter_id !== undefined) {
      const reports = db.knex('reports').where({ reporter_id });
      // Few rows are each looked up in the reporter's index; all of them are better taken from it.
      if (above !== undefined)
        query.whereExists(reports.whereRaw(`reports.address_id = ${id}`).select('address_id'));
      else
        return query.join(
          reports.whereBetween('address_id', slice).distinct('address_id').as('r'),
          'r.address_id',
          id,
        );
    }
    return only.length === 0 ? query.whereBetween(id, slice) : query;
  }

  return {
    id,
    key,
    lastId: await lastId(db, 'address'),
    reaches: (firstId) => only.every((ids) => ids.has(firstId)),
    rowsFrom,
  };
}

/** Adds ids to their slices. */
export function sliced(ids: number[], into: SlicedIds = new Map()): SlicedIds {
  for (const id of ids) {
    const firstId = id - (id % IDS_PER_SLICE);
    if (!into.get(firstId)?.push(id)) into.set(firstId, [id]);
  }
  return into;
}
