import { SCOPED_FIELDS } from '../../generated/access.js';
import type { NameQuery, Page } from '../api/admin/paging.js';
import { checkScopedFields } from '../api/admin/scoped-fields.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { consumerTable } from './consumer-table.js';
import type { PolicyTable } from './policy-table.js';

type Consumer = Schemas['Consumer'];

const DEFAULTS = {
  description: '',
  is_active: true,
  rate_limit_per_second: null,
  first_pulled_at: null,
  last_pulled_at: null,
  pull_audited_at: null,
};

export class Consumers {
  constructor(
    private readonly db: Database,
    private readonly policies: PolicyTable,
    private readonly defaultRate: number,
  ) {}

  list(query: NameQuery, visible?: readonly number[]): Promise<Page<Consumer>> {
    return consumerTable.list(this.db, query, { visible, match: { name: query.name } });
  }

  get(id: number): Promise<Consumer> {
    return consumerTable.get(this.db, id);
  }

  create(actor: Actor, input: Schemas['ConsumerInput']): Promise<Consumer> {
    return this.db.transaction((tx) => this.createIn(tx, actor, input));
  }

  async createIn(tx: Transaction, actor: Actor, input: Schemas['ConsumerInput']): Promise<Consumer> {
    await this.policies.referredTo(tx, 'policy_id', input.policy_id);
    return consumerTable.create(tx, actor, { ...DEFAULTS, ...input });
  }

  update(actor: Actor, id: number, patch: Schemas['ConsumerPatch']): Promise<Consumer> {
    return this.db.transaction(async (tx) => {
      const row = await consumerTable.find(tx, id);
      checkScopedFields(actor, 'consumers.write', SCOPED_FIELDS.updateConsumer, {
        before: await consumerTable.present(tx, row),
        patch,
        defaults: { rate_limit_per_second: this.defaultRate },
      });
      if (patch.policy_id !== undefined) await this.policies.referredTo(tx, 'policy_id', patch.policy_id);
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
