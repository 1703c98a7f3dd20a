import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import { audit } from '../api/audit/record.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { MINUTE, formatOptionalTime, formatTime } from '../platform/time/clock.js';

export interface ConsumerRow extends StoredRow {
  name: string;
  description: string;
  policy_id: number;
  is_active: Flag;
  rate_limit_per_second: number | null;
  first_pulled_at: number | null;
  last_pulled_at: number | null;
  pull_audited_at: number | null;
}

export const consumerTable = new Resource<ConsumerRow, Schemas['Consumer']>({
  table: 'consumers',
  subject: 'consumer',
  category: 'config',
  unique: 'name',
  topic: 'credentials',
  present: (row) => ({
    id: row.id,
    name: row.name,
    description: row.description,
    policy_id: row.policy_id,
    is_active: Boolean(row.is_active),
    rate_limit_per_second: row.rate_limit_per_second,
    first_pulled_at: formatOptionalTime(row.first_pulled_at),
    last_pulled_at: formatOptionalTime(row.last_pulled_at),
    created_at: formatTime(row.created_at),
  }),
});

/** Notes a pull, and audits at most one a minute for each consumer, whichever replica served it. */
export async function recordPull(tx: Transaction, consumerId: number, pulledAt: number): Promise<void> {
  const row = await consumerTable.lookUp(tx, { id: consumerId });
  if (!row) return;
  const audited = row.pull_audited_at === null || tx.now - row.pull_audited_at >= MINUTE;
  await tx.sql.run(
    'UPDATE consumers SET first_pulled_at = ?, last_pulled_at = ?, pull_audited_at = ? WHERE id = ?',
    [
      row.first_pulled_at ?? pulledAt,
      Math.max(pulledAt, row.last_pulled_at ?? 0),
      audited ? tx.now : row.pull_audited_at,
      consumerId,
    ],
  );
  if (!audited) return;
  await audit(
    tx,
    { kind: 'consumer', consumerId, name: row.name },
    { category: 'reputation', action: 'blocklist.pulled', subjectType: 'policy', subjectId: row.policy_id },
  );
}

/** The policy of a consumer that is active. Every waiting long poll asks when a credential changes. */
export async function policyOfConsumer(from: Queryable, id: number): Promise<number | undefined> {
  const [policyId] = await from.sql.column<number>(
    'SELECT policy_id FROM consumers WHERE id = ? AND is_active',
    [id],
  );
  return policyId;
}
