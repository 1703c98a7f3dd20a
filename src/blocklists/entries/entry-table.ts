// `manual_blocks` and `allowlist`, which have the same columns.
import type { StoredRow } from '../../api/admin/resource.js';
import { audit } from '../../api/audit/record.js';
import { SYSTEM } from '../../api/principal/principal.js';
import { addressToBytes } from '../../ip/address.js';
import { type Cidr, formatCidr, rangeOf } from '../../ip/cidr.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { formatOptionalTime } from '../../platform/time/clock.js';

export interface ListEntryRow extends StoredRow {
  value: string;
  first_bin: Buffer;
  last_bin: Buffer;
  normalized_from: string | null;
  reason: string;
  expires_at: number | null;
}

export type ValueColumns = Pick<ListEntryRow, 'value' | 'first_bin' | 'last_bin'>;

export const MANUAL_BLOCKS = {
  table: 'manual_blocks',
  subject: 'manual_block',
  topic: 'manual-blocks',
} as const;
export const ALLOWLIST = { table: 'allowlist', subject: 'allowlist_entry', topic: 'allowlist' } as const;
export type EntryKind = typeof MANUAL_BLOCKS | typeof ALLOWLIST;

export function valueColumns(cidr: Cidr): ValueColumns {
  const { first, last } = rangeOf(cidr);
  return { value: formatCidr(cidr), first_bin: addressToBytes(first), last_bin: addressToBytes(last) };
}

export type EntryFacts = Pick<ListEntryRow, 'id' | 'value' | 'reason' | 'expires_at'>;

const EXPIRED_PER_STEP = 200;

export function entriesAfter(
  from: Queryable,
  { table }: EntryKind,
  afterId: number,
  limit: number,
): Promise<Omit<EntryFacts, 'reason'>[]> {
  return from.sql.rows(`SELECT id, value, expires_at FROM ${table} WHERE id > ? ORDER BY id LIMIT ${limit}`, [
    afterId,
  ]);
}

/** Expired ones too. */
export function entriesWithValues(
  from: Queryable,
  { table }: EntryKind,
  values: string[],
): Promise<EntryFacts[]> {
  return from.sql.rowsIn(
    `SELECT id, value, reason, expires_at FROM ${table} WHERE value IN (?)`,
    [],
    [...new Set(values)],
  );
}

/** Those of these stored addresses that an entry of either list names by themselves. */
export async function namedByEntries(from: Queryable, addresses: Buffer[]): Promise<Buffer[]> {
  const named: Buffer[] = [];
  for (const { table } of [MANUAL_BLOCKS, ALLOWLIST]) {
    const sql = `SELECT DISTINCT first_bin FROM ${table} WHERE last_bin = first_bin AND first_bin IN (?)`;
    for (const row of await from.sql.rowsIn<{ first_bin: Buffer }>(sql, [], addresses))
      named.push(row.first_bin);
  }
  return named;
}

export function insertEntries(
  tx: Transaction,
  { table }: EntryKind,
  cidrs: Cidr[],
  reason: string,
  expiresAt: number | null,
): Promise<void> {
  return tx.sql.insert(
    table,
    ['value', 'first_bin', 'last_bin', 'reason', 'expires_at', 'created_at'],
    cidrs.map(valueColumns).map((row) => [row.value, row.first_bin, row.last_bin, reason, expiresAt, tx.now]),
  );
}

export async function setExpiry(
  tx: Transaction,
  { table }: EntryKind,
  ids: number[],
  expiresAt: number | null,
): Promise<void> {
  await tx.knex(table).whereIn('id', ids).update({ expires_at: expiresAt });
}

/** Removes some expired entries, and says how many. They left the lists when they expired, so nothing is announced. */
export async function removeExpiredEntries(tx: Transaction, { table, subject }: EntryKind): Promise<number> {
  const rows = await tx.knex<ListEntryRow>(table).where('expires_at', '<=', tx.now).limit(EXPIRED_PER_STEP);
  for (const { id, value, reason, expires_at } of rows) {
    await audit(tx, SYSTEM, {
      category: 'reputation',
      action: `${subject}.expired`,
      subjectType: subject,
      subjectId: id,
      details: { before: { value, reason, expires_at: formatOptionalTime(expires_at) } },
    });
  }
  const ids = rows.map(({ id }) => id);
  return tx.knex(table).whereIn('id', ids).delete();
}
