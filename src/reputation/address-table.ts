// `addresses`: a row for each address that was ever reported, or that a manual entry names.
import type { Knex } from 'knex';
import { type Address, addressToBytes } from '../ip/address.js';
import { type Range, RangeSet } from '../ip/range-set.js';
import { MAPPED_IPV4 } from '../ip/special.js';
import type { Value } from '../platform/database/sql.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';

export type Enrichment = Schemas['Enrichment'];

export interface AddressRow extends Enrichment {
  id: number;
  ip_bin: Buffer;
  /** The highest of its stored scores, for search. */
  score: number;
  last_report_at: number | null;
  /** Reports up to this id count for nothing. */
  forgiven_through_id: number;
}

export type AddressFacts = Pick<AddressRow, 'ip_bin' | 'country_code' | 'as_org' | 'last_report_at'>;

const FACTS = 'SELECT ip_bin, country_code, as_org, last_report_at FROM addresses';

/** Each row is an id, the address's bytes, its score and the time of its last report. */
export function upsertAddresses(tx: Transaction, rows: Value[][]): Promise<void> {
  const replace = ['score', 'last_report_at'];
  return tx.sql.insert('addresses', ['id', 'ip_bin', ...replace], rows, { key: ['id'], replace });
}

export function markForgiven(tx: Transaction, id: number): Promise<void> {
  return tx.sql.run('UPDATE addresses SET forgiven_through_id = ? WHERE id = ?', [tx.lastId('report'), id]);
}

/** Of those of the addresses that have a row. */
export function factsOfAddresses(from: Queryable, addresses: readonly Address[]): Promise<AddressFacts[]> {
  return from.sql.rowsIn(`${FACTS} WHERE ip_bin IN (?)`, [], addresses.map(addressToBytes));
}

export function factsWithin(from: Queryable, { first, last }: Range, limit: number): Promise<AddressFacts[]> {
  const sql = `${FACTS} WHERE ip_bin BETWEEN ? AND ? ORDER BY ip_bin LIMIT ${limit}`;
  return from.sql.rows(sql, [first, last].map(addressToBytes));
}

/** By address id. */
export async function enrichmentOf(from: Queryable, ids: number[]): Promise<Map<number, Enrichment>> {
  const sql = 'SELECT id, country_code, asn, as_org FROM addresses WHERE id IN (?)';
  const rows = await from.sql.rowsIn<Enrichment & { id: number }>(sql, [], ids);
  return new Map(rows.map(({ id, ...enrichment }) => [id, enrichment]));
}

export function topCountries(
  from: Queryable,
  limit: number,
): Promise<{ country_code: string; count: number }[]> {
  return from.sql.rows(
    `SELECT country_code, COUNT(*) AS count FROM addresses WHERE country_code IS NOT NULL
      GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${limit}`,
  );
}

export function addressIdsWithin(
  from: Queryable,
  ranges: readonly Range[],
  limit?: number,
): Promise<number[]> {
  const query = from.knex('addresses').modify(withinRanges, 'ip_bin', ranges);
  return (limit === undefined ? query : query.limit(limit)).pluck<number[]>('id');
}

/** IPv4 is stored inside IPv6, and an IPv6 range must not find it there. */
export function withinRanges(query: Knex.QueryBuilder, column: string, ranges: readonly Range[]): void {
  const mapped = RangeSet.of([MAPPED_IPV4]);
  const parts = ranges.flatMap((range) => mapped.cutFrom(range));
  query.whereRaw(
    `(${parts.map(() => `${column} BETWEEN ? AND ?`).join(' OR ') || '1 = 0'})`,
    parts.flatMap(({ first, last }) => [addressToBytes(first), addressToBytes(last)]),
  );
}
