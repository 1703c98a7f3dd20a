import { requireGlobal } from '../api/admin/input.js';
import type { Page, PageQuery } from '../api/admin/paging.js';
import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import { audit } from '../api/audit/record.js';
import { unauthorized } from '../api/http/errors.js';
import type { Actor, ConsumerPrincipal } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { MINUTE, formatOptionalTime, formatTime } from '../platform/time/clock.js';
import { policyTable } from './policy-table.js';

type Consumer = Schemas['Consumer'];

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

export const consumerTable = new Resource<ConsumerRow, Consumer>({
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

const DEFAULTS = {
  description: '',
  is_active: true,
  rate_limit_per_second: null,
  first_pulled_at: null,
  last_pulled_at: null,
  pull_audited_at: null,
};

export class Consumers {
  constructor(private readonly db: Database) {}

  list(paging: PageQuery, visible?: readonly number[]): Promise<Page<Consumer>> {
    return consumerTable.list(this.db, paging, { visible });
  }

  get(id: number): Promise<Consumer> {
    return consumerTable.get(this.db, id);
  }

  create(actor: Actor, input: Schemas['ConsumerInput']): Promise<Consumer> {
    return this.db.transaction(async (tx) => {
      await policyTable.referredTo(tx, 'policy_id', input.policy_id);
      return consumerTable.create(tx, actor, { ...DEFAULTS, ...input });
    });
  }

  update(actor: Actor, id: number, patch: Schemas['ConsumerPatch']): Promise<Consumer> {
    return this.db.transaction(async (tx) => {
      const row = await consumerTable.find(tx, id);
      if (patch.policy_id !== undefined && patch.policy_id !== row.policy_id) {
        requireGlobal(actor, 'consumers.write');
        await policyTable.referredTo(tx, 'policy_id', patch.policy_id);
      }
      return consumerTable.update(tx, actor, row, patch);
    });
  }

  remove(actor: Actor, id: number, hard = false): Promise<unknown> {
    return this.db.transaction(async (tx) => {
      const row = await consumerTable.find(tx, id);
      if (hard) return consumerTable.remove(tx, actor, row);
      return consumerTable.update(tx, actor, row, { is_active: false }, 'deactivated');
    });
  }
}

/** For a request that has waited: the consumer's policy by now, or 401 if its token no longer works. */
export async function currentPolicyId(db: Database, { tokenId }: ConsumerPrincipal): Promise<number> {
  const [row] = await db.sql.tuples<[number]>(
    `SELECT c.policy_id FROM api_tokens t JOIN consumers c ON c.id = t.consumer_id
     WHERE t.id = ? AND t.revoked_at IS NULL AND c.is_active`,
    [tokenId],
  );
  if (!row) throw unauthorized();
  return row[0];
}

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
