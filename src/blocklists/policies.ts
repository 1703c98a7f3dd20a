import { SCOPED_FIELDS } from '../../generated/access.js';
import { may } from '../api/admin/input.js';
import type { NameQuery, Page } from '../api/admin/paging.js';
import { checkScopedFields } from '../api/admin/scoped-fields.js';
import type { StoredRow } from '../api/admin/resource.js';
import { inUse, invalid } from '../api/http/errors.js';
import type { Actor } from '../api/principal/principal.js';
import type { Database } from '../platform/database/database.js';
import type { Queryable } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { readCategories } from '../reputation/category-table.js';
import { consumerTable } from './consumer-table.js';
import type { FeedFacts, ReadFeeds } from './feed-entries/feed-facts.js';
import {
  type PolicyRow,
  type PolicyRules,
  type PolicyTable,
  createPolicyTable,
  rulesOf,
} from './policy-table.js';

type Policy = Schemas['Policy'];

const BLANK_POLICY: Omit<PolicyRow, keyof StoredRow> = {
  name: '',
  description: '',
  thresholds: '{}',
  feed_ids: '[]',
  include_manual_blocks: true,
  include_private: false,
  include_protected: false,
  min_reporters: 1,
  ipv6_prefix: 128,
};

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

function feedIds(feeds: FeedFacts[], names: string[]): number[] {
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
  readonly table: PolicyTable;

  constructor(
    private readonly db: Database,
    private readonly readFeeds: ReadFeeds,
  ) {
    this.table = createPolicyTable(readFeeds);
  }

  list(query: NameQuery, visible?: readonly number[]): Promise<Page<Policy>> {
    return this.table.list(this.db, query, { visible, match: { name: query.name } });
  }

  get(id: number): Promise<Policy> {
    return this.table.get(this.db, id);
  }

  /** For the CLI, where people name policies. */
  async named(name: string): Promise<Policy> {
    const rows = await this.table.all(this.db);
    const row = rows.find((candidate) => candidate.name === name);
    if (!row) throw invalid({ policy: `must be one of ${rows.map((each) => each.name).join(', ')}` });
    return this.table.present(this.db, row);
  }

  /** The rules that a draft would have: its own fields, over those of the stored policy that it names. */
  async rulesOfDraft({ policy_id, ...fields }: Schemas['PolicyDraft']): Promise<PolicyRules> {
    const base =
      policy_id === undefined ? BLANK_POLICY : await this.table.referredTo(this.db, 'policy_id', policy_id);
    return rulesOf({ ...base, ...(await this.columnsOf(this.db, fields)) });
  }

  create(actor: Actor, input: Schemas['PolicyInput']): Promise<Policy> {
    return this.db.transaction(async (tx) =>
      this.table.create(tx, actor, { ...BLANK_POLICY, ...(await this.columnsOf(tx, input)) }),
    );
  }

  update(actor: Actor, id: number, patch: Schemas['PolicyPatch']): Promise<Policy> {
    return this.db.transaction(async (tx) => {
      const row = await this.table.find(tx, id);
      const feeds = await this.readFeeds(tx);
      // Before the names are resolved: a feed that the actor may not read must look like one that does not exist.
      checkScopedFields(actor, 'policies.write', SCOPED_FIELDS.updatePolicy, {
        before: await this.table.present(tx, row),
        patch,
        isReadable: (name) => may(actor, 'feeds.read', feeds.find((feed) => feed.name === name)?.id),
      });
      return this.table.update(tx, actor, row, await this.columnsOf(tx, patch));
    });
  }

  remove(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      const row = await this.table.find(tx, id);
      if (await consumerTable.lookUp(tx, { policy_id: id })) throw inUse('consumers have this policy');
      await this.table.remove(tx, actor, row);
    });
  }

  /** The fields that were sent, as columns: slugs and feed names become ids. */
  private async columnsOf(from: Queryable, input: Schemas['PolicyPatch']): Promise<Partial<PolicyRow>> {
    const { thresholds, feeds, ...plain } = input;
    return {
      ...plain,
      ...(thresholds && { thresholds: JSON.stringify(await thresholdsById(from, thresholds)) }),
      ...(feeds && { feed_ids: JSON.stringify(feedIds(await this.readFeeds(from), feeds)) }),
    };
  }
}
