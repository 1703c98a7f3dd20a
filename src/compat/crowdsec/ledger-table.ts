// A ledger is stored as a complete copy, followed by the changes of each later version.
import type { Flag } from '../../api/admin/resource.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { MINUTE } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { Change } from './ban-set.js';

const CHANGES_PER_PART = 4096;

/** JSON has no bigint, so an IPv6 CIDR is a string. `age` is how far its version lies before the row's. */
type PackedChange = [cidr: number | string, age: number, endMinute?: number, scenario?: number];

export interface LedgerRow {
  version: number;
  startsOver: boolean;
  text: string;
}

/** A subquery that takes a policy's id. */
export const HEAD_VERSION = '(SELECT COALESCE(MAX(version), 0) FROM bouncer_ledgers WHERE policy_id = ?)';

export async function headVersion(from: Queryable, policyId: number): Promise<number> {
  return Number(await from.sql.scalar(`SELECT ${HEAD_VERSION}`, [policyId]));
}

export async function rowsAfter(from: Queryable, policyId: number, version: number): Promise<LedgerRow[]> {
  const rows = await from.sql.rows<{ version: number; starts_over: Flag; changes: string }>(
    'SELECT version, starts_over, changes FROM bouncer_ledgers WHERE policy_id = ? AND version > ? ORDER BY version, part',
    [policyId, version],
  );
  return rows.map((row) => ({
    version: row.version,
    startsOver: Boolean(row.starts_over),
    text: row.changes,
  }));
}

/** Writes one version. A complete copy takes the place of everything up to it. */
export async function writeRows(tx: Transaction, policyId: number, rows: LedgerRow[]): Promise<void> {
  const { version, startsOver } = rows[0]!;
  if (startsOver)
    await tx.sql.run('DELETE FROM bouncer_ledgers WHERE policy_id = ? AND version <= ?', [policyId, version]);
  await tx.sql.insert(
    'bouncer_ledgers',
    ['policy_id', 'version', 'part', 'starts_over', 'changes'],
    rows.map((row, part) => [policyId, version, part, Number(row.startsOver), row.text]),
  );
}

/** Removes the ledgers whose last version is older than `horizon`. */
export async function pruneLedgers(db: Database, horizon: number): Promise<void> {
  const stale = await db.sql.column<number>(
    'SELECT policy_id FROM bouncer_ledgers GROUP BY policy_id HAVING MAX(version) < ?',
    [horizon],
  );
  for (const policyId of stale) {
    await db.transaction(async (tx) => {
      if ((await headVersion(tx, policyId)) < horizon)
        await tx.sql.run('DELETE FROM bouncer_ledgers WHERE policy_id = ?', [policyId]);
    });
  }
}

/** At least one row, however few the changes. */
export async function pack(
  changes: Iterable<Change>,
  version: number,
  complete: boolean,
): Promise<LedgerRow[]> {
  const rows: LedgerRow[] = [];
  const scenarios = new Map<string, number>();
  const slicer = new TimeSlicer();
  let packed: PackedChange[] = [];
  const endPart = (): void => {
    const text = JSON.stringify([[...scenarios.keys()], packed]);
    rows.push({ version, startsOver: complete && rows.length === 0, text });
    packed = [];
  };
  for (const change of changes) {
    if (packed.length === CHANGES_PER_PART) endPart();
    const cidr = typeof change.cidr === 'number' ? change.cidr : String(change.cidr);
    const age = version - change.version;
    if (change.ends === undefined) {
      packed.push([cidr, age]);
    } else {
      if (!scenarios.has(change.scenario)) scenarios.set(change.scenario, scenarios.size);
      packed.push([cidr, age, change.ends / MINUTE, scenarios.get(change.scenario)]);
    }
    if (slicer.due()) await slicer.pause();
  }
  endPart();
  return rows;
}

export function unpack(row: LedgerRow): Change[] {
  const [scenarios, packed] = JSON.parse(row.text) as [string[], PackedChange[]];
  return packed.map(([key, age, endMinute, scenario]) => {
    const cidr = typeof key === 'number' ? key : BigInt(key);
    const version = row.version - age;
    if (endMinute === undefined) return { cidr, version };
    return { cidr, ends: endMinute * MINUTE, scenario: scenarios[scenario!]!, version };
  });
}
