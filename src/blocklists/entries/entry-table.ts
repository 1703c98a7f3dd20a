// `manual_blocks` and `allowlist`, which have the same columns, but for those of a host name.
import type { StoredRow } from '../../api/admin/resource.js';
import { audit } from '../../api/audit/record.js';
import { SYSTEM } from '../../api/principal/principal.js';
import { addressToBytes } from '../../ip/address.js';
import { type Cidr, covers, formatCidr, parseCidr, rangeOf } from '../../ip/cidr.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { formatOptionalTime } from '../../platform/time/clock.js';

/** Only in `allowlist`. With a host name, `value` is the first of its addresses. */
export interface HostnameColumns {
  hostname: string | null;
  /** JSON: the last good answer. */
  addresses: string | null;
  resolved_at: number | null;
  resolve_error: string | null;
}

export interface ListEntryRow extends StoredRow, Partial<HostnameColumns> {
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
  title: 'the manual blocks',
} as const;
export const ALLOWLIST = {
  table: 'allowlist',
  subject: 'allowlist_entry',
  topic: 'allowlist',
  title: 'the allowlist',
} as const;
export type EntryKind = typeof MANUAL_BLOCKS | typeof ALLOWLIST;

export function valueColumns(cidr: Cidr): ValueColumns {
  const { first, last } = rangeOf(cidr);
  return { value: formatCidr(cidr), first_bin: addressToBytes(first), last_bin: addressToBytes(last) };
}

export type EntryFacts = Pick<ListEntryRow, 'id' | 'value' | 'reason' | 'expires_at' | 'hostname'>;

const EXPIRED_PER_STEP = 200;

const ROWS_PER_READ = 5000;

/** The condition on rows whose value somebody gave, and which therefore stays. It is on a column without an index, so that none is picked for it. */
const isFixed = (kind: EntryKind): string => (kind === ALLOWLIST ? 'addresses IS NULL' : '1 = 1');

/** The values that a row stands for. */
export function valuesOf({ value, addresses }: Pick<ListEntryRow, 'value' | 'addresses'>): string[] {
  return addresses ? (JSON.parse(addresses) as string[]) : [value];
}

export async function hostnameEntries(from: Queryable): Promise<(ListEntryRow & { hostname: string })[]> {
  return from.sql.rows("SELECT * FROM allowlist WHERE hostname > ''");
}

/** An item for each address of each host name. */
async function resolvedEntries(from: Queryable, kind: EntryKind): Promise<EntryFacts[]> {
  const rows = kind === ALLOWLIST ? await hostnameEntries(from) : [];
  return rows.flatMap((row) => valuesOf(row).map((value) => ({ ...row, value })));
}

export async function hostnameIdsWithin(from: Queryable, kind: EntryKind, cidr: Cidr): Promise<number[]> {
  return (await resolvedEntries(from, kind))
    .filter(({ value }) => covers(cidr, parseCidr(value)))
    .map(({ id }) => id);
}

/** Every entry, a few thousand at a time. Expired ones too. */
export async function* scanEntries(
  from: Queryable,
  kind: EntryKind,
): AsyncGenerator<Omit<EntryFacts, 'reason'>[]> {
  yield await resolvedEntries(from, kind);
  for (let afterId: number | undefined = 0; afterId !== undefined;) {
    const rows: Omit<EntryFacts, 'reason'>[] = await from.sql.rows(
      `SELECT id, value, expires_at FROM ${kind.table} WHERE id > ? AND ${isFixed(kind)} ORDER BY id LIMIT ${ROWS_PER_READ}`,
      [afterId],
    );
    yield rows;
    afterId = rows[ROWS_PER_READ - 1]?.id;
  }
}

/** Expired ones too, but not those of a host name. */
export function fixedEntriesWithValues(
  from: Queryable,
  kind: EntryKind,
  values: string[],
): Promise<EntryFacts[]> {
  return from.sql.rowsIn(
    `SELECT id, value, reason, expires_at FROM ${kind.table} WHERE ${isFixed(kind)} AND value IN (?)`,
    [],
    [...new Set(values)],
  );
}

/** Expired ones too. */
export async function entriesWithValues(
  from: Queryable,
  kind: EntryKind,
  values: string[],
): Promise<EntryFacts[]> {
  const wanted = new Set(values);
  const resolved = (await resolvedEntries(from, kind)).filter(({ value }) => wanted.has(value));
  return resolved.concat(await fixedEntriesWithValues(from, kind, values));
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
export async function removeExpiredEntries(
  tx: Transaction,
  { table, subject }: EntryKind,
  now: number,
): Promise<number> {
  const rows = await tx.knex<ListEntryRow>(table).where('expires_at', '<=', now).limit(EXPIRED_PER_STEP);
  for (const { id, value, hostname, reason, expires_at } of rows) {
    await audit(tx, SYSTEM, {
      category: 'reputation',
      action: `${subject}.expired`,
      subjectType: subject,
      subjectId: id,
      details: {
        before: {
          value,
          hostname: hostname ?? undefined,
          reason,
          expires_at: formatOptionalTime(expires_at),
        },
      },
    });
  }
  const ids = rows.map(({ id }) => id);
  return tx.knex(table).whereIn('id', ids).delete();
}
