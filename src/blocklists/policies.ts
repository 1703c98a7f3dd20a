import type { Page, PageQuery } from '../api/admin/paging.js';
import type { StoredRow } from '../api/admin/resource.js';
import { inUse, invalid } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Queryable } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { readCategories } from '../reputation/category-table.js';
import { type PolicyRow, policyTable, readFeeds } from './policy-table.js';

type Policy = Schemas['Policy'];

export const BLANK_POLICY: Omit<PolicyRow, keyof StoredRow> = {
  name: '',
  description: '',
  thresholds: '{}',
  feed_ids: '[]',
  include_manual_blocks: true,
  include_private: false,
  min_reporters: 1,
  ipv6_prefix: 128,
};

/** The fields that were sent, as columns: slugs and feed names become ids. */
export async function policyColumns(
  from: Queryable,
  input: Schemas['PolicyPatch'],
): Promise<Partial<PolicyRow>> {
  const { thresholds, feeds, ...plain } = input;
  return {
    ...plain,
    ...(thresholds && { thresholds: JSON.stringify(await thresholdsById(from, thresholds)) }),
    ...(feeds && { feed_ids: JSON.stringify(await feedIds(from, feeds)) }),
  };
}

async function thresholdsById(
  from: Queryable,
  thresholds: Record<string, number>,
): Promise<Record<number, number>> {
  const categories = [...(await readCategories(from)).values()];
  const byId = Object.entries(thresholds).map(([slug, threshold]) => {
    const category = categories.find((candidate) => candidate.slug === slug);
    if (!category) throw invalid({ thresholds: `there is no category ${JSON.stringify(slug.slice(0, 64))}` });
    return [category.id, threshold] as const;
  });
  return Object.fromEntries(byId);
}

async function feedIds(from: Queryable, names: string[]): Promise<number[]> {
  const feeds = await readFeeds(from);
  const ids = names.map((name) => {
    const feed = feeds.find((candidate) => candidate.name === name);
    if (!feed) throw invalid({ feeds: `there is no feed ${JSON.stringify(name.slice(0, 100))}` });
    if (feed.action === 'allow')
      throw invalid({ feeds: `${feed.name} is an allow feed, and applies to every policy` });
    return feed.id;
  });
  return [...new Set(ids)].sort((a, b) => a - b);
}

export class Policies {
  constructor(private readonly db: Database) {}

  list(paging: PageQuery, visible?: readonly number[]): Promise<Page<Policy>> {
    return policyTable.list(this.db, paging, { visible });
  }

  get(id: number): Promise<Policy> {
    return policyTable.get(this.db, id);
  }

  /** For the CLI, where people name policies. */
  async named(name: string): Promise<Policy> {
    const rows = await policyTable.all(this.db);
    const row = rows.find((candidate) => candidate.name === name);
    if (!row) throw invalid({ policy: `must be one of ${rows.map((each) => each.name).join(', ')}` });
    return policyTable.present(this.db, row);
  }

  create(actor: Actor, input: Schemas['PolicyInput']): Promise<Policy> {
    return this.db.transaction(async (tx) =>
      policyTable.create(tx, actor, { ...BLANK_POLICY, ...(await policyColumns(tx, input)) }),
    );
  }

  update(actor: Actor, id: number, patch: Schemas['PolicyPatch']): Promise<Policy> {
    return this.db.transaction(async (tx) =>
      policyTable.update(tx, actor, await policyTable.find(tx, id), await policyColumns(tx, patch)),
    );
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await policyTable.find(tx, id);
      if (await tx.knex('consumers').where({ policy_id: id }).first('id'))
        throw inUse('consumers have this policy');
      await policyTable.remove(tx, actor, row);
    });
  }
}
